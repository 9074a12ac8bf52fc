// Transact-SQL, of SQL Server and Sybase: names in brackets, `#temporary` tables, money, and sqlcmd's commands.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar } from "../grammar/types.js";
import { letter, withoutPostgres, words } from "./parts/sql.js";
import { grammar as sql } from "./sql.js";

const rest = pattern`(?:${letter}|[\d$#@])*`;
const name = pattern`(?:${letter}|#)${rest}`;
const quotedName = /\[(?:[^\]\r\n]|\]\])*\]?|"(?:[^"\r\n]|"")*"?/;

export const grammar: Grammar = derive(sql, {
  name: "tsql",
  aliases: ["t-sql", "mssql", "sqlserver"],
  editor: { stringPrefixes: ["N", "n"], wordChars: "@#", blocks: [{ open: ["begin", "case"], close: "end" }] },
  changes: [
    ...withoutPostgres,
    {
      mode: "keywords",
      add: [
        words(
          "tsqlType",
          "typeName.standard",
          `datetime2 datetimeoffset geography geometry hierarchyid image ntext rowversion smalldatetime smallmoney
          sql_variant sysname uniqueidentifier`,
        ),
        words(
          "tsql",
          "keyword",
          `ansi_nulls apply arithabort backup break browse bulk catch checkpoint clustered compute contains continue convert dbcc
          deny disk exec external file fillfactor freetext go goto holdlock identity_insert include instead kill
          nocheck nocount nolock nonclustered off open openquery openrowset option output percent persisted pivot plan
          print proc public quoted_identifier raiserror read readonly reconfigure restore revert rowcount rowguidcol rule
          save shutdown statistics synonym throw ties top tran try try_convert unpivot use waitfor while xact_abort`,
        ),
        // One token each, since these have no `END`.
        { words: ["begin tran", "begin transaction", "begin distributed"], ignoreCase: true, role: "keyword" },
      ],
    },
    { update: "name", with: { match: name } },
    { update: "member", with: { match: name } },
    { update: "variable", with: { match: pattern`@${rest}` } },
    { update: "parameter", with: { match: pattern`\$\(${name}\)|\$${name}` } },
    { update: "quotedName", with: { match: quotedName } },
    { update: "quotedMember", with: { match: quotedName } },
    { remove: "backtickName" },
    { update: "number", with: { match: /0x[\da-f]*|[$£€¥]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i } },
    { mode: "literals", update: "string", with: { match: /[nN]?'/ } },
    { mode: "main", move: "literals", before: "names" },
    {
      mode: "punctuation",
      add: { name: "sqlcmd", match: /^:(?:setvar|r|connect|on|out|error)[ \t].*/im, role: "meta" },
    },
  ],
});
