// TypeScript's types. In "type" a type is due, and in "typeEnd" one has just ended.
//
// Brackets within a type are pushed, since they decide what a comma or a colon means. Whatever cannot stand in a type
// pops them and is read as code again. So a bracket left open costs a few lines, and an expression that was taken for
// a type gets the wrong colour for its names but keeps its strings, regexps and comments.
import { pattern } from "../../grammar/pattern.js";
import type { Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";
import { counted, heads, list, name, namePart, number } from "./ecmascript.js";

/** The pushes within which `,`, `?`, `:` and `=` belong to the type, and all pushes that hold a type. */
const angles = ["typeArguments", "typeParameters"];
const enclosed = [...angles, "typeBrackets", "typeMembers", "typeClause", "typeHole"];
export const inType = [...enclosed, "cast"];

export const notType: Rule = { name: "notType", match: /[^]/, inside: inType, pop: true, rescan: true };

/** The `<` of type arguments or parameters. Its `>` returns to `next`. */
export function typeArguments(match: RegExp | string, next: string): Rule {
  return { name: "typeArguments", match, role: "angleBracket", next, push: "typeArguments" };
}

/** The `<` after which names are declared. */
export function typeParameters(next: string): Rule {
  return { ...typeArguments("<", next), push: "typeParameters" };
}

const statementWords = list(
  "await break case class const continue declare do enum export for function if interface let return switch throw try var while",
);
const statementStart = pattern`${[...statementWords, "type"]}(?=[ \t]+[^\s:?(<])`;
const plainString = /"[^"\\\r\n]*"|'[^'\\\r\n]*'/;
const lineBreak = /[^\S\r\n]*[\r\n]\s*/;

const typeClosers: Rule[] = [
  { name: "typeArgumentsEnd", match: ">", inside: angles, role: "angleBracket", pop: true },
  { name: "typeParenEnd", match: ")", inside: "typeBrackets", role: "paren", pop: true },
  { name: "typeSquareBracketEnd", match: "]", inside: "typeBrackets", role: "squareBracket", pop: true },
  { name: "typeBraceEnd", match: "}", inside: "typeMembers", role: "brace", pop: true },
  { name: "typeHoleEnd", match: "}", inside: "typeHole", role: "brace.special", pop: true },
  { name: "typeMemberEnd", match: /[,;]/, inside: "typeMembers", role: "separator", next: "typeMembers" },
];

const squareBracket: Rule = {
  name: "typeSquareBracket",
  match: "[",
  role: "squareBracket",
  next: "typeEnd",
  push: "typeBrackets",
};

export const computedKey: Rule = {
  name: "computedKey",
  match: /\[(?=[\w$.]+\]\??[:(])/,
  role: "squareBracket",
  next: "computedKey",
};

const type: Rule[] = [
  { include: "trivia" },
  { include: "typeClosers" },
  { name: "thisInSignature", match: /this(?=:)/, role: "self", next: "typeEnd" },
  {
    name: "parameter",
    match: pattern`${name}(?=[?:])`,
    inside: "typeBrackets",
    role: "variableName.definition",
    next: "typeEnd",
  },
  { name: "typeParameterModifier", words: list("const in out"), inside: "typeArguments", role: "modifier" },
  { name: "statementForType", words: statementWords, next: "abandonedType", rescan: true },
  { name: "typeOperator", words: list("infer keyof"), role: "operatorKeyword" },
  { name: "asserts", match: /asserts(?= )/, role: "operatorKeyword", next: "typeQuery" },
  { name: "typeModifier", words: list("abstract readonly unique"), role: "modifier" },
  { name: "typeQuery", match: "typeof", role: "operatorKeyword", next: "typeQuery" },
  { name: "constructorType", match: "new", role: "keyword" },
  { name: "importType", match: "import", role: "moduleKeyword" },
  { name: "boolType", words: list("true false"), role: "bool", next: "typeEnd" },
  { name: "nullType", match: "null", role: "null", next: "typeEnd" },
  { name: "thisType", match: "this", role: "self", next: "typeEnd" },
  { name: "predicateSubject", match: pattern`${name}(?= is )`, role: "variableName", next: "typeEnd" },
  { name: "typeName", match: name, role: "typeName", next: "typeEnd" },
  { name: "numberType", match: pattern`-?${number}`, role: "number", next: "typeEnd" },
  { name: "stringType", match: plainString, role: "string", next: "typeEnd" },
  { name: "doubleQuote", match: /"[^"\\\r\n]*/, role: "string", next: "doubleQuoted" },
  { name: "singleQuote", match: /'[^'\\\r\n]*/, role: "string", next: "singleQuoted" },
  { name: "backtick", match: "`", role: "string.special", next: "template" },
  { name: "leadingUnion", match: /[|&]/, role: "typeOperator" },
  { name: "restType", match: "...", role: "punctuation" },

  // Where code counts a bracket it goes on doing so, in case this is no type after all.
  { name: "parenInHead", match: "(", inside: heads, next: "main", rescan: true },
  { name: "braceInCount", match: "{", inside: counted, next: "main", rescan: true },
  { name: "typeParen", match: "(", role: "paren", next: "typeParenEnd", push: "typeBrackets" },
  { name: "typeBrace", match: "{", role: "brace", next: "typeEnd", push: "typeMembers" },
  squareBracket,
  typeArguments("<", "type"),
  { ...notType, next: "type" },
  otherwise("main"),
];

