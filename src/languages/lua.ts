// Lua 5.4 (Reference Manual, "Lexical Conventions"), with LuaJIT's number suffixes.
import { lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";

const name = /[a-zA-Z_]\w*/;
const decimal = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;
const hex = /0x(?:[\da-f]+(?:\.[\da-f]*)?|\.[\da-f]+)(?:p[+-]?\d+)?/i;
const escaped = /[abfnrtv\\"']|z\s*|\r\n?|\n|\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}/;
/** A call's only argument needs no parentheses if it is a string or a table. */
const call = /(?= ?[({"'])/;

const space: Rule = { match: /[ \t]+/, role: "whitespace" };

/** Ends at brackets with as many `=` between them as the opening ones had. */
const longText = (role: Role): Rule[] => [
  { match: ["]", { captured: "text" }, "]"], role, pop: true },
  { match: /\]|[^\]\r\n]*[\r\n]*/, role },
];

export const grammar: Grammar = {
  name: "lua",
  aliases: ["luajit"],
  editor: {
    lineComment: "--",
    blockComment: ["--[[", "]]"],
    blocks: [
      { open: ["function", "if", "do"], middle: ["then", "elseif", "else"], close: "end" },
      { open: ["repeat"], close: "until" },
    ],
    continueAfter: list("= .. + - * / and or"),
    continueBefore: list(".. and or"),
  },
  rules: [
    { include: "trivia" },
    { match: /^\uFEFF?#.*/, role: "documentMeta" },
    { include: "keywords" },
    { name: "self", match: "self", role: "self" },
    {
      name: "standard",
      words: list("_ENV _G _VERSION coroutine debug io math os package string table utf8"),
      role: "variableName.standard",
    },
    { name: "call", match: pattern`${name}${call}`, role: "variableName.function" },
    { name: "variable", match: name, role: "variableName" },
    { name: "number", match: pattern("i")`(?:${hex}|${decimal})(?:u?ll|i)?`, role: "number" },
    quoted('"', { escaped }),
    quoted("'", { escaped }),
    { match: ["[", { capture: /=*/ }, "["], role: "string", push: "longString" },
    { match: pattern`::[ \t]*${name}[ \t]*::`, role: "labelName" },
    { name: "operator", words: list("+ - * / // % ^ # .."), role: "arithmeticOperator" },
    { words: list("& | ~ << >>"), role: "bitwiseOperator" },
    { words: list("== ~= < <= > >="), role: "compareOperator" },
    { match: "=", role: "definitionOperator" },
    { match: /[.:]/, role: "derefOperator", next: "member" },
    { match: "...", role: "punctuation" },
    { match: /[()]/, role: "paren" },
    { match: /[[\]]/, role: "squareBracket" },
    { match: "{", role: "brace", next: "field" },
    { match: "}", role: "brace" },
    { match: ",", role: "separator", next: "afterComma" },
    { match: ";", role: "separator" },
  ],
  modes: {
    trivia: [
      { match: /\s+/, role: "whitespace" },
      { match: ["--[", { capture: /=*/ }, "["], role: "blockComment", wins: true, push: "longComment" },
      lineComment(/---(?!-)/, { name: "docComment", role: "docComment" }),
      lineComment("--", { name: "comment" }),
    ],
    keywords: [
      {
        name: "keyword",
        words: list("break do else elseif end if in repeat return then until while"),
        role: "controlKeyword",
        next: "main",
      },
      { match: "for", role: "controlKeyword", next: "binding" },
      { match: "goto", role: "controlKeyword", next: "label" },
      { match: "local", role: "definitionKeyword", next: "binding" },
      { match: "function", role: "definitionKeyword", next: "functionName" },
      { words: list("and not or"), role: "operatorKeyword", next: "main" },
      { words: list("true false"), role: "bool", next: "main" },
      { match: "nil", role: "null", next: "main" },
    ],
    member: [
      space,
      { name: "method", match: pattern`${name}${call}`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    label: [space, { match: name, role: "labelName", next: "main" }, otherwise("main")],

    field: [
      { include: "trivia" },
      { match: pattern`${name}(?=[ \t]*=[^=])`, role: "propertyName.definition", next: "main" },
      otherwise("main"),
    ],
    // Within a line, `, b =` may be part of `a, b = 1, 2`. A table shows itself by a brace or a last comma.
    afterComma: [
      space,
      { match: /[\r\n-]/, next: "field", rescan: true },
      { match: pattern`${name}(?= *=[^=\n](?:[^{}\n]*\}|.*,\r?\n))`, role: "propertyName.definition", next: "main" },
      otherwise("main"),
    ],

    binding: [
      space,
      { include: "keywords" },
      { match: name, role: "variableName.definition", next: "afterBinding" },
      otherwise("main"),
    ],
    afterBinding: [
      space,
      { match: /< *(?:const|close) *>/, role: "modifier" },
      { match: ",", role: "separator", next: "binding" },
      otherwise("main"),
    ],
    functionName: [
      space,
      { match: pattern`${name}(?=[.:])`, role: "variableName" },
      { match: /[.:]/, role: "derefOperator" },
      { match: name, role: "variableName.function.definition" },
      { match: "(", role: "paren", next: "parameters" },
      otherwise("main"),
    ],
    parameters: [
      { include: "trivia" },
      { include: "keywords" },
      { match: name, role: "variableName.definition" },
      { match: ",", role: "separator" },
      otherwise("main"),
    ],

    longString: longText("string"),
    longComment: longText("blockComment"),
  },
};
