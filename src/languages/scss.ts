// SCSS: CSS with line comments, variables, `#{…}` and the at-rules of Sass.
import { derive } from "../grammar/derive.js";
import { lineComment, otherwise } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, MatchRule, Rule } from "../grammar/types.js";
import { grammar as css } from "./css.js";
import { list } from "./parts/common.js";
import { escape, lineBreak, name, namePart } from "./parts/css.js";

const variable = pattern`\$${namePart}*`;
const hole: MatchRule = { match: "#{", role: "brace.special", push: "interpolation" };
const wholeHole = /#\{[^{}\r\n]*\}/;
const beforeValue = pattern`[ \t]*:(?:(?!\S)|(?:[^;{}[]|${wholeHole})*[;}])`;
const restOfProperty = pattern`(?:${namePart}|${wholeHole})*${beforeValue}`;

// Unless an argument is due, a line that starts so is a new statement, and the one above is still being typed.
const statementBreak: MatchRule = {
  match: pattern`(?<![,(])${lineBreak}(?=@|(?:\$|--)(?:${namePart}|${wholeHole})*:)`,
  role: "whitespace",
  next: "main",
};

const atRule = (words: string, role: string, next: string): Rule => ({ words: list(words), role, next });
const statements: Rule[] = [
  atRule("@use @forward @import", "moduleKeyword", "module"),
  atRule("@mixin @function", "definitionKeyword", "definedName"),
  atRule("@include", "keyword", "includedName"),
  atRule("@extend @at-root", "keyword", "selector"),
  atRule("@each @for", "controlKeyword", "parameters"),
  atRule("@if @else @while @return @content @debug @warn @error", "controlKeyword", "control"),
  { name: "assignment", match: variable, role: "variableName.definition", next: "value" },
  { match: pattern`${name}(?=\.\$)`, role: "namespace", next: "value" },
  { match: pattern`(?:${name}|-)(?=${wholeHole}${restOfProperty})`, role: "propertyName", next: "propertyName" },
  { ...hole, match: pattern`#\{(?=[^{}\r\n]*\}${restOfProperty})`, next: "propertyName" },
];

const expression: Rule[] = [
  { name: "sassVariable", match: variable, role: "variableName" },
  { name: "bool", words: list("true false"), role: "bool" },
  { name: "null", words: ["null"], role: "null" },
  { name: "logic", words: list("and or not"), role: "operatorKeyword" },
  { match: pattern`${name}(?=\.[$a-zA-Z_])`, role: "namespace" },
  { match: /[=!]=/, role: "compareOperator" },
  { match: "%", role: "arithmeticOperator" },
  { match: "&", role: "definitionOperator" },
  { match: "...", role: "punctuation" },
];

/** An expression up to a closing mark. If that is missing, it ends with the statement. */
const enclosed = (end: string, role: string): Rule[] => [
  { match: end, role, pop: true },
  { match: /[;{}]/, pop: true, rescan: true },
  { match: lineBreak, role: "whitespace" },
  { include: "value" },
];

const text = (quote: string): RegExp => new RegExp(String.raw`(?:[^${quote}\\#\r\n\f]|#(?!\{))`);
const [double, single] = [text('"'), text("'")];

export const grammar: Grammar = derive(css, {
  name: "scss",
  editor: { lineComment: "//", wordChars: "-$" },
  modes: {
    interpolation: enclosed("}", "brace.special"),
    propertyName: [hole, { match: pattern`${namePart}+`, role: "propertyName" }, otherwise("value")],
    customName: [hole, { match: pattern`${namePart}+`, role: "variableName" }, otherwise("customValue")],
    // The value of a custom property is plain CSS.
    customValue: [
      { match: pattern`${lineBreak}(?=//)`, role: "whitespace", next: "main" },
      { match: "//", role: "arithmeticOperator", wins: true },
      { include: "value" },
    ],

    module: [{ words: list("as with show hide"), role: "moduleKeyword" }, { include: "prelude" }],
    control: [
      { words: list("if in from through to"), role: "controlKeyword" },
      { words: ["using"], role: "keyword", next: "parameters" },
      { match: "{", role: "brace", next: "declarations" },
      { include: "prelude" },
    ],
    includedName: [
      statementBreak,
      { include: "trivia" },
      { match: pattern`${name}(?=\.)`, role: "namespace" },
      { match: ".", role: "punctuation" },
      { name: "mixin", match: name, role: "variableName.function", next: "control" },
      otherwise("control"),
    ],
    definedName: [
      statementBreak,
      { include: "trivia" },
      { match: name, role: "variableName.function.definition", next: "parameters" },
      otherwise("parameters"),
    ],
    parameters: [
      statementBreak,
      { include: "trivia" },
      { name: "parameter", match: variable, role: "variableName.definition", next: "afterParameter" },
      { match: "(", role: "paren" },
      otherwise("control"),
    ],
    afterParameter: [
      { words: list("in from"), role: "controlKeyword", next: "control" },
      { match: ",", role: "separator", next: "parameters" },
      { match: "(", role: "paren", push: "group" },
      { include: "prelude" },
    ],
    group: [{ match: "(", role: "paren", push: "group" }, ...enclosed(")", "paren")],
  },
  changes: [
    { mode: "trivia", add: lineComment("//", { name: "lineComment" }) },
    { mode: "common", add: hole },
    { mode: "main", add: statements, before: "keyframes" },
    // `--a#{$b}` starts a custom property, not an ordinary one.
    { mode: "main", move: "customProperty", after: "htmlCommentMark" },
    { update: "customProperty", with: { next: "customName" } },
    { update: "property", with: { match: pattern`${name}(?=${beforeValue})` } },
    { mode: "value", add: expression, before: "function" },
    { mode: "value", add: statementBreak, before: "common" },
    { mode: "prelude", add: { ...statementBreak, wins: true } },
    {
      mode: "selector",
      add: [
        { name: "placeholder", match: pattern`%${namePart}*`, role: "className" },
        { match: pattern`(?<=[&}])${namePart}+`, role: "className" },
        { match: "!optional", role: "modifier" },
      ],
      before: "common",
    },
    { mode: "attribute", add: hole, before: "otherwise" },

    { update: "string", with: { match: pattern`"${double}*"|'${single}*'` } },
    { update: "doubleQuote", with: { match: pattern`"${double}*` } },
    { update: "singleQuote", with: { match: pattern`'${single}*` } },
    { mode: "doubleQuoted", update: "stringText", with: { match: pattern`${double}+` } },
    { mode: "doubleQuoted", update: "stringEnd", with: { match: pattern`${double}*"` } },
    { mode: "singleQuoted", update: "stringText", with: { match: pattern`${single}+` } },
    { mode: "singleQuoted", update: "stringEnd", with: { match: pattern`${single}*'` } },
    { add: hole, before: "stringText" },

    // What cannot be a bare address is the argument of a call.
    {
      update: "quotedUrl",
      with: { match: pattern`[)]|(?=(?:[^"'$()#\\\r\n]|#(?!\{)|${escape}|${wholeHole})*["'$(])[^]` },
    },
    { replace: "urlText", with: [hole, { name: "urlText", match: pattern`${text(")")}+`, role: "string" }] },
  ],
});
