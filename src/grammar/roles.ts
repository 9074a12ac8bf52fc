type Family =
  | "comment"
  | "variableName"
  | "typeName"
  | "propertyName"
  | "string"
  | "escape"
  | "number"
  | "regexp"
  | "keyword"
  | "operator"
  | "punctuation"
  | "whitespace"
  | "none";

/**
 * A `@lezer/highlight` tag name with optional modifiers (`variableName.function`), `whitespace` or `none`.
 * Any other string is a custom role; the union only gives editors something to suggest.
 */
export type Role = Family | (string & {});
