// Java (The Java Language Specification, chapter 3). Types and constants are told from variables by the naming
// conventions of section 6.1.
import { pattern } from "../grammar/pattern.js";
import type { Role } from "../grammar/roles.js";
import type { Grammar, Regex, Rule } from "../grammar/types.js";
import { list, otherwise } from "./parts/common.js";
import { declaratorModes, initializers } from "./parts/declarators.js";
import { contents, type Delimited, opening } from "./parts/delimited.js";
import { cStatements } from "./parts/statements.js";

// A Unicode escape is replaced before anything else is read, so it can end a comment or a string, and hide code there.
const escaped = (code: RegExp): Regex => pattern`\\u+00${code}`;
const slash = pattern`/|${escaped(/2[fF]/)}`;
const star = pattern`\*|${escaped(/2[aA]/)}`;
const backslash = pattern`\\|${escaped(/5[cC]/)}`;
const escapedQuote = escaped(/22/);
const escapedLineEnd = escaped(/0[aAdD]/);
const unicodeEscape = /\\u+[\da-fA-F]{4}/;
const escapedLetter = /\\u+(?:00(?:24|[3-9a-fA-F][\da-fA-F])|0[1-9a-fA-F][\da-fA-F]{2}|[1-9a-fA-F][\da-fA-F]{3})/;

const nameStart = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
const namePart = pattern`[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}\p{Cf}]|${escapedLetter}`;
const name = pattern`(?:${nameStart}|${escapedLetter})${namePart}*`;
const capitalized = pattern`[A-Z]${namePart}*`;
const constant = /[A-Z][A-Z\d_]+/;

const digits = /\d(?:_*\d)*/;
const hexDigits = /[\da-fA-F](?:_*[\da-fA-F])*/;
const decimal = pattern`(?:${digits}(?:\.${digits}?)?|\.${digits})(?:[eE][+-]?${digits})?[fFdD]?`;
const hexFloat = pattern`0[xX](?:${hexDigits}(?:\.${hexDigits}?)?|\.${hexDigits})[pP][+-]?${digits}[fFdD]?`;
const number = pattern`${hexFloat}|0(?:[xX]${hexDigits}|[bB][01](?:_*[01])*)[lL]?|${digits}[lL]|${decimal}`;

const escape: Rule = {
  name: "escape",
  match: pattern`${escaped(/5[cC]/)}(?:${unicodeEscape}|[^\r\n])|${unicodeEscape}|\\(?:[0-3][0-7]{0,2}|[4-7][0-7]?|[^\r\n])?`,
  role: "escape",
};
const string: Delimited = { name: "string", quote: '"', role: "string" };
const character: Delimited = { name: "character", quote: "'", role: "character" };
const textBlock: Delimited = { name: "textBlock", quote: '"""', role: "string", multiline: true };

const space: Rule = { name: "space", match: /[ \t]+/, role: "whitespace" };
const lineText = pattern`(?:[^\\\r\n]|\\\\|(?!${escapedLineEnd})${backslash})*`;

const trivia: Rule[] = [
  { name: "whitespace", match: /\s+/, role: "whitespace" },
  { name: "escapedSpace", match: escaped(/0[9aAcCdD]|20/), role: "whitespace" },
  { name: "lineComment", match: pattern`${slash}${slash}${lineText}`, role: "lineComment" },
  { name: "emptyComment", match: "/**/", role: "blockComment" },
  { name: "blockComment", match: pattern`${slash}${star}`, role: "blockComment", push: "blockComment" },
  { name: "docComment", match: "/**", role: "docComment", push: "docComment" },
];

