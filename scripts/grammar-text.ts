import type { Grammar } from "../src/grammar/types.js";

/** A string of more characters than this is written once. */
const LONG = 30;

/** A grammar in the form that src/grammar/shipped.ts describes and reads. */
export function grammarText(grammar: Grammar, embedded: readonly Grammar[]): string {
  const numbers = new Map<unknown, number>([[undefined, -1], ...embedded.map((one, index) => [one, index] as const)]);
  const uses = new Map<unknown, number>();
  const count = (value: unknown): void => {
    if (numbers.has(value) || !(typeof value === "string" ? value.length > LONG : value instanceof Object)) return;
    uses.set(value, (uses.get(value) ?? 0) + 1);
    if (uses.get(value) === 1 && value instanceof Object) Object.values(value).forEach(count);
  };
  count(grammar);

  const list: unknown[] = [];
  const spell = (value: unknown): unknown => {
    if (value instanceof RegExp) return { "#": [value.source, value.flags] };
    if (Array.isArray(value)) return value.map(refer);
    if (!(value instanceof Object)) return value;
    if (Object.getPrototypeOf(value) !== Object.prototype || "#" in value) {
      throw new Error('a shipped grammar must be plain data, without the key "#"');
    }
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, refer(field)]));
  };
  const refer = (value: unknown): unknown => {
    if (!numbers.has(value)) {
      if ((uses.get(value) ?? 1) === 1) return spell(value);
      numbers.set(value, embedded.length + list.push(spell(value)) - 1);
    }
    return { "#": numbers.get(value) };
  };
  const root = spell(grammar);
  return JSON.stringify([...list, root]);
}
