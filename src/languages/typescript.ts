// TypeScript: JavaScript, with the ways into a type (parts/typescript-types.ts).
//
// Ordinary brackets are off the stack, so a colon starts a type only where the tokens before it rule out an object's
// key: after `let x`, `(x`, `x?`, `)` and `}`, after a name that starts a statement, and after a typed parameter.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { grammar as javascript } from "./javascript.js";
import { otherwise } from "./parts/common.js";
import { beforeMember, list, name, nameStart } from "./parts/ecmascript.js";
import { computedKey, inType, notType, typeArguments, typeModes } from "./parts/typescript-types.js";

const beforeType = pattern`(?=[ \t]+(?:${nameStart}|[\d{[("'\x60<]|-\d|/\*)|["'\r\n])`;

// What tells `f<T>(x)` from `i<n`: the first argument and the token after it.
const firstArgument =
  /(?:[\w$.]+|"[^"\r\n]*"|'[^'\r\n]*')(?:\[\]|\[["'A-Z]|<[^<=]|>| ?(?:,|\|[^|]|&[^&]|=[^=])| extends)/;
const beforeArguments = pattern`(?=<(?:${firstArgument}|[{[\r\n]|\((?:\)|\.\.\.|\w+\??:)|${list("const keyof readonly typeof")} ))`;

/**
 * Hands a name to a small mode that can afford a long lookahead. In a mode with keywords, that lookahead would be
 * repeated in the tables for every prefix of every keyword.
 */
function lookCloser(rule: string, before: RegExp, mode: string): Rule {
  return { name: rule, match: pattern`${name}(?=${before})`, next: mode, rescan: true };
}

const keywords: Rule[] = [
  {
    name: "cast",
    match: pattern`${list("as satisfies")}${beforeType}`,
    role: "operatorKeyword",
    next: "operator",
    push: "cast",
  },
  {
    name: "alias",
    match: pattern`type(?=[ \t]+${name}[ \t]*[=<\r\n])`,
    role: "definitionKeyword",
    next: "main",
    push: "typeClause",
  },
  { name: "interface", match: /interface(?= )/, role: "definitionKeyword", next: "interfaceName" },
  { name: "implements", match: /implements(?=\s)/, role: "definitionKeyword", next: "operator", push: "typeClause" },
  { name: "enum", match: "enum", role: "definitionKeyword", next: "enumName" },
  {
    name: "namespace",
    match: pattern`${list("namespace module")}(?=[ \t]+(?:["']|${name}[ \t]*[.{\r\n]))|global(?= \{)`,
    role: "definitionKeyword",
    next: "namespaceName",
  },
  { name: "visibility", match: /(?:private|protected|public)(?= )/, role: "modifier", next: "statement" },
  {
    name: "modifier",
    match: pattern`${list("abstract accessor declare override readonly static")}${beforeMember}`,
    role: "modifier",
    next: "statement",
  },
  { name: "genericAsync", match: /async(?= ?<(?:[A-Z]|const ))/, role: "modifier", next: "main" },
];

const keywordMethod: Rule = {
  name: "keywordMethod",
  match: pattern`${list("catch continue delete export finally for if import switch try while with")}(?=<)`,
  role: "propertyName.function",
  next: "generic",
};

const typedDelete: Rule = {
  name: "typedDelete",
  match: /delete(?=\((?:\w+\??|\)):)/,
  role: "variableName.function",
  next: "operator",
};

const afterOperand: Rule[] = [
  // A `!` on the operand's line asserts that it is not null, and leaves it an operand: `a! / 2`.
  { name: "lineBeforeNot", match: /\s*[\r\n][ \t]*(?=!)/, role: "whitespace", next: "main" },
  { name: "definite", match: /[?!](?=:)/, role: "modifier", next: "annotation" },
  { name: "nonNull", match: "!", role: "typeOperator" },
];

