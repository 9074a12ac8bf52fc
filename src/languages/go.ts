// Go (The Go Programming Language Specification, "Lexical elements"). Brackets stay off the stack, except in a type, a
// type switch and a group of declarations, whose ends must be found.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, list, otherwise } from "./parts/common.js";
import { contents, type Delimited, opening } from "./parts/delimited.js";
import { aType, letter, name, space, standardTypes, topLevel, typeModes } from "./parts/go-types.js";
import { assignments, infixes } from "./parts/statements.js";

const digits = /\d(?:_?\d)*/;
const hexDigits = /[\da-fA-F](?:_?[\da-fA-F])*/;
const decimal = pattern`(?:${digits}(?:\.${digits}?)?|\.${digits})(?:[eE][+-]?${digits})?`;
const hexFloat = pattern`0[xX](?:_?${hexDigits}(?:\.${hexDigits}?)?|\.${hexDigits})[pP][+-]?${digits}`;
const prefixed = pattern`0(?:[xX]_?${hexDigits}|[oO](?:_?[0-7])+|[bB](?:_?[01])+)`;
const number = pattern`(?:${hexFloat}|${prefixed}|${decimal})i?`;

const escape: Rule = {
  name: "escape",
  match: /\\(?:[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n])?/,
  role: "escape",
};
const string: Delimited = { name: "string", quote: '"', role: "string" };
const rune: Delimited = { name: "rune", quote: "'", role: "character" };

const trivia: Rule[] = [
  { name: "whitespace", match: /\s+/, role: "whitespace" },
  { name: "lineComment", match: /\/\/[^\r\n]*/, role: "lineComment" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
];

const keywords: Rule[] = [
  { match: "case", inside: "typeSwitch", role: "controlKeyword", next: "caseTypes" },
  {
    name: "control",
    words: list("case default defer else fallthrough for go if range return select switch"),
    role: "controlKeyword",
    next: "main",
  },
  { name: "jump", words: list("break continue goto"), role: "controlKeyword", next: "label" },
  { name: "declaration", words: list("const var"), role: "definitionKeyword", next: "binding" },
  { name: "func", match: "func", role: "definitionKeyword", next: "functionName" },
  { name: "type", match: "type", role: "definitionKeyword", next: "typeName" },
  { name: "composite", words: list("interface map struct"), next: "type", rescan: true },
  { name: "chan", match: "chan", role: "definitionKeyword", next: "type" },
  { name: "package", match: "package", role: "moduleKeyword", next: "packageName" },
  { name: "import", match: "import", role: "moduleKeyword", next: "import" },
];

const predeclared: Rule[] = [
  { name: "bool", words: list("true false"), role: "bool", next: "main" },
  { name: "nil", match: "nil", role: "null", next: "main" },
  { name: "iota", match: "iota", role: "atom", next: "main" },
  { name: "standardType", words: standardTypes, role: "typeName.standard", next: "main" },
];

const operators: Rule[] = [
  { name: "arithmetic", words: list("+ - * / %"), role: "arithmeticOperator" },
  { name: "logic", words: list("! && ||"), role: "logicOperator" },
  { name: "bitwise", words: list("& | ^ &^ << >> ~"), role: "bitwiseOperator" },
  { name: "compare", words: list("< <= > >= == !="), role: "compareOperator" },
  { name: "assign", words: list("= :="), role: "definitionOperator" },
  { name: "update", words: list("++ -- += -= *= /= %= &= |= ^= &^= <<= >>="), role: "updateOperator" },
  { name: "channel", match: "<-", role: "operator" },
  { name: "dot", match: ".", role: "derefOperator", next: "property" },
];

const punctuation: Rule[] = [
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "slice", match: /\[(?=\])/, role: "squareBracket", next: "slice" },
  { name: "squareBracket", match: "[", role: "squareBracket" },
  { name: "squareBracketEnd", match: "]", role: "squareBracket", next: "afterOperand" },
  { name: "brace", match: /[{}]/, role: "brace" },
  { name: "separator", match: /[,;]/, role: "separator" },
  { name: "punctuation", words: list(": ..."), role: "punctuation" },
];

/** The pushes within which every bracket is counted, and those within which braces are. */
const counted = ["group", "nested"];
const blocks = ["typeSwitch", "block"];

const nesting: Rule[] = [
  { ...topLevel, inside: [...counted, ...blocks] },
  { match: /\s*\n\s*/, inside: "group", role: "whitespace", next: "binding" },
  { match: ";", inside: "group", role: "separator", next: "binding" },
  { match: "(", inside: counted, role: "paren", push: "nested" },
  { match: /\[(?!\])/, inside: counted, role: "squareBracket", push: "nested" },
  { match: "{", inside: counted, role: "brace", push: "nested" },
  { match: "{", inside: blocks, role: "brace", push: "block" },
  { match: ")", inside: counted, role: "paren", pop: true },
  { match: "]", inside: "nested", role: "squareBracket", pop: true },
  { match: "}", inside: [...counted, ...blocks], role: "brace", pop: true },
];

const typeArguments = /\[(?:[\w.*, ]|\[\])+\]/;

const importName: Rule = { match: pattern`${name}(?=[ \t]+")`, role: "namespace.definition" };

