// What C#, Dart, Kotlin and Swift share: marks, code within strings, and names that a keyword announces.
import { blockComment, lineComment, otherwise } from "../../grammar/helpers.js";
import { pattern } from "../../grammar/pattern.js";
import type { Regex, Rule } from "../../grammar/types.js";
import { list } from "./common.js";

export const space: Rule = { match: /[ \t]+/, role: "whitespace" };

export const trivia = (nested: boolean): Rule[] => [
  { match: /\s+/, role: "whitespace" },
  { name: "shebang", match: /^#![^\r\n]*/, role: "documentMeta" },
  lineComment(/\/\/\/(?!\/)/, { name: "docLine", role: "docComment" }),
  lineComment("//", { name: "lineComment" }),
  blockComment(/\/\*\*(?!\/)/, "*/", { name: "docComment", role: "docComment", nested: nested && "/*" }),
  blockComment("/*", "*/", { name: "blockComment", nested }),
];

export const operators: Rule[] = [
  { words: list("+ - * / %"), role: "arithmeticOperator" },
  { words: list("! && || ??"), role: "logicOperator" },
  { words: list("& | ^ ~ << >> >>>"), role: "bitwiseOperator" },
  { words: list("< <= > >= == != === !=="), role: "compareOperator" },
  { words: list("++ -- += -= *= /= %= &= |= ^= <<= >>= >>>= ??="), role: "updateOperator" },
  { match: "=", role: "definitionOperator" },
  { match: "?", role: "controlOperator" },
];

export const punctuation: Rule[] = [
  { match: /[()]/, role: "paren" },
  { match: /[[\]]/, role: "squareBracket" },
  { match: /[{}]/, role: "brace" },
  { match: /[,;]/, role: "separator" },
  { match: ":", role: "punctuation" },
];

const BRACKETS = { "()": "paren", "[]": "squareBracket", "{}": "brace" };

/** Counts these pairs of brackets within the modes `holes`, so that only a hole's own closing mark ends it. */
export function pairsInside(holes: string[], ...pairs: (keyof typeof BRACKETS)[]): Rule {
  const rules = pairs.flatMap((pair): Rule[] => [
    { match: pair[0], role: BRACKETS[pair], inside: [...holes, "pair"], push: "pair" },
    { match: pair[1], role: BRACKETS[pair], inside: "pair", pop: true },
  ]);
  const code = Object.fromEntries([...holes, "pair"].map((mode) => [mode, [{ include: "main" }]]));
  return { include: "pairs", modes: { pairs: rules, ...code } };
}

/** A mode for the name that a keyword announces on its line. */
export function announced(match: Regex, role: string, next = "main"): Rule[] {
  return [space, { include: "keywords" }, { match, role, next }, otherwise("main")];
}

/** The dotted name after `import` or `package`. */
export function path(name: Regex): Rule[] {
  return [
    space,
    { include: "keywords" },
    { match: name, role: "namespace" },
    { match: ".", role: "derefOperator" },
    otherwise("main"),
  ];
}

/** Looks ahead for the `(` of a call, past type arguments on the same line. */
export const called = /(?=(?:<(?:[\w,] ?|[.<>?*[\]])*>)?\()/;

/** Looks ahead for one of these words, further on in the line. */
export const beforeWord = (words: string[]): Regex => pattern`(?=[ \t]+${words}\b)`;

/** Looks ahead for any other word. */
export const beforeWordBut = (words: string[]): Regex => pattern`(?=[ \t]+(?!${words}\b)[\w@$\u0080-\uffff])`;

/** Ends a string that is still open at the end of its line. */
export const lineEnd: Rule = { match: /[\r\n]/, pop: true, rescan: true };
