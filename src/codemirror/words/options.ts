import { Tag, tags } from "@lezer/highlight";
import type { Dictionary } from "../../words/dictionary.js";

export interface WordsOptions {
  /** Where words count; anywhere if left out. `comment` also covers `comment.special` and `lineComment`, as in a theme. */
  readonly roles?: readonly string[];
  readonly ignoreCase?: boolean;
}

export function checkArguments(caller: string, dictionary: Dictionary, { roles }: WordsOptions): void {
  if (typeof dictionary?.findAll !== "function") {
    throw new TypeError(`${caller}: expected a Dictionary, from relex/words.`);
  }
  if (roles !== undefined && !(Array.isArray(roles) && roles.every((role) => typeof role === "string"))) {
    throw new TypeError(`${caller}: roles must be a list of strings, such as ["comment"].`);
  }
}

/** Tells whether a role is one of these or a kind of one. */
export function roleTest(roles: readonly string[]): (role: string) => boolean {
  const known = new Map<string, boolean>();
  return (role) => {
    if (!known.has(role)) {
      const isChosen = roles.some((chosen) => covers(chosen, role));
      known.set(role, isChosen);
    }
    return known.get(role)!;
  };
}

function covers(chosen: string, role: string): boolean {
  const [family, ...wanted] = chosen.split(".");
  const [name, ...modifiers] = role.split(".");
  const byName: Readonly<Record<string, unknown>> = tags;
  const tag = byName[name];
  const isKind = name === family || (tag instanceof Tag && tag.set.some((parent) => parent === byName[family]));
  return isKind && wanted.every((modifier) => modifiers.includes(modifier));
}
