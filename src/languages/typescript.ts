// TypeScript: JavaScript, with the ways into a type (parts/typescript-types.ts).
//
// Ordinary brackets are off the stack, so a colon starts a type only where the tokens before it rule out an object's
// key and a conditional: after a declared name or pattern, parameters, `x?`, and a name that starts a statement.
import { derive } from "../grammar/derive.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { grammar as javascript } from "./javascript.js";
import { otherwise } from "./parts/common.js";
import { methodChanges, parameterList, parameters } from "./parts/ecmascript-bindings.js";
import { beforeMember, list, name, nameStart, word } from "./parts/ecmascript.js";
import { computedKey, inType, notType, typeArguments, typeModes, typeParameters } from "./parts/typescript-types.js";

const beforeType = pattern`(?=[ \t]+(?:${nameStart}|[\d{[("'\x60<]|-\d|/\*)|["'\r\n])`;

// What tells `f<T>(x)` from `i<n`: the first argument and the token after it.
const firstArgument =
  /(?:[\w$.]+|"[^"\r\n]*"|'[^'\r\n]*')(?:\[\]|\[["'A-Z]|<[^<=]|>| ?(?:,|\|[^|]|&[^&]|=[^=])| extends)/;
const beforeArguments = pattern`(?=<(?:${firstArgument}|[{[\r\n]|\((?:\)|\.\.\.|\w+\??:)|${list("const keyof readonly typeof")} ))`;

// Parameters that show what they are by a type, a decorator or a modifier; and those that a body or a type follows.
const plain = pattern`(?:\.\.\.)?${word}\??`;
const typed = pattern`\s*(?:${plain}(?: = [^,;()\r\n]*)?,\s*)*(?:(?:${plain}|\{[^();]*\}|\[[\w$, ]*\]):|@|${word}\?[,)]|${list("private protected public readonly")} \w)`;
const signature = pattern`(?:${typed}|${parameterList}(?::| ?\{))`;
const arrowSignature = pattern`${typed}|${parameterList}(?: ?=>|:[^;\r\n]*(?:=>|[{<][\r\n]))`;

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
    next: "aliasName",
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
  { name: "visibility", match: /(?:private|protected|public)(?= )/, role: "modifier", next: "modified" },
  {
    name: "modifier",
    match: pattern`${list("abstract accessor declare override readonly static")}${beforeMember}`,
    role: "modifier",
    next: "modified",
  },
  { name: "genericAsync", match: /async(?= ?<(?:[A-Z]|const ))/, role: "modifier", next: "main" },
];

const keywordMethod: Rule = {
  name: "keywordMethod",
  match: pattern`${list("catch continue delete export finally for if import switch try while with")}(?=<)`,
  role: "propertyName.function.definition",
  next: "beforeSignature",
};

const typedDelete: Rule = {
  name: "typedDelete",
  match: /delete(?=\((?:\w+\??|\)):)/,
  role: "propertyName.function.definition",
  next: "beforeParameters",
};

const typeOnly: Rule = {
  name: "typeOnly",
  match: pattern`type(?! from ["']| as )${beforeMember}`,
  role: "definitionKeyword",
};

const afterOperand: Rule[] = [
  // A `!` on the operand's line asserts that it is not null, and leaves it an operand: `a! / 2`.
  { name: "lineBeforeNot", match: /\s*[\r\n][ \t]*(?=!)/, role: "whitespace", next: "main" },
  { name: "definite", match: /[?!](?=:)/, role: "modifier", next: "annotation" },
  { name: "nonNull", match: "!", role: "typeOperator" },
  // A name follows an operand only after a decorator, or where a semicolon was left out.
  { name: "decoratedParameter", match: nameStart, inside: "parameters", next: "parameter", rescan: true },
  {
    name: "keyAfterValue",
    match: pattern`${name}(?=: [^\r\n]*(?:[,{[(][\r\n]|[^;\s]\r?\n\s*\}[,;)]))`,
    role: "propertyName.definition",
  },
  { name: "nextStatement", match: pattern`${nameStart}|#`, next: "statement", rescan: true },
  parameters("typedParameters", pattern`\s*${plain}:|\): [\w$]+(?: \{|<)`),
];

