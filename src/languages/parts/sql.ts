// What the dialects of SQL share.
import type { Change } from "../../grammar/derive.js";
import type { Role } from "../../grammar/roles.js";
import type { Rule } from "../../grammar/types.js";
import { list } from "./common.js";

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
