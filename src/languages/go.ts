// Go (The Go Programming Language Specification, "Lexical elements"). Only a block comment uses the stack.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, list, otherwise } from "./parts/common.js";
import { contents, type Delimited, opening } from "./parts/delimited.js";
import { assignments, infixes } from "./parts/statements.js";

const letter = /[_\p{L}]/u;
const name = pattern`${letter}[_\p{L}\p{Nd}]*`;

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

const space: Rule = { name: "space", match: /[ \t]+/, role: "whitespace" };

const trivia: Rule[] = [
  { name: "whitespace", match: /\s+/, role: "whitespace" },
  { name: "lineComment", match: /\/\/[^\r\n]*/, role: "lineComment" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
];

const keywords: Rule[] = [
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
  { name: "composite", words: list("interface map struct"), role: "definitionKeyword", next: "main" },
  { name: "chan", match: "chan", role: "definitionKeyword", next: "type" },
  { name: "package", match: "package", role: "moduleKeyword", next: "packageName" },
  { name: "import", match: "import", role: "moduleKeyword", next: "main" },
];

const predeclared: Rule[] = [
  { name: "bool", words: list("true false"), role: "bool", next: "main" },
  { name: "nil", match: "nil", role: "null", next: "main" },
  { name: "iota", match: "iota", role: "atom", next: "main" },
  {
    name: "standardType",
    words: [
      ...list("any bool byte comparable complex64 complex128 error float32 float64 rune string"),
      ...list("int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 uintptr"),
    ],
    role: "typeName.standard",
    next: "main",
  },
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

/** A mode for the name that a keyword announces on its line. */
function announced(rule: Rule): Rule[] {
  return [space, rule, otherwise("main")];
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
  rules: [
    { include: "trivia" },
    { include: "keywords" },
    { include: "predeclared" },
    { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
    { name: "literalType", match: pattern`${name}(?=\{)`, role: "typeName" },
    { name: "variable", match: name, role: "variableName", next: "afterOperand" },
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
    keywords,
    predeclared,
    operators,
    punctuation,

    // No operand follows another on its line, so what seems to is a type: `r io.Reader`, `p *Node`, `[4]Point`.
    afterOperand: [
      { ...space, next: "type" },
      { name: "elementType", match: letter, next: "type", rescan: true },
      otherwise("main"),
    ],
    slice: [{ name: "sliceEnd", match: "]", role: "squareBracket", next: "type" }, otherwise("main")],
    type: [
      space,
      { include: "keywords" },
      { include: "predeclared" },
      { name: "pointer", match: pattern`\*(?=${letter}|[*[])`, role: "derefOperator" },
      { name: "qualifier", match: pattern`${name}(?=\.)`, role: "namespace", next: "qualified" },
      { name: "typeReference", match: name, role: "typeName", next: "main" },
      // Spelt out here because its first character does not tell it from a pointer.
      { name: "times", match: "*", role: "arithmeticOperator", next: "main" },
      { name: "timesAssign", match: "*=", role: "updateOperator", next: "main" },
      otherwise("main"),
    ],
    qualified: [{ name: "qualifierDot", match: ".", role: "derefOperator", next: "type" }, otherwise("main")],

    property: [
      { include: "trivia" },
      { include: "keywords" },
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "main" },
      { name: "literalType", match: pattern`${name}(?=\{)`, role: "typeName", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    binding: announced({ name: "binding", match: name, role: "variableName.definition", next: "type" }),
    typeName: announced({ name: "typeName", match: name, role: "typeName.definition", next: "type" }),
    packageName: announced({ name: "packageName", match: name, role: "namespace", next: "main" }),
    label: announced({ name: "label", match: name, role: "labelName", next: "main" }),
    functionName: announced({
      name: "functionName",
      match: name,
      role: "variableName.function.definition",
      next: "main",
    }),

    string: contents(string, [escape]),
    rune: contents(rune, [escape]),
    rawString: [
      { name: "rawText", match: /[^`\r\n]*[\r\n]*/, role: "string" },
      { name: "rawEnd", match: /[^`\r\n]*`/, role: "string", next: "main" },
    ],
    blockComment: blockComment("blockComment"),
  },
};
