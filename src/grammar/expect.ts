import { GrammarError, type Location, quote, suggest } from "./error.js";

/** What a key must hold, in words and as a check. */
export type Expectation = readonly [string, (value: unknown) => boolean];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isString = (value: unknown): value is string => typeof value === "string";

/** `every` alone would pass over the holes of a sparse list. */
export const isListOf = (value: unknown, check: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && Array.from(value).every(check);

export const FLAG: Expectation = ["true or false", (value) => typeof value === "boolean"];
export const STRINGS: Expectation = ["a list of strings", (value) => isListOf(value, isString)];

export function checkKeys(value: object, keys: Record<string, Expectation>, location: Location): void {
  for (const [key, held] of Object.entries(value)) {
    if (!Object.hasOwn(keys, key)) {
      throw new GrammarError(location, `unknown key ${quote(key)}`, suggest(key, Object.keys(keys), "keys"));
    }
    const [expected, check] = keys[key];
    if (held !== undefined && !check(held)) throw new GrammarError(location, `"${key}" must be ${expected}`);
  }
}
