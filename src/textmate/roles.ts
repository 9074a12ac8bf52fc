// What a stack of scopes means in our roles. A scope is looked up by its longest known prefix.

/** Roles, each with the scopes that have it. */
const ROLES: Record<string, string> = {
  comment: "comment",
  lineComment: "comment.line",
  blockComment: "comment.block",
  docComment: "comment.block.documentation comment.block.javadoc comment.documentation comment.line.documentation",
  string: "string",
  "string.special": "constant.other.placeholder constant.character.format.placeholder",
  docString: "string.quoted.docstring",
  regexp: "string.regexp",
  content: "string.unquoted.plain string.unquoted.argument meta.jsx.children meta.paragraph",
  link: "string.other.link meta.link.inline meta.link.reference",
  url: "markup.underline.link",
  labelName: "entity.name.label constant.other.reference.link",
  literal: "constant",
  number: "constant.numeric",
  character: "constant.character",
  escape: "constant.character.escape",
  bool: "constant.language.boolean constant.language.bool constant.language.true constant.language.false",
  null: "constant.language.null constant.language.nil constant.language.undefined",
  atom: "constant.language constant.other.symbol constant.other.keywords constant.keyword support.constant",
  color: "constant.other.color",
  unit: "keyword.other.unit",
  keyword: "keyword storage",
  controlKeyword: "keyword.control",
  moduleKeyword: "keyword.control.import keyword.control.export keyword.control.from keyword.other.import",
  operatorKeyword:
    "keyword.operator.new keyword.operator.expression keyword.operator.word keyword.operator.logical.python",
  definitionKeyword: "storage.type",
  modifier: "storage.modifier",
  operator: "keyword.operator storage.type.function.arrow",
  arithmeticOperator: "keyword.operator.arithmetic",
  logicOperator: "keyword.operator.logical",
  bitwiseOperator: "keyword.operator.bitwise",
  compareOperator: "keyword.operator.comparison keyword.operator.relational",
  definitionOperator: "keyword.operator.assignment",
  name: "entity.name support",
  variableName: "variable",
  "variableName.definition": "variable.parameter",
  "variableName.constant": "variable.other.constant constant.other.caps",
  "variableName.function": "entity.name.function entity.name.command variable.function meta.function-call.generic",
  "variableName.function.standard": "support.function",
  "variableName.standard": "support.variable",
  self: "variable.language",
  propertyName:
    "variable.other.property variable.other.object.property variable.other.member variable.object.property " +
    "variable.other.key entity.other.attribute " +
    "meta.object-literal.key support.type.property-name support.variable.property entity.name.tag.yaml",
  typeName:
    "entity.name.type support.type storage.type.primitive storage.type.built-in entity.other.inherited-class " +
    "storage.type.java storage.type.groovy storage.type.haskell storage.type.object.array storage.type.generic " +
    "storage.type.numeric.go storage.type.string.go storage.type.boolean.go storage.type.byte.go storage.type.rune.go storage.type.error.go",
  className: "entity.name.class entity.name.type.class support.class entity.other.attribute-name.class",
  namespace:
    "entity.name.namespace entity.name.module entity.name.type.namespace entity.name.scope-resolution " +
    "entity.name.package entity.name.type.package support.other.namespace storage.modifier.import storage.modifier.package",
  macroName: "entity.name.function.macro entity.name.function.preprocessor",
  tagName: "entity.name.tag",
  attributeName: "entity.other.attribute-name",
  annotation:
    "entity.name.function.decorator punctuation.decorator storage.type.annotation entity.name.type.annotation",
  punctuation: "punctuation meta.brace meta.delimiter",
  separator: "punctuation.separator punctuation.terminator",
  derefOperator: "punctuation.accessor",
  angleBracket: "punctuation.definition.tag",
  "brace.special":
    "punctuation.definition.template-expression punctuation.section.embedded punctuation.section.interpolation",
  processingInstruction:
    "punctuation.definition.heading punctuation.definition.bold punctuation.definition.italic punctuation.definition.list " +
    "punctuation.definition.quote punctuation.definition.markdown punctuation.definition.raw",
  meta: "meta.diff.header meta.diff.range keyword.control.directive",
  contentSeparator: "meta.separator.markdown",
  heading: "entity.name.section",
  monospace: "markup.inline.raw markup.raw",
  invalid: "invalid",
};

/** These stay around the roles within them. */
const SPANS: Record<string, string> = {
  heading: "markup.heading",
  heading1: "heading.1 markup.heading.1 markup.heading.setext.1",
  heading2: "heading.2 markup.heading.2 markup.heading.setext.2",
  heading3: "heading.3 markup.heading.3",
  heading4: "heading.4 markup.heading.4",
  heading5: "heading.5 markup.heading.5",
  heading6: "heading.6 markup.heading.6",
  strong: "markup.bold",
  emphasis: "markup.italic",
  strikethrough: "markup.strikethrough",
  quote: "markup.quote",
  inserted: "markup.inserted",
  deleted: "markup.deleted",
  changed: "markup.changed",
};

/** Code within a string or a comment. */
const CODE = "meta.embedded meta.template.expression meta.interpolation source";

/** The delimiters of these are part of them. */
const PART_OF_PARENT =
  /^punctuation\.(?:definition\.(?:string|comment|variable|keyword|constant|entity|directive|inserted|deleted)|support|whitespace)/;

let table: Map<string, { role: string; span: boolean }> | undefined;

function lookUp(scope: string): { role: string; span: boolean } | undefined {
  table ??= new Map(
    [ROLES, SPANS, { none: CODE }].flatMap((roles) =>
      Object.entries(roles).flatMap(([role, scopes]) =>
        scopes.split(" ").map((one) => [one, { role, span: roles === SPANS }] as const),
      ),
    ),
  );
  for (let end = scope.length; end > 0; end = scope.lastIndexOf(".", end - 1)) {
    const found = table.get(scope.slice(0, end));
    if (found) return found;
  }
  return undefined;
}

export interface Roles {
  readonly role: string;
  /** The spans that are open, outermost first. The role may be the last of them. */
  readonly spans: readonly string[];
  /** The role of the string, comment or regular expression that is open, unless code is open within it. */
  readonly literal?: string;
}

export const NO_ROLES: Roles = { role: "none", spans: [] };

const LITERAL = /^(string|docString|regexp|character|comment|\w+Comment)\b/;

/** Within a literal these would make its brackets count as syntax. */
const SYNTAX = /^(punctuation|separator|angleBracket|literal|typeName|\w*[oO]perator)$/;

const family = (span: string): string => span.replace(/\d$/, "");

/** The roles within one more scope. */
export function rolesWithin(outer: Roles, scope: string): Roles {
  const found = PART_OF_PARENT.test(scope) && outer.role !== "none" ? undefined : lookUp(scope);
  if (!found) return outer;
  const { role, span } = found;
  const { spans, literal } = outer;
  // A heading keeps its rank.
  if (role === "heading" && spans.some((other) => family(other) === role)) return outer;
  if (span) return { role, spans: [...spans.filter((other) => family(other) !== family(role)), role], literal };
  if (literal && SYNTAX.test(role)) return { role: literal, spans, literal };
  // A key that is a string is still a key.
  if (role === "string" && outer.role === "propertyName") return outer;
  if (role === "none" || role === "content") return { role: spans.at(-1) ?? role, spans };
  if (role === "brace.special") return { role, spans };
  return { role, spans, literal: LITERAL.test(role) ? role : literal };
}