const keywords: Rule[] = [
  {
    name: "control",
    words: list("assert case catch default do else finally for if return switch throw try while"),
    role: "controlKeyword",
    next: "main",
  },
  { name: "jump", words: list("break continue"), role: "controlKeyword", next: "label" },
  {
    name: "modifier",
    words: list("abstract final native private protected public static strictfp synchronized transient volatile"),
    role: "modifier",
    next: "main",
  },
  { name: "class", words: list("class enum interface"), role: "definitionKeyword", next: "className" },
  { name: "extends", words: list("extends implements throws"), role: "definitionKeyword", next: "typeName" },
  { name: "import", words: list("import package"), role: "moduleKeyword", next: "path" },
  { name: "instanceof", match: "instanceof", role: "operatorKeyword", next: "typeName" },
  { name: "new", match: "new", role: "keyword", next: "typeName" },
  { name: "reserved", words: list("const goto"), role: "keyword", next: "main" },
  {
    name: "primitive",
    words: list("boolean byte char double float int long short void"),
    role: "typeName.standard",
    next: "declared",
  },
  { name: "bool", words: list("true false"), role: "bool", next: "main" },
  { name: "null", match: "null", role: "null", next: "main" },
  { name: "this", match: "this", role: "self", next: "main" },
  { name: "super", match: "super", role: "atom", next: "main" },
];

// These are keywords only before what a variable of the same name could not precede.
const beforeName = pattern`(?=[ \t]+(?!instanceof\s)${nameStart})`;
const beforeOperand = pattern`(?:${beforeName}|(?=[ \t]+(?:[\d"'(~]|![^=]|[+-][\w(]|(?:\+\+|--)\w)))`;
const directives = list("exports module open opens provides requires to transitive uses with");
const contextual: Rule[] = [
  { name: "var", match: pattern`var${beforeName}`, role: "definitionKeyword", next: "declared" },
  { name: "record", match: pattern`record${beforeName}`, role: "definitionKeyword", next: "className" },
  { name: "sealed", match: pattern`(?:non-)?sealed${beforeName}`, role: "modifier" },
  { name: "permits", match: pattern`permits${beforeName}`, role: "definitionKeyword" },
  { name: "yield", match: pattern`yield${beforeOperand}`, role: "controlKeyword" },
  { name: "when", match: pattern`when${beforeOperand}`, role: "controlKeyword" },
  { name: "directive", match: pattern`${directives}${beforeName}`, role: "moduleKeyword" },
];

// A class in capitals is known by what follows it: `URL url`, `URL[]`, `List<URL>`, `URL.class`, `URL::new`.
const capitalType: Rule = {
  match: pattern`${constant}(?:${beforeName}|(?=\[\]|>+[ (,)]|, \w+[<>]|\.class\W|\.\.\.|::))`,
  role: "typeName",
  next: "declared",
};

const operators: Rule[] = [
  { name: "arithmetic", words: list("+ - * / %"), role: "arithmeticOperator" },
  { name: "logic", words: list("! && || ?"), role: "logicOperator" },
  { name: "bitwise", words: list("~ & | ^ << >> >>>"), role: "bitwiseOperator" },
  { name: "compare", words: list("< <= > >= == !="), role: "compareOperator" },
  { name: "assign", match: "=", role: "definitionOperator" },
  { name: "update", words: list("++ -- += -= *= /= %= &= |= ^= <<= >>= >>>="), role: "updateOperator" },
  { name: "arrow", match: "->", role: "punctuation.function" },
  { name: "dot", words: list(". ::"), role: "derefOperator", next: "property" },
];

const punctuation: Rule[] = [
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "squareBracket", match: "[", role: "squareBracket" },
  { name: "squareBracketEnd", match: "]", role: "squareBracket", next: "declared" },
  { name: "brace", match: /[{}]/, role: "brace" },
  { name: "separator", match: /[,;]/, role: "separator" },
  { name: "punctuation", words: list(": ..."), role: "punctuation" },
];

function blockComment(role: Role): Rule[] {
  const text = /(?:[^*\\\r\n]|\*+[^*/\\\r\n])*\**/;
  return [
    { name: "commentLine", match: pattern`${text}[\r\n]*`, role },
    { name: "commentBackslash", match: /\\\\?/, role },
    { name: "commentEnd", match: pattern`${text}${star}${slash}`, role, pop: true },
  ];
}

