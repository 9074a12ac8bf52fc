import { ROLES } from "../grammar/roles.js";

/** The protocol's standard token types and modifiers, for a server's capabilities. */
export const legend: { tokenTypes: string[]; tokenModifiers: string[] } = {
  tokenTypes: (
    "namespace type class enum interface struct typeParameter parameter variable property enumMember event " +
    "function method macro keyword modifier comment string number regexp operator decorator"
  ).split(" "),
  tokenModifiers:
    "declaration definition readonly static deprecated abstract async modification documentation defaultLibrary".split(
      " ",
    ),
};

/** Token types, each with its roles. Of two entries for a role the later counts. */
const TYPES: Record<string, readonly string[]> = {
  comment: ROLES.comment,
  string: [...ROLES.string, "literal", "url", "link", "monospace"],
  keyword: [...ROLES.keyword, ...ROLES.heading, "bool"],
  operator: ROLES.operator,
  number: ["number", "integer", "float", "color", "unit"],
  regexp: ["regexp", "escape"],
  modifier: ["modifier"],
  variable: ["name", "variableName", "labelName"],
  property: ["propertyName", "attributeName"],
  type: ["typeName", "tagName"],
  class: ["className"],
  namespace: ["namespace"],
  macro: ["macroName", "meta", "documentMeta", "processingInstruction"],
  decorator: ["annotation"],
};

const typeOf = new Map(Object.entries(TYPES).flatMap(([type, roles]) => roles.map((role) => [role, type] as const)));

const CALLED: Record<string, string> = { variable: "function", property: "method" };

/** By a role's modifier, or by its name. */
const MODIFIERS = new Map([
  ["definition", "definition"],
  ["constant", "readonly"],
  ["standard", "defaultLibrary"],
  ["docComment", "documentation"],
  ["docString", "documentation"],
]);

/** An index into the legend's types, and a bit for each of its modifiers. */
export type Encoded = readonly [type: number, modifiers: number];

export function encodeRole(role: string): Encoded | null {
  const parts = role.split(".");
  const type = typeOf.get(parts[0]);
  if (!type) return null;
  let modifiers = 0;
  for (const part of parts) {
    const modifier = MODIFIERS.get(part);
    if (modifier) modifiers |= 1 << legend.tokenModifiers.indexOf(modifier);
  }
  return [legend.tokenTypes.indexOf((parts.includes("function") && CALLED[type]) || type), modifiers];
}
