// Dart (language specification, "Lexical Rules"). Types are known by their capitals, and a name after one is declared.
import { otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { announced, beforeWord, beforeWordBut, called, operators } from "./parts/braces.js";
import { pairsInside, punctuation, space, trivia } from "./parts/braces.js";
import { list } from "./parts/common.js";
import { cStatements } from "./parts/statements.js";

const name = /[A-Za-z_$][\w$]*/;
const type = /[_$]*[A-Z][\w$]*/;
const digits = /\d(?:_*\d)*/;
const number = pattern`0[xX][\da-fA-F_]+|(?:${digits}(?:\.${digits})?|\.${digits})(?:[eE][+-]?${digits})?`;
const notInfix = beforeWordBut(list("as in is"));

const escaped = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[^\r\n]/;
const rules: Rule[] = [
  { match: "${", role: "brace.special", push: "hole" },
  { match: /\$[A-Za-z_]\w*/, role: "variableName.special" },
];
const strings = ["'", '"', "'''", '"""'].flatMap((quote) => [
  quoted(quote, { multiline: quote.length > 1, escaped, special: "$", rules }),
  quoted(quote, { multiline: quote.length > 1, prefix: "r", escape: false }),
]);

export const grammar: Grammar = {
  name: "dart",
  editor: {
    lineComment: "//",
    blockComment: ["/*", "*/"],
    quotes: ["'", '"', "'''", '"""'],
    stringPrefixes: ["r"],
    ...cStatements,
    continueAfter: [...cStatements.continueAfter, ...list("=> ?? ??=")],
    continueBefore: [...cStatements.continueBefore, ...list(".. ?. ?? extends implements with")],
  },
  rules: [
    ...trivia(true),
    { match: "}", role: "brace.special", inside: "hole", pop: true },
    pairsInside(["hole"], "{}"),
    { include: "keywords" },
    { include: "types" },
    { name: "call", match: pattern`${name}${called}`, role: "variableName.function" },
    { name: "label", match: pattern`${name}(?=:)`, role: "propertyName" },
    { name: "variable", match: name, role: "variableName" },
    { name: "annotation", match: pattern`@${name}(?:\.${name})*`, role: "annotation" },
    { name: "symbol", match: pattern`#${name}(?:\.${name})*`, role: "literal" },
    { name: "number", match: number, role: "number" },
    ...strings,
    { words: list(". ?. .. ?.."), role: "derefOperator", next: "member" },
    { words: list("=> ... ...? ~/ ~/="), role: "operator" },
    ...operators,
    ...punctuation,
  ],
  modes: {
    keywords: [
      {
        name: "control",
        words:
          list(`assert await break case catch continue default do else finally for if in rethrow return switch throw
          try while yield`),
        role: "controlKeyword",
        next: "main",
      },
      { name: "operatorKeyword", words: list("as is new"), role: "operatorKeyword", next: "main" },
      { name: "modifier", words: list("extends implements with"), role: "modifier", next: "main" },
      { words: list("const final var"), role: "definitionKeyword", next: "binding" },
      { words: list("class enum typedef"), role: "definitionKeyword", next: "class" },
      { match: "void", role: "keyword", next: "afterType" },
      { words: list("this super"), role: "self", next: "main" },
      { words: list("true false"), role: "bool", next: "main" },
      { match: "null", role: "null", next: "main" },
      // The rest are names anywhere else.
      {
        name: "softModifier",
        match: pattern`${list("abstract covariant external factory late on required sealed static")}(?:${notInfix}|(?= \())`,
        role: "modifier",
        next: "main",
      },
      { match: pattern`${list("base interface")}${beforeWord(list("class mixin"))}`, role: "modifier", next: "main" },
      { match: /async(?=\*| *\{| *=>)|sync(?=\*)/, role: "modifier", next: "main" },
      { match: pattern`${list("get set")}${notInfix}`, role: "definitionKeyword", next: "declared" },
      {
        match: /(?:extension(?: type)?|mixin)(?= +(?:[_A-Z]|on |class |const ))/,
        role: "definitionKeyword",
        next: "class",
      },
      { match: /operator(?= *[-+*/%~<>=[&|^]+[\]=]* *\()/, role: "definitionKeyword", next: "main" },
      { match: pattern`when(?:${notInfix}|(?= [(!]))`, role: "controlKeyword", next: "main" },
      { match: /(?:import|export|part(?: of)?)(?= +r?['"])|library(?=;)/, role: "moduleKeyword", next: "main" },
      { match: pattern`${list("hide library show")}${notInfix}|deferred(?= as)`, role: "moduleKeyword", next: "main" },
    ],
    types: [
      {
        name: "standardType",
        words: list("bool double dynamic int num"),
        role: "typeName.standard",
        next: "afterType",
      },
      { name: "type", match: type, role: "typeName", next: "afterType" },
    ],
    afterType: [
      { ...space, next: "declared" },
      { match: ">", role: "angleBracket" },
      { match: "<", role: "angleBracket", next: "main" },
      { match: /\?(?![.?])/, role: "typeOperator" },
      otherwise("main"),
    ],
    declared: [
      space,
      { include: "keywords" },
      { match: "Function", role: "typeName", next: "main" },
      { match: pattern`${name}${called}`, role: "variableName.function.definition", next: "main" },
      { match: name, role: "variableName.definition", next: "main" },
      otherwise("main"),
    ],
    binding: [
      space,
      { include: "keywords" },
      { include: "types" },
      { match: pattern`${name}(?=\.)`, role: "namespace", next: "main" },
      { match: name, role: "variableName.definition", next: "main" },
      otherwise("main"),
    ],
    member: [
      { match: type, role: "typeName", next: "afterType" },
      { name: "method", match: pattern`${name}${called}`, role: "propertyName.function", next: "main" },
      { name: "property", match: name, role: "propertyName", next: "main" },
      otherwise("main"),
    ],
    class: announced(name, "className.definition"),
  },
};
