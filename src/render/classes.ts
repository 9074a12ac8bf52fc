// The classes that `classHighlighter` of @lezer/highlight gives each tag, restated so that rendering loads without
// that package. A test compares the two for every tag and every set of modifiers. It has none for `monospace`
// and `strikethrough`, which get their own here.

/** By class, less its prefix, the tags that have it. The empty key holds the tags without a class. */
const TAGS: Readonly<Record<string, string>> = {
  "": "name content contentSeparator list quote changed",
  atom: "atom",
  bool: "bool",
  className: "className",
  comment: "comment lineComment blockComment docComment",
  deleted: "deleted",
  emphasis: "emphasis",
  heading: "heading heading1 heading2 heading3 heading4 heading5 heading6",
  inserted: "inserted",
  invalid: "invalid",
  keyword: "keyword self null unit modifier operatorKeyword controlKeyword definitionKeyword moduleKeyword",
  labelName: "labelName",
  link: "link",
  literal: "literal color",
  macroName: "macroName",
  meta: "meta documentMeta annotation processingInstruction",
  monospace: "monospace",
  namespace: "namespace",
  number: "number integer float",
  operator:
    "operator derefOperator arithmeticOperator logicOperator bitwiseOperator compareOperator updateOperator " +
    "definitionOperator typeOperator controlOperator",
  propertyName: "propertyName attributeName",
  punctuation: "punctuation separator bracket angleBracket squareBracket paren brace",
  strikethrough: "strikethrough",
  string: "string docString character attributeValue",
  string2: "regexp escape",
  strong: "strong",
  typeName: "typeName tagName",
  url: "url",
  variableName: "variableName",
};

/** A class, a modifier, and the classes that the two make. The first row that fits counts. */
const MODIFIED: readonly (readonly [string, string, readonly string[]])[] = [
  ["string", "special", ["string2"]],
  ["propertyName", "definition", ["propertyName", "definition"]],
  ["variableName", "definition", ["variableName", "definition"]],
  ["variableName", "local", ["variableName", "local"]],
  ["variableName", "special", ["variableName2"]],
];

let classByTag: Map<string, string> | undefined;

/** A role's classes, less their prefix, or undefined for a custom role. An unknown modifier is passed over. */
export function stockClasses(role: string): readonly string[] | undefined {
  const [tag, ...modifiers] = role.split(".");
  if (tag === "none" || tag === "whitespace") return [];
  classByTag ??= new Map(Object.entries(TAGS).flatMap(([name, tags]) => tags.split(" ").map((tag) => [tag, name])));
  const name = classByTag.get(tag);
  if (name === undefined) return undefined;
  const row = MODIFIED.find(([plain, modifier]) => plain === name && modifiers.includes(modifier));
  return row ? row[2] : name ? [name] : [];
}

/** The value of a role's class attribute. It holds only ASCII letters, digits, `-`, `_` and spaces. */
export function classOf(role: string): string {
  return (stockClasses(role) ?? customClasses(role)).map((name) => `tok-${name}`).join(" ");
}

function customClasses(role: string): string[] {
  const parts = role.split(".").map((part) => part.replace(/[^\w-]/gu, (c) => `_${c.codePointAt(0)?.toString(16)}_`));
  return parts.length > 1 ? [parts[0], parts.join("-")] : parts;
}
