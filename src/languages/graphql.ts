// GraphQL (October 2021): operations and schemas. No word is reserved, so `type` is a keyword only outside all brackets,
// which therefore go on the stack. A definition at the margin empties it, so that an open bracket reaches no further.
import { lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";

const name = /[A-Za-z_]\w*/;
const key = pattern`${name}(?=[ \t]*:)`;
const operations = ["query", "mutation", "subscription"];
const types = ["type", "interface", "input", "union", "scalar"];
const definitions = [...operations, ...types, "enum", "fragment", "extend", "directive", "schema"];
const escaped = /["\\/bfnrt]|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}/;

const nested: Rule[] = [
  {
    match: pattern("m")`^${definitions} +(?:@|${name} *(?:[({=@]|on |implements ))`,
    pop: "all",
    next: "main",
    rescan: true,
  },
  { match: "}", role: "brace", pop: true },
  { match: ")", role: "paren", pop: true },
];

const words: Rule[] = [
  { name: "bool", words: ["true", "false"], role: "bool" },
  { name: "null", words: ["null"], role: "null" },
  { name: "enumValue", match: name, role: "variableName.constant" },
];

const pop: Rule = { match: /[^]/, pop: true, rescan: true };

export const grammar: Grammar = {
  name: "graphql",
  aliases: ["gql", "graphqls"],
  editor: { lineComment: "#", quotes: ['"', '"""'], wordChars: "$", continueAfter: ["="], continueBefore: ["|", "&"] },
  rules: [
    { name: "operation", words: operations, role: "definitionKeyword", next: "operationName" },
    { name: "fragment", words: ["fragment"], role: "definitionKeyword", next: "operationName" },
    { name: "typeDefinition", words: types, role: "definitionKeyword", next: "typeName" },
    { words: ["enum"], role: "definitionKeyword", next: "enumName" },
    { words: ["schema"], role: "definitionKeyword", next: "typeHead" },
    { words: ["directive"], role: "definitionKeyword", next: "directiveName" },
    { name: "keyword", words: ["extend", "implements", "on", "repeatable"], role: "keyword" },
    { name: "type", match: name, role: "typeName" },
    { match: "{", role: "brace", push: "selections" },
    { match: "(", role: "paren", push: "fields" },
    { match: "}", role: "brace" },
    { match: ")", role: "paren" },
    { match: "=", role: "definitionOperator" },
    { include: "anywhere" },
  ],
  modes: {
    trivia: [{ name: "whitespace", match: /\s+/, role: "whitespace" }, lineComment("#", { name: "comment" })],
    anywhere: [
      { include: "trivia" },
      quoted('"', { name: "string", escaped }),
      quoted('"""', {
        name: "blockString",
        multiline: true,
        escape: false,
        special: "\\",
        rules: [{ match: '\\"""', role: "escape" }],
      }),
      { name: "number", match: /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, role: "number" },
      { name: "variable", match: pattern`\$${name}?`, role: "variableName" },
      { match: pattern`@${name}(?=[ \t]*\()`, role: "annotation", push: "value" },
      { name: "directive", match: pattern`@${name}?`, role: "annotation" },
      { match: /[[\]]/, role: "squareBracket" },
      { match: /[!|&]/, role: "typeOperator" },
      { match: /[,:]/, role: "separator" },
    ],

    operationName: [
      { include: "trivia" },
      { match: name, role: "variableName.function.definition", next: "main" },
      otherwise("main"),
    ],
    directiveName: [
      { include: "trivia" },
      { match: pattern`@${name}`, role: "annotation.definition", next: "main" },
      otherwise("main"),
    ],
    typeName: [
      { include: "trivia" },
      { match: name, role: "typeName.definition", next: "typeHead" },
      otherwise("typeHead"),
    ],
    enumName: [
      { include: "trivia" },
      { match: name, role: "typeName.definition", next: "enumHead" },
      otherwise("enumHead"),
    ],
    typeHead: [{ match: "{", role: "brace", next: "main", push: "fields" }, { include: "main" }],
    enumHead: [{ match: "{", role: "brace", next: "main", push: "enumValues" }, { include: "main" }],

    // Definitions of fields, arguments and variables.
    fields: [
      ...nested,
      { match: pattern`${name}(?=[ \t]*[:(])`, role: "propertyName.definition" },
      { match: pattern`\$${name}`, role: "variableName.definition" },
      { name: "type", match: name, role: "typeName" },
      { match: "(", role: "paren", push: "fields" },
      { match: "=", role: "definitionOperator", push: "value" },
      { include: "anywhere" },
    ],
    enumValues: [...nested, { match: name, role: "variableName.constant.definition" }, { include: "anywhere" }],

    selections: [
      ...nested,
      { name: "alias", match: key, role: "propertyName.definition" },
      { name: "field", match: name, role: "propertyName" },
      { match: "{", role: "brace", push: "selections" },
      { match: "(", role: "paren", push: "values" },
      { match: "...", role: "punctuation", push: "spread" },
      { include: "anywhere" },
    ],
    spread: [
      { include: "trivia" },
      { match: "on", role: "keyword", next: "condition" },
      { match: name, role: "variableName.function", pop: true },
      pop,
    ],
    condition: [{ include: "trivia" }, { match: name, role: "typeName", pop: true }, pop],

    // One value, or the arguments of a directive.
    value: [
      { include: "trivia" },
      ...words.map((rule) => ({ ...rule, pop: true })),
      { match: "(", role: "paren", next: "values" },
      { match: "[", role: "squareBracket", next: "values" },
      { match: "{", role: "brace", next: "values" },
      pop,
    ],
    values: [
      ...nested,
      { name: "argument", match: key, role: "attributeName" },
      ...words,
      { match: "{", role: "brace", push: "values" },
      { match: "[", role: "squareBracket", push: "values" },
      { match: "]", role: "squareBracket", pop: true },
      { include: "anywhere" },
    ],
  },
};
