// What the dialects of SQL share.
import type { Change } from "../../grammar/derive.js";
import type { Role } from "../../grammar/roles.js";
import type { Regex, Rule } from "../../grammar/types.js";
import { list, otherwise } from "./common.js";

export const letter = /[a-zA-Z_]|[^\0-\x7f\s]/;

export const words = (name: string, role: Role, text: string): Rule => ({
  name,
  words: list(text),
  ignoreCase: true,
  role,
});

/** Leaves the standard's part of `sql`, with operators that do not run together. */
export const withoutPostgres: Change[] = [
  { remove: "copyIn" },
  { remove: "postgresStrings" },
  { remove: "psqlCommand" },
  { update: "operator", with: { match: /<=>|->>?|[-+*/%&|^<>!:~]=|<>|=>|<<|>>|\|\||&&|::|\*\*|[-+*/%&|^<>!=~@]/ } },
];

/** The words of blocks that close with `END`, `END IF` and the like. Those that pair have the role `controlKeyword`. */
export const blockWords = (open: Regex): Change => ({
  mode: "keywords",
  before: "bool",
  add: {
    include: "blockWords",
    modes: {
      blockWords: [
        { match: open, role: "controlKeyword" },
        { match: /else?if|else/i, role: "controlKeyword" },
        { match: /end/i, role: "controlKeyword", next: "afterEnd" },
      ],
      afterEnd: [
        { match: /[ \t]+/, role: "whitespace" },
        { match: /(?:if|case|loop|while|repeat)\b/i, role: "keyword", next: "main" },
        otherwise("main"),
      ],
    },
  },
});
