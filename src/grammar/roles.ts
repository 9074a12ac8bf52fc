/** The standard roles by family: the tags of `@lezer/highlight`, and two of our own that have no colour. */
export const ROLES = {
  comment: ["comment", "lineComment", "blockComment", "docComment"],
  name: [
    "name",
    "variableName",
    "typeName",
    "tagName",
    "propertyName",
    "attributeName",
    "className",
    "labelName",
    "namespace",
    "macroName",
  ],
  string: ["string", "docString", "character", "attributeValue"],
  literal: ["literal", "number", "integer", "float", "bool", "regexp", "escape", "color", "url"],
  keyword: [
    "keyword",
    "self",
    "null",
    "atom",
    "unit",
    "modifier",
    "operatorKeyword",
    "controlKeyword",
    "definitionKeyword",
    "moduleKeyword",
  ],
  operator: [
    "operator",
    "derefOperator",
    "arithmeticOperator",
    "logicOperator",
    "bitwiseOperator",
    "compareOperator",
    "updateOperator",
    "definitionOperator",
    "typeOperator",
    "controlOperator",
  ],
  punctuation: ["punctuation", "separator", "bracket", "angleBracket", "squareBracket", "paren", "brace"],
  heading: ["heading", "heading1", "heading2", "heading3", "heading4", "heading5", "heading6"],
  content: ["content", "contentSeparator", "list", "quote", "emphasis", "strong", "link", "monospace", "strikethrough"],
  meta: ["meta", "documentMeta", "annotation", "processingInstruction"],
  other: ["inserted", "deleted", "changed", "invalid"],
  plain: ["whitespace", "none"],
} as const;

export const MODIFIERS = ["definition", "constant", "function", "standard", "local", "special"] as const;

type Name = (typeof ROLES)[keyof typeof ROLES][number];

/**
 * A `@lezer/highlight` tag name with optional modifiers (`variableName.function`), `whitespace` or `none`.
 * Any other string is a custom role; the union only gives editors something to suggest.
 */
export type Role = Name | `${Exclude<Name, "whitespace" | "none">}.${(typeof MODIFIERS)[number]}` | (string & {});
