// R 4 (R Language Definition, "Parser", and the help page "Quotes"). Brackets are counted only within a parameter's
// default value, whose end has to be found.
import { lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";

const name = /(?:\p{L}|\.(?!\d))[\p{L}\p{M}\p{Nd}._]*|`(?:[^`\\\r\n]|\\.)*`/u;
const decimal = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;
const hex = /0x[\da-f]+(?:\.[\da-f]*)?(?:p[+-]?\d+)?/i;
const escaped = /[0-7]{1,3}|x[\da-fA-F]{1,2}|[uU]\{[\da-fA-F]+\}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[abfnrtv\\"'` ]/;

const space: Rule = { match: /[ \t]+/, role: "whitespace" };
const counted = ["default", "nested"];

export const grammar: Grammar = {
  name: "r",
  aliases: ["rscript", "splus"],
  editor: {
    lineComment: "#",
    quotes: ['"', "'", "`"],
    wordChars: ".",
    continueAfter: list("<- <<- = + - * / ~ & && | || == != |> %>% %in%"),
    bodyAfter: list("if else for while repeat function"),
    align: { else: ["if", "else"] },
    alignArguments: true,
  },
  rules: [
    { include: "trivia" },
    { name: "keyword", words: list("break else for if in next repeat while"), role: "controlKeyword" },
    { match: /return(?=\()/, role: "controlKeyword" },
    { words: ["function", "\\"], role: "definitionKeyword", next: "signature" },
    { words: list("TRUE FALSE"), role: "bool" },
    { match: "NULL", role: "null" },
    { name: "constant", words: list("Inf NaN NA NA_character_ NA_complex_ NA_integer_ NA_real_"), role: "atom" },
    { match: /\.\.(?:\.|\d+)|_/, role: "variableName.special" },
    { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
    { match: pattern`${name}(?=::)`, role: "namespace" },
    { match: pattern`${name}(?= *(?:<-|=) *(?:function\b|\\))`, role: "variableName.function.definition" },
    { match: pattern`${name}(?= *<-)`, role: "variableName.definition" },
    { name: "variable", match: name, role: "variableName" },
    { name: "number", match: pattern`(?:${hex}|${decimal})[Li]?`, role: "number" },
    quoted('"', { escaped, multiline: true }),
    quoted("'", { escaped, multiline: true }),
    {
      match: [/[rR]/, { capture: /["']/, as: "quote" }, { capture: /-*[([{]/, as: "bracket" }],
      role: "string",
      push: "rawString",
    },
    { name: "operator", match: /%[^%\r\n]*%|\|>|[~?:]/, role: "operator" },
    { words: list("+ - * / ^ **"), role: "arithmeticOperator" },
    { words: list("! & && | ||"), role: "logicOperator" },
    { words: list("== != < <= > >="), role: "compareOperator" },
    { words: list("= <- <<- -> ->> :="), role: "definitionOperator" },
    { words: list(":: :::"), role: "derefOperator" },
    { match: /[$@]/, role: "derefOperator", next: "member" },

    { match: /[,)]/, inside: "default", pop: true, rescan: true },
    { match: "(", inside: counted, role: "paren", push: "nested" },
    { match: "[", inside: counted, role: "squareBracket", push: "nested" },
    { match: "{", inside: counted, role: "brace", push: "nested" },
    { match: ")", inside: "nested", role: "paren", pop: true },
    { match: "]", inside: counted, role: "squareBracket", pop: true },
    { match: "}", inside: counted, role: "brace", pop: true },
    { match: "(", role: "paren", next: "argument" },
    { match: ")", role: "paren" },
    { match: /[[\]]/, role: "squareBracket" },
    { match: /[{}]/, role: "brace" },
    { match: ",", role: "separator", next: "argument" },
    { match: ";", role: "separator" },
  ],
  modes: {
    trivia: [
      { match: /\s+/, role: "whitespace" },
      lineComment(/#+'/, { name: "docComment", role: "docComment" }),
      lineComment("#", { name: "comment" }),
    ],
    member: [
      space,
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    argument: [
      { include: "trivia" },
      { match: pattern`${name}(?= *=[^=])`, role: "attributeName", next: "main" },
      otherwise("main"),
    ],

    signature: [space, { match: "(", role: "paren", next: "parameter" }, otherwise("main")],
    parameter: [
      { include: "trivia" },
      { match: name, role: "variableName.definition", next: "afterParameter" },
      otherwise("main"),
    ],
    afterParameter: [
      { include: "trivia" },
      { match: ",", role: "separator", next: "parameter" },
      { match: "=", role: "definitionOperator", push: "default" },
      { match: ")", role: "paren", next: "main" },
      otherwise("main"),
    ],
    default: [otherwise("main")],
    nested: [otherwise("argument")],

    rawString: [
      {
        match: [
          { captured: "mirror", from: "bracket" },
          { captured: "text", from: "quote" },
        ],
        role: "string",
        pop: true,
      },
      { match: /[)\]}]|[^)\]}\r\n]*[\r\n]*/, role: "string" },
    ],
  },
};