export const grammar: Grammar = derive(javascript, {
  name: "typescript",
  aliases: ["ts", "mts", "cts"],
  changes: [
    { remove: "htmlComment" },
    { remove: "htmlCommentEnd" },
    { update: "declarationInHead", with: { words: list("let var") } },
    { update: "reserved", with: { words: ["debugger"] } },
    { remove: "as" },
    { replace: "modifier", with: keywords },
    { add: afterOperand, before: "trivia", mode: "operator" },
    { add: { name: "constEnum", match: "enum", role: "definitionKeyword", next: "enumName" }, before: "binding" },
    { update: "import", with: { next: "moduleClause" } },
    { update: "export", with: { next: "exported" } },

    // Annotations.
    { update: "binding", with: { next: "bound" } },
    { update: "paren", with: { next: "parameter" } },
    { update: "spread", with: { next: "parameter" } },
    { update: "semicolon", with: { next: "statement" } },
    { update: "block", with: { next: "statement" } },
    { update: "otherwise", with: { next: "statement" }, mode: "undecidedLine" },
    { add: { name: "typedParenEnd", match: /\)(?=:)/, role: "paren", next: "annotation" }, before: "parenEnd" },
    { add: { name: "typedBraceEnd", match: /\}(?=:)/, role: "brace", next: "annotation" }, before: "braceEnd" },

    // Generics. Where an operand is due, `<` starts those of an arrow function, or an assertion.
    { add: typeArguments("<", "main"), before: "operators", mode: "main" },
    { add: [keywordMethod, typedDelete], before: "condition" },
    { add: { name: "optionalGeneric", match: /\?\.(?=<[^/])/, role: "derefOperator", next: "generic" }, before: "dot" },
    { update: "functionName", with: { next: "generic" } },
    { update: "className", with: { next: "generic" } },
    { update: "classReference", with: { next: "generic" } },
    { add: typeArguments("<", "operator"), before: "otherwise", mode: "className" },
    { add: typeArguments("<", "operator"), before: "otherwise", mode: "functionName" },
    { add: typeArguments(/<(?!\/)/, "operator"), before: "otherwise", mode: "classReference" },
    { add: lookCloser("beforeAngle", /</, "callOrComparison"), before: "call" },
    { add: lookCloser("beforeAngle", /</, "methodOrComparison"), before: "method" },

    // Strings with escapes and templates are read by JavaScript's modes, in types too.
    {
      add: { name: "stringTypeEnd", match: /[^"\\\r\n]*"/, inside: inType, role: "string", next: "typeEnd" },
      before: "stringEnd",
      mode: "doubleQuoted",
    },
    {
      add: { name: "stringTypeEnd", match: /[^'\\\r\n]*'/, inside: inType, role: "string", next: "typeEnd" },
      before: "stringEnd",
      mode: "singleQuoted",
    },
    {
      add: { name: "templateTypeEnd", match: /[^`\\$\n]*`/, inside: inType, role: "string.special", next: "typeEnd" },
      before: "templateEnd",
    },
    { add: notType, before: "trivia", mode: "main" },
  ],
  modes: {
    ...typeModes,

    // The start of a statement or of a class member.
    statement: [
      { name: "defaultCase", match: "default", role: "controlKeyword", next: "main" },
      { name: "field", match: pattern`${name}(?=:)`, role: "propertyName.definition", next: "annotation" },
      computedKey,
      { name: "indexSignature", match: /\[(?=\w+:)/, role: "squareBracket", next: "annotation", push: "typeBrackets" },
      lookCloser("beforeMark", /[?!]/, "markedField"),
      { name: "privateField", match: pattern`#${name}(?=:)`, role: "propertyName.special", next: "annotation" },
      { include: "main" },
    ],
    parameter: [
      { name: "thisParameter", match: /this(?=:)/, role: "self", next: "annotation" },
      { name: "parameter", match: pattern`${name}(?=:)`, role: "variableName.definition", next: "annotation" },
      { include: "main" },
    ],
    markedField: [
      { name: "markedField", match: pattern`${name}(?=[?!]:)`, role: "propertyName.definition", next: "annotation" },
      otherwise("main"),
    ],
    callOrComparison: [
      {
        name: "genericCall",
        match: pattern`${name}${beforeArguments}`,
        role: "variableName.function",
        next: "generic",
      },
      { name: "compared", match: name, role: "variableName", next: "operator" },
    ],
    methodOrComparison: [
      {
        name: "genericMethod",
        match: pattern`${name}${beforeArguments}`,
        role: "propertyName.function",
        next: "generic",
      },
      { name: "comparedProperty", match: name, role: "propertyName", next: "operator" },
    ],
    bound: [{ name: "typedBinding", match: /[!:]/, next: "annotation", rescan: true }, otherwise("undecided")],
    annotation: [
      { name: "definite", match: /[?!](?=:)/, role: "modifier" },
      { name: "annotation", match: /:(?=[\s\w])/, role: "punctuation", next: "type" },
      otherwise("operator"),
    ],
    generic: [typeArguments("<", "operator"), otherwise("operator")],

    interfaceName: [
      { include: "trivia" },
      { name: "interfaceName", match: name, role: "typeName.definition", next: "interfaceHead" },
      otherwise("main"),
    ],
    interfaceHead: [
      { include: "trivia" },
      typeArguments("<", "interfaceHead"),
      { name: "interfaceExtends", match: "extends", role: "definitionKeyword", push: "typeClause" },
      { name: "interfaceBody", match: "{", role: "brace", next: "statement", push: "typeMembers" },
      otherwise("main"),
    ],
    enumName: [
      { include: "trivia" },
      { name: "enumName", match: name, role: "typeName.definition", next: "main" },
      otherwise("main"),
    ],
    namespaceName: [
      { include: "trivia" },
      { name: "namespaceName", match: name, role: "namespace.definition", next: "operator" },
      otherwise("main"),
    ],

    // Among imports and exports, `as` renames and `type` defines nothing.
    exported: [
      { include: "trivia" },
      { name: "typeOnlyExport", match: /type(?=[ \t]*[{*])/, role: "definitionKeyword" },
      { name: "exportList", match: /[{*]/, next: "moduleClause", rescan: true },
      { include: "main" },
    ],
    moduleClause: [
      { include: "trivia" },
      { name: "typeOnly", match: pattern`type(?! from ["'])${beforeMember}`, role: "definitionKeyword" },
      { name: "rename", match: /as(?=\s)/, role: "operatorKeyword" },
      { name: "defaultName", match: "default", role: "controlKeyword" },
      { name: "clauseEnd", match: /from(?= ?["'])/, role: "moduleKeyword", next: "specifier" },
      {
        name: "statementInClause",
        words: list("class const export function import let var"),
        next: "main",
        rescan: true,
      },
      { name: "clauseName", match: name, role: "variableName" },
      { name: "clauseBrace", match: "{", role: "brace" },
      { name: "clauseComma", match: ",", role: "separator" },
      { name: "clauseStar", match: "*", role: "modifier" },
      otherwise("specifier"),
    ],
  },
});
