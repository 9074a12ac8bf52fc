// A shipped grammar is text until someone reads it, so a program that only tokenizes spends nothing on making it.
//
// The text is JSON: a list of values, of which the last is the grammar. Within a value, `{ "#": n }` stands for an
// earlier value, so that a rule in several modes stays one object, and `{ "#": [source, flags] }` for a RegExp. The
// numbers count from the embedded grammars, which come before the list; -1 is undefined.
import type { Grammar } from "./types.js";

export function shippedGrammar(keys: readonly string[], json: string, embedded: readonly Grammar[]): Grammar {
  let fields: Record<string, unknown> | undefined;
  const read = (): Record<string, unknown> => (fields ??= revive(json, embedded));
  const grammar = {} as Grammar;
  for (const key of keys) {
    const set = (value: unknown): unknown => (read()[key] = value);
    Object.defineProperty(grammar, key, { enumerable: true, configurable: true, get: () => read()[key], set });
  }
  return grammar;
}

function revive(json: string, embedded: readonly Grammar[]): Record<string, unknown> {
  const values: unknown[] = [...embedded];
  const link = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    const fields = value as Record<string, unknown>;
    const reference = fields["#"] as number | [string, string] | undefined;
    if (reference !== undefined) return typeof reference === "number" ? values[reference] : new RegExp(...reference);
    for (const key of Object.keys(fields)) fields[key] = link(fields[key]);
    return fields;
  };
  for (const value of JSON.parse(json)) values.push(link(value));
  return values.pop() as Record<string, unknown>;
}