/** A mode for the name that a keyword announces on its line. */
function announced(...rules: Rule[]): Rule[] {
  return [space, ...rules, otherwise("main")];
}

export const grammar: Grammar = {
  name: "go",
  aliases: ["golang"],
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", "`"],
    continueAfter: [...assignments, ...infixes, ...list(":= < > >> &^")],
    listAfter: list("case return = :="),
    outerLabels: list("case default :"),
  },
  renamed: {
    rules: {
      pointer: "pointer",
      qualifier: "qualifier",
      typeReference: "typeReference",
      space: "space",
      keywords: "keywords",
      predeclared: "predeclared",
      otherwise: "otherwise",
      times: "arithmetic",
      timesAssign: "update",
      qualifierDot: "pointer",
    },
    modes: { qualified: "type" },
  },
  rules: [
    { match: /\((?=\*[\w.]+\)\()/, role: "paren", push: "types" },
    { include: "nesting" },
    { include: "trivia" },
    { include: "keywords" },
    { match: pattern`${name}(?=(?:, ?${name})*[ \t]*:=)`, role: "variableName.definition" },
    { include: "predeclared" },
    { match: /(?:make|new)(?=\()/, role: "variableName.function", next: "allocation" },
    { name: "call", match: pattern`${name}(?=${typeArguments}?\()`, role: "variableName.function" },
    { match: pattern`${name}(?=${typeArguments}\{)`, next: "type", rescan: true },
    { name: "literalType", match: pattern`${name}(?=\{)`, role: "typeName" },
    { name: "variable", match: name, role: "variableName" },
    { name: "number", match: number, role: "number" },
    ...opening(string),
    ...opening(rune),
    { name: "rawString", match: /`[^`\r\n]*`/, role: "string" },
    { name: "rawStringStart", match: /`[^`\r\n]*/, role: "string", next: "rawString" },
    { include: "operators" },
    { include: "punctuation" },
  ],
  modes: {
    trivia,
    nesting,
    keywords,
    predeclared,
    operators,
    punctuation,

    import: announced(importName, { match: "(", role: "paren", next: "imports" }),
    imports: [{ include: "trivia" }, importName, { match: /"[^"\r\n]*"/, role: "string" }, otherwise("main")],

    // No operand follows `]` at once, so what seems to is a type: `[4]Point`.
    afterOperand: [{ name: "elementType", match: letter, next: "type", rescan: true }, otherwise("main")],
    slice: [{ name: "sliceEnd", match: "]", role: "squareBracket", next: "type" }, otherwise("main")],
    type: [{ ...otherwise("main"), push: "typeExpression" }],
    allocation: [
      { match: "(", inside: counted, role: "paren", next: "main", push: ["nested", "typeExpression"] },
      { match: "(", role: "paren", next: "type" },
    ],
    switchHead: announced(
      { match: "type", role: "definitionKeyword" },
      { match: ")", role: "paren" },
      { match: "{", role: "brace", next: "main", push: "typeSwitch" },
    ),
    caseTypes: announced(aType, { match: ",", role: "separator", next: "nextCaseType" }),
    nextCaseType: [{ include: "trivia" }, otherwise("caseTypes")],
    ...typeModes,

    // These only name a push, for `inside` to ask about.
    group: [otherwise("binding")],
    nested: [otherwise("main")],
    typeSwitch: [otherwise("main")],
    block: [otherwise("main")],

    property: [
      { include: "trivia" },
      { include: "keywords" },
      { match: /\((?=type\))/, role: "paren", next: "switchHead" },
      { match: "(", role: "paren", next: "main", push: "types" },
      { match: pattern`${name}(?=${typeArguments}\{)`, next: "type", rescan: true },
      { name: "method", match: pattern`${name}(?=${typeArguments}?\()`, role: "propertyName.function", next: "main" },
      { name: "literalType", match: pattern`${name}(?=\{)`, role: "typeName", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    binding: announced(
      { name: "binding", match: name, role: "variableName.definition", next: "afterBinding" },
      { match: "(", role: "paren", next: "main", push: "group" },
      { match: "/*", role: "blockComment", push: "blockComment" },
    ),
    afterBinding: [{ match: ",", role: "separator", next: "binding" }, otherwise("type")],
    typeName: announced(
      { name: "typeName", match: name, role: "typeName.definition", next: "main", push: "typeSpec" },
      { match: "(", role: "paren", next: "main", push: "typeGroup" },
    ),
    packageName: announced({ name: "packageName", match: name, role: "namespace", next: "main" }),
    label: announced({ name: "label", match: name, role: "labelName", next: "main" }),
    functionName: announced(
      { name: "functionName", match: name, role: "variableName.function.definition", next: "main", push: "signature" },
      { match: "(", next: "main", push: "signature", rescan: true },
    ),

    string: contents(string, [escape]),
    rune: contents(rune, [escape]),
    rawString: [
      { name: "rawText", match: /[^`\r\n]*[\r\n]*/, role: "string" },
      { name: "rawEnd", match: /[^`\r\n]*`/, role: "string", next: "main" },
    ],
    blockComment: blockComment("blockComment"),
  },
};
