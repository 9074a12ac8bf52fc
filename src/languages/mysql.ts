// MySQL and MariaDB in their default modes: "…" is a string, a backslash escapes, and `#` starts a comment.
import { derive } from "../grammar/derive.js";
import { lineComment, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar } from "../grammar/types.js";
import { blockWords, letter, withoutPostgres, words } from "./parts/sql.js";
import { grammar as sql } from "./sql.js";

// A name may start with digits. It stops at `$$`, which is the usual delimiter after `END`.
const name = pattern`\d*${letter}(?:${letter}|\d|\$(?!\$))*`;

export const grammar: Grammar = derive(sql, {
  name: "mysql",
  aliases: ["mariadb"],
  editor: {
    blocks: [
      {
        open: ["begin", "case", "if", "loop", "repeat", "while"],
        middle: ["else", "elseif"],
        close: "end",
        role: "controlKeyword",
      },
    ],
    quotes: ["'", '"', "`"],
    stringPrefixes: ["B", "b", "X", "x", "N", "n"],
  },
  changes: [
    ...withoutPostgres,
    blockWords(/begin(?!\s*;|\s+work\b)|case|loop|while|repeat(?!\()|if(?!\(|\s+(?:not\s+)?exists\s+[^(\s])/i),
    { remove: "nestedComment" },
    { replace: "lineComment", with: lineComment(/#|--(?!\S)/, { name: "lineComment" }) },
    {
      mode: "keywords",
      add: [
        words("mysqlOperator", "operatorKeyword", "div mod regexp rlike sounds xor"),
        words(
          "mysqlType",
          "typeName.standard",
          "enum geometry linestring multipolygon polygon signed unsigned zerofill",
        ),
        words(
          "mysql",
          "keyword",
          `against algorithm auto_increment change charset condition continue databases definer delayed describe
          deterministic distinctrow dual duplicate elseif enclosed engine escaped event exit flush force found fulltext
          handler high_priority identified ignore infile invoker iterate keys kill leave lines load loop low_priority
          match modifies modify optimize optionally outfile reads repeat resignal separator signal spatial sql
          sql_calc_found_rows sqlexception sqlstate sqlwarning stored straight_join tables terminated unlock until use
          virtual while write`,
        ),
        { name: "delimiter", match: /^delimiter[ \t]+\S+(?=[ \t]*$)/im, role: "meta" },
      ],
      before: "bool",
    },
    // `1e3` and `0x1f` are numbers, though they are spelt like names.
    { mode: "main", move: "literals", before: "names" },
    { update: "name", with: { match: name } },
    { update: "call", with: { match: pattern`${name}(?=\()` } },
    { update: "variable", with: { match: pattern`@@?(?:${letter}|[\d.]|\$(?!\$))+` } },
    { replace: "parameter", with: { name: "parameter", match: "?", role: "variableName.special" } },
    { remove: "quotedName" },
    { update: "backtickName", with: { match: /`(?:[^`\r\n]|``)*`?/ } },
    { update: "quotedMember", with: { match: /`(?:[^`\r\n]|``)*`?/ } },
    { mode: "literals", update: "string", with: { match: /[bnx]?'/i } },
    { mode: "literals", add: quoted('"', { name: "doubleQuoted", multiline: true }) },
    { mode: "string", update: "stringText", with: { match: /[^'\\\n]*\n|[^'\\\n]+/ } },
    { mode: "string", add: { name: "escape", match: /\\(?:\r\n|[^])?/, role: "escape" } },
    { update: "separator", with: { match: /[,;]|\$\$|\/\/|\\[gG]/ } },
  ],
});