const typeEnd: Rule[] = [
  { name: "lineBreak", match: lineBreak, role: "whitespace", next: "typeLine" },
  { include: "trivia" },
  { include: "typeClosers" },
  { name: "union", match: /\|(?![|=])|&(?![&=])/, role: "typeOperator", next: "type" },
  { name: "qualifier", match: ".", role: "derefOperator", next: "qualifiedType" },
  {
    name: "constraint",
    match: pattern`extends(?!${namePart})`,
    inside: enclosed,
    role: "definitionKeyword",
    next: "type",
  },
  { name: "conditionalStart", match: /extends(?= )/, role: "definitionKeyword", push: "typeClause" },
  { name: "predicate", match: /is(?=\s)/, role: "operatorKeyword", next: "type" },
  { name: "mapping", match: /(?:in|as)(?=\s)/, inside: "typeBrackets", role: "operatorKeyword", next: "type" },
  { name: "optional", match: /[+-]?\?(?=[:,\]])/, inside: enclosed, role: "modifier" },
  { name: "conditionalType", match: "?", inside: enclosed, role: "logicOperator", next: "type" },
  { name: "typeColon", match: ":", inside: enclosed, role: "punctuation", next: "type" },
  {
    name: "typeDefault",
    match: /=(?![=>])/,
    inside: [...angles, "typeClause"],
    role: "definitionOperator",
    next: "type",
  },
  { name: "nextTypeParameter", match: ",", inside: "typeParameters", role: "separator", next: "typeParameters" },
  { name: "typeComma", match: ",", inside: enclosed, role: "separator", next: "type" },
  squareBracket,
  typeArguments(/<(?![<=])|<(?=<[A-Z])/, "typeEnd"),
  { name: "halfTypedExtends", match: /e[a-z]*/, inside: "typeParameters", role: "typeName" },
  notType,
  { name: "nextParameter", match: ",", next: "bound", rescan: true },
  otherwise("undecided"),
];

// The members of an object type or an interface, where any word may be a key.
const typeMembers: Rule[] = [
  { include: "trivia" },
  { include: "typeClosers" },
  { name: "statementInMembers", match: statementStart, next: "abandonedType", rescan: true },
  { name: "memberModifier", match: /(?:[+-]?readonly|get|set)(?= )/, role: "modifier" },
  { name: "constructSignature", match: /new(?= ?[(<])/, role: "keyword" },
  { name: "wrappedConstraint", match: /extends(?= )/, role: "definitionKeyword", next: "type" },
  {
    name: "methodSignature",
    match: pattern`${name}(?=[(<])`,
    role: "propertyName.function.definition",
    next: "signature",
  },
  { name: "propertySignature", match: name, role: "propertyName.definition", next: "signature" },
  { name: "quotedKey", match: plainString, role: "string", next: "signature" },
  computedKey,
  { ...squareBracket, next: "signature" },
  otherwise("type"),
];

export const typeModes: Record<string, Rule[]> = {
  type,
  typeEnd,
  typeClosers,
  typeMembers,

  // A line break ends a type, unless the next line starts with what goes on with it.
  typeLine: [
    { include: "trivia" },
    { name: "continuedType", match: /[|&?:=>,.)\]}]/, next: "typeEnd", rescan: true },
    { name: "nextMember", match: /[^]/, inside: "typeMembers", next: "typeMembers", rescan: true },
    notType,
    otherwise("undecidedLine"),
  ],
  abandonedType: [{ ...notType, next: "abandonedType" }, otherwise("main")],
  typeParenEnd: [
    { name: "space", match: /[ \t]+/, role: "whitespace" },
    { name: "functionType", match: /=>|=(?=\))/, role: "punctuation.function", next: "type" },
    otherwise("typeEnd"),
  ],
  computedKey: [
    {
      name: "keyProperty",
      match: /\.[\w$]*/,
      rules: [{ name: "dot", match: ".", role: "derefOperator" }],
      role: "propertyName",
    },
    { name: "keyVariable", match: /[\w$]+/, role: "variableName" },
    { name: "signatureKeyEnd", match: "]", inside: "typeMembers", role: "squareBracket", next: "signature" },
    { name: "keyEnd", match: "]", role: "squareBracket", next: "annotation" },
  ],
  signature: [
    { name: "optionalMember", match: /[+-]?\?/, role: "modifier" },
    { name: "signatureParen", match: "(", role: "paren", next: "typeEnd", push: "typeBrackets" },
    typeParameters("signature"),
    otherwise("typeEnd"),
  ],
  qualifiedType: [{ name: "qualifiedType", match: name, role: "typeName", next: "typeEnd" }, otherwise("type")],
  typeQuery: [
    { include: "trivia" },
    { name: "importType", match: "import", role: "moduleKeyword", next: "type" },
    { name: "queriedThis", match: "this", role: "self", next: "queryEnd" },
    { name: "queried", match: name, role: "variableName", next: "queryEnd" },
    otherwise("type"),
  ],
  queryEnd: [{ name: "queryDot", match: ".", role: "derefOperator", next: "queriedProperty" }, otherwise("typeEnd")],
  queriedProperty: [
    { name: "queriedProperty", match: name, role: "propertyName", next: "queryEnd" },
    otherwise("typeEnd"),
  ],

  typeArguments: [otherwise("type")],
  typeBrackets: [otherwise("type")],
  typeParameters: [
    { include: "trivia" },
    { name: "variance", words: list("const in out"), role: "modifier" },
    { name: "typeParameter", match: name, role: "typeName.definition", next: "typeEnd" },
    otherwise("type"),
  ],
  typeHole: [otherwise("type")],
  typeClause: [otherwise("type")],
  cast: [
    { include: "trivia" },
    { name: "asConst", match: "const", role: "definitionKeyword", pop: true },
    { include: "type" },
  ],
};
