import { type Expectation, isObject, isString } from "./expect.js";

/** Former names of a grammar's rules and modes, each with its successor. A name that is in use stands for itself. */
export interface Renamed {
  /** A rule that only went to another mode is its own successor. */
  readonly rules?: Readonly<Record<string, string>>;
  readonly modes?: Readonly<Record<string, string>>;
}

export const RENAMED: Expectation = [
  'of the form { rules: { old: "new" }, modes: { old: "new" } }',
  (value) =>
    isObject(value) &&
    Object.entries(value).every(
      ([key, table]) =>
        ["rules", "modes"].includes(key) &&
        (table === undefined || (isObject(table) && Object.values(table).every(isString))),
    ),
];

export function successor(table: Renamed["rules"], name: string): string | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The first of `name` and its successors that is in use. */
export function current(table: Renamed["rules"], name: string, inUse: (name: string) => boolean): string | undefined {
  const tried = new Set([name]);
  for (const candidate of tried) {
    if (inUse(candidate)) return candidate;
    tried.add(successor(table, candidate) ?? candidate);
  }
  return undefined;
}
