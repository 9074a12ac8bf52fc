import { readFileSync } from "node:fs";
import { tags } from "@lezer/highlight";
import { loadLanguage } from "../../src/languages/index.js";

/** The generated tokenizer, since compiling each language again in each test file would take minutes. */
export const tokenizerOf = async (language): Promise<any> => loadLanguage(language);

/** The role of each UTF-16 unit. */
export function rolesOf(tokenizer, text) {
  const roles = new Array(text.length);
  for (const { role, from, to } of tokenizer.tokenize(text).tokens()) roles.fill(role, from, to);
  return roles;
}

const derives = (role, tag) => tags[role.split(".")[0]]?.set?.includes(tags[tag]) ?? false;

/** The classes of README.md. */
export const classes = {
  comment: (role) => derives(role, "comment"),
  string: (role) => derives(role, "string") || derives(role, "escape"),
  regexp: (role) => derives(role, "regexp") || derives(role, "escape"),
  number: (role) => derives(role, "number"),
  keyword: (role) => derives(role, "keyword") || derives(role, "bool"),
  name: (role) => derives(role, "name"),
  code: (role) => !classes.comment(role) && !classes.string(role) && !classes.regexp(role),
  plain: (role) => classes.code(role) && !classes.number(role) && !classes.keyword(role),
};

export const lineEnds = [
  ["LF", "\n"],
  ["CRLF", "\r\n"],
];

export const readDependency = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
