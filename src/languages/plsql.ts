// Oracle's SQL and PL/SQL: q'[…]' strings, labels, attributes such as `%TYPE`, and the commands of SQL*Plus.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar } from "../grammar/types.js";
import { blockWords, letter, withoutPostgres, words } from "./parts/sql.js";
import { grammar as sql } from "./sql.js";

const name = pattern`${letter}(?:${letter}|[\d$#])*`;

export const grammar: Grammar = derive(sql, {
  name: "plsql",
  aliases: ["pl/sql", "oracle"],
  editor: {
    blocks: [
      {
        open: ["begin", "case", "if", "loop"],
        middle: ["else", "elsif", "exception"],
        close: "end",
        role: "controlKeyword",
      },
    ],
    stringPrefixes: ["N", "n", "Q", "q"],
  },
  modes: {
    qString: [
      { match: [{ captured: "mirror" }, "'"], role: "string", wins: true, pop: true },
      // Any character before a quote may be the closing one.
      { match: /(?:[^\n](?!'))+\n?|[^]/, role: "string" },
    ],
  },
  changes: [
    ...withoutPostgres,
    blockWords(/begin|case|loop|exception(?!\s*;)|if(?!\s+(?:not\s+)?exists\s+[^(\s])/i),
    { remove: "nestedComment" },
    // SQL*Plus takes these lines out, unless they go on as PL/SQL would with a variable of that name.
    {
      mode: "trivia",
      add: [
        { name: "remark", match: /^rem(?:ark)?(?:$|[ \t](?![ \t]*:=).*)/im, role: "lineComment" },
        { name: "sqlPlus", match: /^(?:(?:prompt|spool)[ \t](?![ \t]*:=)|@).*/im, role: "meta" },
      ],
    },
    {
      mode: "keywords",
      add: [
        words(
          "plsqlType",
          "typeName.standard",
          "bfile binary_double binary_float binary_integer long number pls_integer raw rowid sys_refcursor urowid xmltype",
        ),
        words(
          "plsql",
          "keyword",
          `authid body bulk collect compress connect constant constructor continue definer deterministic editionable elsif
          exception exclusive exit final forall goto identified increment instantiable level loop member minus mode
          modify nocopy nocycle nowait object open option others overriding package pipe pipelined pivot pragma prior
          public raise record ref result_cache reverse rownum self share siblings static subtype synonym sysdate
          systimestamp under unpivot varray while`,
        ),
        { name: "attribute", match: /%(?:(?:row)?type|(?:not)?found|isopen|(?:bulk_)?rowcount)\b/i, role: "modifier" },
        { name: "directive", match: /\$(?:if|then|elsif|else|end|error)\b/i, role: "processingInstruction" },
      ],
    },
    { update: "name", with: { match: name } },
    { update: "member", with: { match: name } },
    { update: "call", with: { match: pattern`${name}(?=\()` } },
    { update: "memberCall", with: { match: pattern`${name}(?=\()` } },
    { update: "parameter", with: { match: pattern`:\d+|(?:&&?|\$\$)(?:${name}|\d+)` } },
    { replace: "backtickName", with: { name: "label", match: pattern`<<${name}>>`, role: "labelName" } },
    { update: "number", with: { match: /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?(?:[fd]\b)?/i } },
    { mode: "literals", update: "string", with: { match: /[nN]?'/ } },
    {
      mode: "literals",
      add: { name: "qString", match: [/n?q'/i, { capture: /[^\s']/ }], role: "string", push: "qString" },
    },
  ],
});
