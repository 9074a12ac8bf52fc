// The token names that Monaco's own themes colour. Monaco also reads "comment", "string" and "regexp" in a name, and
// neither pairs nor closes brackets there.

import { ROLES } from "../grammar/roles.js";

/** For each name, the role whose look it has in a VS Code theme, and then any other roles that get it. */
export const NAMES: Readonly<Record<string, readonly string[]>> = {
  comment: ROLES.comment,
  string: ["string", "docString", "character"],
  "string.escape": ["escape"],
  regexp: ["regexp"],
  number: ["number", "integer", "float", "unit", "color", "inserted"],
  constant: ["literal"],
  keyword: [...ROLES.keyword.filter((role) => role !== "unit"), "bool", ...ROLES.heading, "contentSeparator"],
  identifier: ["variableName", "name", "propertyName", "labelName", "macroName"],
  "variable.predefined": ["variableName.standard", "variableName.special"],
  variable: ["monospace", "changed"],
  key: ["propertyName.definition"],
  type: ["typeName", "className", "namespace"],
  tag: ["tagName"],
  "attribute.name": ["attributeName"],
  "attribute.value.string": ["attributeValue"],
  "attribute.value": ["link", "url"],
  operator: ROLES.operator,
  delimiter: ROLES.punctuation,
  annotation: ["annotation"],
  metatag: ["meta", "documentMeta", "processingInstruction"],
  emphasis: ["emphasis"],
  strong: ["strong"],
  invalid: ["invalid", "deleted"],
};

export const PLAIN = "source";

const byRole = new Map(Object.entries(NAMES).flatMap(([name, roles]) => roles.map((role) => [role, name] as const)));
const standard = new Set<string>(Object.values(ROLES).flat());

/** The name of the innermost role that has one. A custom role is its own name. */
export function nameOf(roles: readonly string[]): string {
  for (const role of [...roles].reverse()) {
    const [tag, ...modifiers] = role.split(".");
    if (!standard.has(tag)) return role;
    const name = modifiers.map((modifier) => byRole.get(`${tag}.${modifier}`)).find(Boolean) ?? byRole.get(tag);
    if (name) return name;
  }
  return PLAIN;
}
