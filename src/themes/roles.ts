// The scopes that stand for our roles: those that VS Code's own grammars give such tokens, since themes are made for them.

import type { Scope } from "../tree/node.js";

/** Outermost first. A theme that has no rule for an inner scope falls back on the outer ones. */
const SCOPES: Readonly<Record<string, string>> = {
  none: "",
  whitespace: "",
  content: "",
  comment: "comment",
  lineComment: "comment.line.double-slash",
  blockComment: "comment.block",
  docComment: "comment.block.documentation",
  name: "variable.other",
  variableName: "variable.other.readwrite",
  "variableName.function": "entity.name.function",
  "variableName.function.standard": "support.function.builtin",
  "variableName.constant": "variable.other.constant",
  "variableName.standard": "support.variable",
  "variableName.special": "variable.language",
  typeName: "entity.name.type",
  "typeName.standard": "support.type.primitive",
  tagName: "meta.tag entity.name.tag",
  propertyName: "variable.other.property",
  "propertyName.function": "entity.name.function.member",
  "propertyName.definition": "support.type.property-name",
  attributeName: "meta.tag entity.other.attribute-name",
  className: "entity.name.type.class",
  "className.standard": "support.class",
  labelName: "entity.name.label",
  namespace: "entity.name.type.module entity.name.namespace",
  macroName: "entity.name.function.macro",
  string: "string.quoted.double",
  "string.special": "string.template",
  docString: "string.quoted.docstring.multi",
  character: "string.quoted.single",
  attributeValue: "meta.tag string.quoted.double",
  literal: "constant.other",
  number: "constant.numeric",
  integer: "constant.numeric.integer",
  float: "constant.numeric.float",
  bool: "constant.language.boolean",
  regexp: "string.regexp",
  escape: "string.quoted.double constant.character.escape",
  color: "constant.other.color.rgb-value",
  url: "markup.underline.link",
  keyword: "keyword.other",
  self: "variable.language.this",
  null: "constant.language.null",
  atom: "constant.language",
  unit: "constant.numeric keyword.other.unit",
  modifier: "storage.modifier",
  operatorKeyword: "keyword.operator.expression",
  controlKeyword: "keyword.control",
  definitionKeyword: "storage.type",
  moduleKeyword: "keyword.control.import",
  operator: "keyword.operator",
  derefOperator: "punctuation.accessor",
  arithmeticOperator: "keyword.operator.arithmetic",
  logicOperator: "keyword.operator.logical",
  bitwiseOperator: "keyword.operator.bitwise",
  compareOperator: "keyword.operator.comparison",
  updateOperator: "keyword.operator.assignment.compound",
  definitionOperator: "keyword.operator.assignment",
  typeOperator: "keyword.operator.type",
  controlOperator: "keyword.operator.ternary",
  punctuation: "punctuation",
  separator: "punctuation.separator",
  bracket: "punctuation.section",
  angleBracket: "meta.tag punctuation.definition.tag",
  squareBracket: "meta.brace.square",
  paren: "meta.brace.round",
  brace: "punctuation.definition.block",
  "brace.special": "punctuation.definition.template-expression",
  heading: "markup.heading entity.name.section",
  contentSeparator: "meta.separator",
  list: "markup.list",
  quote: "markup.quote",
  emphasis: "markup.italic",
  strong: "markup.bold",
  link: "string.other.link",
  monospace: "markup.inline.raw",
  strikethrough: "markup.strikethrough",
  meta: "keyword.control.directive",
  documentMeta: "meta.tag.metadata.doctype entity.name.tag",
  annotation: "meta.decorator entity.name.function.decorator",
  processingInstruction: "keyword.control.directive",
  inserted: "markup.inserted",
  deleted: "markup.deleted",
  changed: "markup.changed",
  invalid: "invalid.illegal",
};

/** A custom role is its own scope. Of a standard one, the entry with the most of its modifiers counts. */
export function scopesOfRole(role: string): string[] {
  const [tag, ...modifiers] = role.replace(/^heading[1-6](?=\.|$)/, "heading").split(".");
  if (!Object.hasOwn(SCOPES, tag)) return [role];
  const [best] = Object.keys(SCOPES)
    .map((key) => key.split("."))
    .filter(([first, ...rest]) => first === tag && rest.every((modifier) => modifiers.includes(modifier)))
    .sort((a, b) => b.length - a.length);
  return SCOPES[best.join(".")].split(" ").filter(Boolean);
}

const ROOT: Scope = { name: "source", parent: null };

/** The stack for a token's roles, outermost first. */
export function scopeOfRoles(roles: readonly string[]): Scope {
  // Within a span, such as a heading, this role is the span's mark and no directive.
  const names = roles.flatMap((role, index) =>
    index > 0 && role === "processingInstruction" ? "punctuation.definition" : scopesOfRole(role),
  );
  return names.reduce((parent: Scope, name) => ({ name, parent }), ROOT);
}