export const grammar: Grammar = {
  name: "java",
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ['"', "'", '"""'],
    ...cStatements,
    continueAfter: [...cStatements.continueAfter, "->"],
    continueBefore: [...cStatements.continueBefore, ...list("extends implements permits throws")],
    listAfter: list("implements permits throws"),
    alignArguments: true,
    continuationLevels: 2,
  },
  rules: [
    ...initializers(),
    { include: "trivia" },
    { include: "keywords" },
    { include: "contextual" },
    capitalType,
    { name: "constant", match: pattern`${constant}(?![(<])`, role: "variableName.constant" },
    { name: "type", match: capitalized, role: "typeName", next: "declared" },
    { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
    { match: pattern`${name}(?= ?->|(?:, \w+)*\) ->)`, role: "variableName.definition" },
    { name: "variable", match: name, role: "variableName" },
    { match: /\?(?=>)/, role: "logicOperator", next: "declared" },
    { name: "annotationType", match: "@interface", role: "definitionKeyword", next: "className" },
    { name: "annotation", match: pattern`@(?:${name}\.?)*`, role: "annotation" },
    { name: "number", match: number, role: "number" },
    ...opening(string),
    ...opening(character),
    ...opening(textBlock),
    { name: "escapedQuote", match: escapedQuote, role: "string", next: "string" },
    { include: "operators" },
    { include: "punctuation" },
  ],
  modes: {
    trivia,
    keywords,
    contextual,
    operators,
    punctuation,

    // After a type, where a name on the same line is being declared.
    declared: [
      space,
      { include: "keywords" },
      { name: "permits", match: pattern`permits${beforeName}`, role: "definitionKeyword", next: "main" },
      { name: "when", match: pattern`when(?=[ \t]+[\w!])`, role: "controlKeyword", next: "main" },
      { name: "with", match: pattern`with${beforeName}`, role: "moduleKeyword", next: "main" },
      { match: /(?<! )>+(?=[ .])/, role: "compareOperator" },
      { match: "...", role: "punctuation" },
      { match: pattern`${capitalized}(?=[<.]|\[\] [a-z]| [a-z])`, role: "typeName" },
      { match: pattern`${name}(?=\.)`, role: "variableName", next: "main" },
      { name: "methodName", match: pattern`${name}(?=\()`, role: "variableName.function.definition", next: "main" },
      { name: "binding", match: name, role: "variableName.definition", next: "declarator" },
      otherwise("main"),
    ],
    ...declaratorModes("main"),
    typeName: [space, { match: capitalized, role: "typeName", next: "declared" }, otherwise("main")],
    property: [
      { include: "trivia" },
      { name: "classLiteral", match: "class", role: "definitionKeyword", next: "main" },
      { include: "keywords" },
      capitalType,
      { name: "constantField", match: constant, role: "propertyName.constant", next: "main" },
      { name: "memberType", match: capitalized, role: "typeName", next: "declared" },
      { name: "method", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    className: [
      space,
      { name: "className", match: name, role: "className.definition", next: "main" },
      otherwise("main"),
    ],
    label: [space, { name: "label", match: name, role: "labelName", next: "main" }, otherwise("main")],
    path: [
      space,
      { name: "staticImport", match: "static", role: "modifier" },
      { name: "moduleImport", match: pattern`module${beforeName}`, role: "moduleKeyword" },
      { name: "packageName", match: pattern`(?![A-Z])${name}`, role: "namespace" },
      { match: pattern`${capitalized}(?=;)`, role: "typeName.definition", next: "main" },
      { name: "pathDot", match: ".", role: "derefOperator" },
      otherwise("main"),
    ],

    string: contents(string, [{ name: "escapedEnd", match: escapedQuote, role: "string", next: "main" }, escape]),
    character: contents(character, [escape]),
    textBlock: contents(textBlock, [escape]),
    blockComment: blockComment("blockComment"),
    docComment: blockComment("docComment"),
  },
};
