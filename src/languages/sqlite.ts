// SQLite: names in any of three quotes, five forms of parameter, and the dot commands of its shell.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar } from "../grammar/types.js";
import { letter, withoutPostgres, words } from "./parts/sql.js";
import { grammar as sql } from "./sql.js";

const quotedName = /\[[^\]\r\n]*\]?|"(?:[^"\r\n]|"")*"?|`(?:[^`\r\n]|``)*`?/;

export const grammar: Grammar = derive(sql, {
  name: "sqlite",
  aliases: ["sqlite3"],
  editor: { quotes: ["'", '"', "`"], stringPrefixes: ["X", "x"] },
  changes: [
    ...withoutPostgres,
    { remove: "nestedComment" },
    {
      mode: "keywords",
      add: [
        words("sqliteOperator", "operatorKeyword", "glob match regexp"),
        words(
          "sqlite",
          "keyword",
          `abort action attach autoincrement detach exclude exclusive fail groups ignore indexed instead others plan
          pragma query raise rowid stored ties virtual`,
        ),
      ],
    },
    { update: "parameter", with: { match: pattern`\?\d*|[$:@](?:${letter}|\d)+` } },
    { remove: "variable" },
    { remove: "namedParameter" },
    { update: "quotedName", with: { match: quotedName } },
    { update: "quotedMember", with: { match: quotedName } },
    { remove: "backtickName" },
    { mode: "literals", update: "string", with: { match: /[xX]?'/ } },
    { mode: "punctuation", add: { name: "dotCommand", match: /^\.[a-z].*/m, role: "meta" } },
  ],
});