const statementStarts: Rule[] = [
  { name: "defaultCase", match: "default", role: "controlKeyword", next: "main" },
  {
    name: "listedKey",
    match: pattern`${name}(?=: [^\r\n]*,[\r\n])`,
    role: "propertyName.definition",
    next: "operator",
  },
  { name: "field", match: pattern`${name}(?=:)`, role: "propertyName.definition", next: "annotation" },
  computedKey,
  { name: "indexSignature", match: /\[(?=\w+:)/, role: "squareBracket", next: "annotation", push: "typeBrackets" },
  lookCloser("beforeMark", /[?!]/, "markedField"),
  {
    name: "privateField",
    match: pattern`#${name}(?=[?!]?:)`,
    role: "propertyName.special.definition",
    next: "annotation",
  },
  { name: "generatorMethod", match: /\*(?= ?[\w$[#])/, role: "modifier" },
];

export const grammar: Grammar = derive(javascript, {
  name: "typescript",
  aliases: ["ts", "mts", "cts"],
  renamed: { rules: { typedParenEnd: "parametersEnd", typedBraceEnd: "objectPatternEnd" } },
  changes: [
    ...methodChanges,
    { remove: "htmlComment" },
    { remove: "htmlCommentEnd" },
    { update: "declarationInHead", with: { words: list("let var") } },
    { update: "reserved", with: { words: ["debugger"] } },
    { remove: "as" },
    { replace: "modifier", with: keywords },
    { add: afterOperand, before: "trivia", mode: "operator" },
    { add: { name: "constEnum", match: "enum", role: "definitionKeyword", next: "enumName" }, before: "binding" },
    { add: typeOnly, before: "importAs" },
    { update: "export", with: { next: "exported" } },

    // Annotations.
    { update: "otherwise", with: { name: "main" }, mode: "parameter" },
    { add: { name: "typedBinding", match: /[?!:]/, next: "annotation", rescan: true }, after: "patternColon" },
    {
      add: { name: "returnType", match: ":", next: "annotation", rescan: true },
      before: "otherwise",
      mode: "afterParameters",
    },
    {
      add: [
        { name: "thisParameter", match: /this(?=:)/, role: "self", next: "annotation" },
        {
          name: "parameterModifier",
          match: pattern`${list("override private protected public readonly")}(?= [\w$])`,
          role: "modifier",
        },
      ],
      before: "statementForName",
      mode: "parameter",
    },
    { replace: "arrowParameters", with: parameters("arrowParameters", arrowSignature) },
    { replace: "privateParameters", with: parameters("privateParameters", signature) },
    {
      update: "methodDefinition",
      with: {
        match: pattern`${name}(?=(?:<[^;\r\n]*>)?\(${signature}|<[\r\n]\s*\w+ extends)`,
        next: "beforeSignature",
      },
    },
    {
      add: {
        name: "typedDeclarator",
        match: pattern`${name}(?=: [\w$.<>[\]| ]+ = )`,
        role: "variableName.definition",
        next: "bound",
      },
      before: "key",
    },
    {
      add: { name: "lastOnLine", match: pattern`${name}(?=[\r\n])`, role: "variableName", next: "afterItem" },
      after: "declarator",
    },
    // The start of `async`, where no operand precedes that could be cast.
    { add: { name: "notCast", match: /as(?=[\r\n])/, role: "variableName", next: "operator" }, after: "key" },
    { add: statementStarts, before: "nesting", mode: "statement" },
    {
      add: [
        { name: "nameForParameters", match: nameStart, next: "statement", rescan: true },
        { name: "colonForParameters", match: ":", next: "annotation", rescan: true },
      ],
      before: "otherwise",
      mode: "beforeParameters",
    },
    { update: "classBody", with: { next: "statement" } },

    // Generics. Where an operand is due, `<` starts those of an arrow function, or an assertion.
    {
      add: {
        ...typeParameters("main"),
        name: "arrowTypeParameters",
        match: /<(?=\s*\w+(?: extends |,)|[A-Z]\w*>\(\w+:)/,
      },
      before: "operators",
      mode: "main",
    },
    { add: typeArguments("<", "main"), before: "operators", mode: "main" },
    { add: [keywordMethod, typedDelete], before: "condition" },
    { add: { name: "optionalGeneric", match: /\?\.(?=<[^/])/, role: "derefOperator", next: "generic" }, before: "dot" },
    { update: "functionName", with: { next: "beforeSignature" } },
    { add: typeParameters("classHead"), before: "otherwise", mode: "className" },
    { add: typeParameters("classHead"), before: "otherwise", mode: "classHead" },
    { update: "classReference", with: { next: "generic" } },
    { add: typeParameters("beforeParameters"), before: "otherwise", mode: "functionName" },
    { add: typeArguments(/<(?!\/)/, "operator"), before: "otherwise", mode: "classReference" },
    { add: lookCloser("beforeAngle", /</, "callOrComparison"), before: "call", mode: "names" },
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
    {
      add: {
        name: "typeHole",
        match: /\$\{(?=[\w$<>|&, .[\]]*\})/,
        inside: inType,
        role: "brace.special",
        push: "typeHole",
      },
      before: "hole",
    },
    { add: notType, before: "trivia", mode: "main" },
  ],
  modes: {
    ...typeModes,

    modified: [
      { name: "space", match: / +/, role: "whitespace" },
      { name: "initializedField", match: pattern`${name}(?= = |;)`, role: "propertyName.definition", next: "operator" },
      otherwise("statement"),
    ],
    beforeSignature: [
      typeParameters("beforeParameters"),
      { name: "optionalMethod", match: "?", role: "modifier" },
      otherwise("beforeParameters"),
    ],
    aliasName: [
      { include: "trivia" },
      { name: "aliasName", match: name, role: "typeName.definition", next: "aliasHead" },
      otherwise("main"),
    ],
    aliasHead: [
      { include: "trivia" },
      typeParameters("aliasHead"),
      { name: "aliasEquals", match: "=", role: "definitionOperator", next: "statement", push: "typeClause" },
      otherwise("statement"),
    ],
    // A key that is being typed leaves the next line a key.
    afterItem: [
      { name: "lineBeforeKey", match: /\s+(?=[\w$]+:)/, role: "whitespace", next: "member" },
      otherwise("operator"),
    ],
    markedField: [
      {
        name: "markedMethod",
        match: pattern`${name}(?=\?[(<])`,
        role: "propertyName.function.definition",
        next: "beforeSignature",
      },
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
    annotation: [
      { name: "definite", match: /[?!](?=[:,)])/, role: "modifier" },
      { name: "annotation", match: ":", role: "punctuation", next: "type" },
      parameters("computedMethod", signature),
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
      typeParameters("interfaceHead"),
      { name: "interfaceExtends", match: "extends", role: "definitionKeyword", push: "typeClause" },
      { name: "interfaceBody", match: "{", role: "brace", next: "statement", push: "typeMembers" },
      otherwise("annotation"),
    ],
    enumName: [
      { include: "trivia" },
      { name: "enumName", match: name, role: "typeName.definition", next: "binding" },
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
      { ...otherwise("statement"), name: "main" },
    ],
    moduleClause: [
      { include: "trivia" },
      typeOnly,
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
