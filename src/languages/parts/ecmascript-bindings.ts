// The names that JavaScript declares: parameters, patterns and imports. A list of parameters or a pattern is a push, so
// that a comma within it announces the next name whatever default value came before.
import type { Change } from "../../grammar/derive.js";
import { pattern } from "../../grammar/pattern.js";
import type { Regex, Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";
import { bindings, list, name, number, word } from "./ecmascript.js";

const rest = /(?:[^();]|\([^();]*\))*/;

/** What follows a `(` up to its `)`, if that could be parameters. Most arguments fail at their second token. */
export const parameterList = pattern`\s*(?:(?:[{[/.]|${word}(?:,| ?=[^=>]| /[*/]))${rest}|${word}\s*)?\)`;

/** The `(` of parameters, if `before` follows it. Its `)` returns to "afterParameters". */
export function parameters(rule: string, before?: Regex): Rule {
  const match = before ? pattern`\((?=${before})` : "(";
  return { name: rule, match, role: "paren", next: "afterParameters", push: "parameters" };
}

export const method = { role: "propertyName.function.definition", next: "beforeParameters" } as const;

const methodDefinition: Rule = {
  name: "methodDefinition",
  match: pattern`${name}(?=\(${parameterList} ?\{)`,
  ...method,
};

/**
 * Tells a method without a modifier from a call, by the brace after its parameters. That takes every call at the start
 * of a statement off the hot loop, so JavaScript itself does without.
 */
export const methodChanges: Change[] = [
  { add: methodDefinition, before: "arrowParameter" },
  {
    replace: "otherwise",
    with: [{ include: "nesting" }, { include: "keywords" }, methodDefinition, { include: "main" }],
    mode: "statement",
  },
  { update: "otherwise", with: { next: "member" }, mode: "parens" },
];

const patterns: Rule[] = [
  { name: "objectPattern", match: "{", role: "brace", next: "bound", push: "objectPattern" },
  { name: "arrayPattern", match: "[", role: "squareBracket", next: "bound", push: "arrayPattern" },
];

const square = "squareBracket";
export const bindingPunctuation: Rule[] = [
  { name: "nextBinding", match: ",", inside: ["parameters", "arrayPattern"], role: "separator", next: "parameter" },
  { name: "nextKey", match: ",", inside: "objectPattern", role: "separator", next: "objectPattern" },
  { name: "parametersEnd", match: ")", inside: "parameters", role: "paren", pop: true },
  { name: "objectPatternEnd", match: "}", inside: "objectPattern", role: "brace", pop: true },
  { name: "bracketsEnd", match: "]", inside: ["arrayPattern", "brackets"], role: square, pop: true },
  { name: "brackets", match: "[", inside: [...bindings, "brackets"], role: square, next: "operator", push: "brackets" },
  { name: "openPattern", match: ")", inside: ["objectPattern", "arrayPattern"], pop: true, rescan: true },
];

const statement: Rule = {
  name: "statementForName",
  match: pattern`${list("class const export function if import let return var")}(?![\r\n])`,
  next: "main",
  rescan: true,
};

export const bindingModes: Record<string, Rule[]> = {
  binding: [
    // A keyword that ends its line is more likely half-typed than followed by its name on the next.
    { match: /(?<=[a-z])[ \t]*[\r\n]\s*/, role: "whitespace", next: "main" },
    { include: "trivia" },
    statement,
    { name: "binding", match: name, role: "variableName.definition", next: "bound" },
    ...patterns,
    otherwise("main"),
  ],
  bound: [
    { name: "boundComma", match: ",", inside: bindings, next: "main", rescan: true },
    { name: "nextVariable", match: ",", role: "separator", next: "binding" },
    { name: "patternColon", match: ":", inside: "objectPattern", role: "punctuation", next: "parameter" },
    { name: "space", match: / +/, role: "whitespace" },
    { name: "initializer", match: /=(?![=>])/, role: "definitionOperator", next: "initializer" },
    otherwise("undecided"),
  ],
  // Past a literal, a comma still belongs to the declaration.
  initializer: [
    { name: "space", match: / +/, role: "whitespace" },
    { name: "number", match: number, role: "number", next: "initialized" },
    otherwise("main"),
  ],
  initialized: [{ name: "initializedComma", match: ",", next: "bound", rescan: true }, otherwise("operator")],

  beforeParameters: [{ include: "trivia" }, parameters("parameters"), otherwise("operator")],
  afterParameters: [otherwise("operator")],
  parameters: [otherwise("parameter")],
  arrayPattern: [otherwise("parameter")],
  brackets: [otherwise("main")],
  parameter: [
    { include: "trivia" },
    statement,
    { name: "parameter", match: name, role: "variableName.definition", next: "bound" },
    { name: "rest", match: "...", role: "punctuation" },
    ...patterns,
    otherwise("main"),
  ],
  objectPattern: [
    { include: "trivia" },
    { name: "patternKey", match: pattern`${name}(?=:)`, role: "propertyName", next: "bound" },
    statement,
    { name: "quotedPatternKey", match: /"[^"\\\r\n]*"|'[^'\\\r\n]*'/, role: "string", next: "bound" },
    { name: "computedPatternKey", match: "[", role: square, next: "bound", push: "brackets" },
    { name: "parameter", match: name, role: "variableName.definition", next: "bound" },
    otherwise("parameter"),
  ],

  importClause: [
    { include: "trivia" },
    statement,
    { name: "importAs", match: /as(?=\s)/, role: "operatorKeyword" },
    { name: "importDefault", match: "default", role: "controlKeyword" },
    { name: "importFrom", match: /from(?= ?["'])/, role: "moduleKeyword", next: "specifier" },
    { name: "renamedImport", match: pattern`${name}(?= as )`, role: "variableName" },
    { name: "importedName", match: name, role: "variableName.definition" },
    { name: "importBrace", match: /[{}]/, role: "brace" },
    { name: "importComma", match: ",", role: "separator" },
    { name: "importStar", match: "*", role: "modifier" },
    otherwise("specifier"),
  ],
};
