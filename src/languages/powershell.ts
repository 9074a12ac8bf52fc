// PowerShell 7 (Language Specification, "Lexical Structure"). A statement starts in "main", where a word is a keyword
// or a command. A command goes on in "arguments", where words are plain text, and anything else in "expression".
// Parentheses are counted only within a string's `$(…)`, whose end has to be found.
import { blockComment, lineComment, otherwise } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";

const name = /[\w\u00C0-\u1FFF\u3040-\uD7FF]+/;
/** A `#` within a word starts no comment. */
const word = /(?![#@<>\-[])(?:[^\s$(){};,|&`'"‘-„]|`[^\r\n])+/;
const command = /(?![\d=+*/!,\]])(?![#@<>\-[])(?:[^\s$(){};,|&=`'"‘-„]|`[^\r\n])+/;
const number = /(?:0x[\da-f]+|0b[01]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(?:u?[lsy]|[udn])?(?:[kmgtp]b)?/i;
const variable = pattern`\$(?:(?:${name}:)?${name}|[$?^]|\{(?:[^}\x60\r\n]|\x60.)*\})`;
const comparisons = list("eq ne gt ge lt le like notlike match notmatch contains notcontains in notin replace split");
const counted = ["subexpression", "parens"];

const space: Rule = { match: /[^\S\n]+/, role: "whitespace" };
const parameter: Rule = { name: "parameter", match: /--?[a-z_?][\w-]*:?|--/i, role: "attributeName" };

const expanding: Rule[] = [
  { match: variable, role: "variableName" },
  { match: "$(", role: "paren.special", push: "subexpression" },
  { match: /`(?:u\{[\da-f]+\}|[^\r\n])?/, role: "escape" },
  { match: "$", role: "string" },
];

export const grammar: Grammar = {
  name: "powershell",
  aliases: ["pwsh", "ps1", "ps", "posh"],
  ignoreCase: true,
  editor: {
    lineComment: "#",
    blockComment: ["<#", "#>"],
    wordChars: "-$",
    continueAfter: list("` | = + && || -and -or"),
    continueBefore: ["|"],
  },
  rules: [
    { include: "common" },
    { match: pattern`${name}(?:-${name})*(?=[ \t]*=)`, role: "propertyName.definition", next: "expression" },
    {
      name: "keyword",
      words: list(`begin break catch clean continue data default do dynamicparam else elseif end exit finally for
        foreach if process return switch throw trap try until while`),
      role: "controlKeyword",
    },
    { words: list("function filter workflow configuration"), role: "definitionKeyword", next: "functionName" },
    { words: list("class enum"), role: "definitionKeyword", next: "className" },
    { match: "param", role: "definitionKeyword" },
    { words: list("hidden static"), role: "modifier" },
    { match: "using", role: "moduleKeyword", next: "arguments" },
    { match: /\.(?=[\s$({"'])/, role: "controlOperator", next: "arguments" },
    { match: /:\w+/, role: "labelName" },
    { name: "command", match: command, role: "variableName.function", next: "arguments" },
    otherwise("expression"),
  ],
  modes: {
    common: [
      space,
      { match: /`\r?\n/, role: "whitespace" },
      { match: "\n", role: "whitespace", next: "main" },
      blockComment("<#", "#>"),
      lineComment("#", { name: "comment" }),
      { match: ";", role: "separator", next: "main" },
      { words: list("| && ||"), role: "controlOperator", next: "main" },
      { match: "&", role: "controlOperator", next: "arguments" },
      { match: /[$@]?\(/, inside: counted, role: "paren", next: "expression", push: "parens" },
      { match: ")", inside: "parens", role: "paren", pop: true },
      { match: ")", inside: "subexpression", role: "paren.special", pop: true },
      { match: /[$@]?\(/, role: "paren", next: "main" },
      { match: ")", role: "paren", next: "expression" },
      { match: /@?\{|\}/, role: "brace", next: "main" },
    ],
    values: [
      { words: list("$true $false"), role: "bool" },
      { match: "$null", role: "null" },
      { match: "$this", role: "self" },
      { name: "automatic", words: list("$_ $args $input $PSItem"), role: "variableName.special" },
      { name: "variable", match: pattern`${variable}|@${name}`, role: "variableName" },
      { name: "number", match: number, role: "number" },
      { match: /["“”„]/, role: "string", push: "string" },
      { match: /['‘’‚‛]/, role: "string", push: "verbatim" },
      { match: /@"(?=[ \t]*[\r\n])/, role: "string", push: "hereString" },
      { match: /@'(?=[ \t]*[\r\n])/, role: "string", push: "verbatimHereString" },
      { match: /[\d*]?>>?(?:&\d)?|</, role: "operator" },
      { match: ",", role: "separator" },
      // It wins over a bare word, which would take in the member's name.
      { match: /(?<=[\w)\]}'"])(?:\??\.|::)(?=[a-z_$'"(\r\n])/, role: "derefOperator", wins: true, push: "member" },
    ],
    expression: [
      { include: "common" },
      { match: pattern`${variable}(?=[ \t]*=)`, role: "variableName.definition" },
      { include: "values" },
      { match: pattern`-[ci]?${comparisons}`, role: "compareOperator" },
      { words: list("-and -or -xor -not !"), role: "logicOperator" },
      { words: list("-band -bor -bxor -bnot -shl -shr"), role: "bitwiseOperator" },
      { name: "operator", words: list("-as -is -isnot -join -f .. ?? ? :"), role: "operator" },
      { words: list("+ - * / %"), role: "arithmeticOperator" },
      { words: list("++ --"), role: "updateOperator" },
      { words: list("= += -= *= /= %= ??="), role: "definitionOperator", next: "main" },
      { ...parameter, match: /-[a-z_][\w-]*:?/ },
      { match: /\[(?=[a-z_])/, role: "squareBracket", next: "type" },
      { match: /[[\]]/, role: "squareBracket" },
      { match: "in", role: "controlKeyword", next: "main" },
      { match: /param(?=\s*\()/, role: "definitionKeyword" },
      { match: /[a-z_]\w*(?=[ \t]*=)/, role: "propertyName.definition" },
      { match: /[a-z_]\w*(?=\()/, role: "variableName.function" },
      { match: pattern`(?=[a-z_\\])${word}`, role: "content", next: "arguments" },
      otherwise("arguments"),
    ],
    arguments: [
      { include: "common" },
      { include: "values" },
      parameter,
      { match: pattern`-${number}`, role: "number" },
      { match: /--%/, role: "operator", next: "unparsed" },
      { match: /(?<=\S)\[/, role: "squareBracket", wins: true, push: "index" },
      { match: pattern`[-[@]?${word}|[-[@]`, role: "content" },
    ],
    index: [
      { match: /-?\d+/, role: "number" },
      { match: "]", role: "squareBracket", pop: true },
      { match: /["'$]/, rescan: true, next: "indexValue" },
      { match: /[^]/, pop: true, rescan: true },
    ],
    indexValue: [
      { include: "values" },
      { match: "]", role: "squareBracket", pop: true },
      { match: /[^]/, pop: true, rescan: true },
    ],
    unparsed: [{ match: /[^|\r\n]+/, role: "content" }, otherwise("main")],
    member: [
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", pop: true },
      { name: "property", match: name, role: "propertyName", pop: true },
      { match: /[^]/, pop: true, rescan: true },
    ],
    type: [
      space,
      { match: /[a-z_][\w.]*(?=\()/, role: "annotation", next: "expression" },
      { match: /[a-z_][\w.+`]*/, role: "typeName" },
      { match: /\[|\](?=[,\]])/, role: "squareBracket" },
      { match: ",", role: "separator" },
      otherwise("expression"),
    ],
    functionName: [
      space,
      { match: command, role: "variableName.function.definition", next: "main" },
      otherwise("main"),
    ],
    className: [
      space,
      { match: name, role: "className.definition" },
      { match: ":", role: "punctuation", next: "type" },
      otherwise("main"),
    ],
    subexpression: [otherwise("main")],
    parens: [otherwise("main")],

    string: [
      ...expanding,
      { match: /["“”„]{2}/, role: "escape" },
      { match: /["“”„]/, role: "string", pop: true },
      { match: /[^"“”„$`\n]*\n?/, role: "string" },
    ],
    verbatim: [
      { match: /['‘’‚‛]{2}/, role: "escape" },
      { match: /['‘’‚‛]/, role: "string", pop: true },
      { match: /[^'‘’‚‛\n]*\n?/, role: "string" },
    ],
    hereString: [
      { match: /(?<=\n)"@/, role: "string", wins: true, pop: true },
      ...expanding,
      { match: /[^$`\n]*\n?/, role: "string" },
    ],
    verbatimHereString: [
      { match: /(?<=\n)'@/, role: "string", wins: true, pop: true },
      { match: /[^\n]*\n?/, role: "string" },
    ],
  },
};
