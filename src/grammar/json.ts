import { GrammarError } from "./error.js";
import { isObject } from "./expect.js";
import type { Grammar } from "./types.js";
import { checkGrammar } from "./validate.js";

/** A grammar as JSON text, in which each RegExp is `{ source, flags }`. `compile` takes what `JSON.parse` makes of it. */
export function stringifyGrammar(grammar: Grammar): string {
  checkGrammar(grammar);
  const replace = (_key: string, value: unknown): unknown => {
    if (!isObject(value)) return value;
    if (typeof value.tokenize === "function") {
      const problem = "a compiled tokenizer has no JSON form";
      throw new GrammarError({ grammar: grammar.name ?? "grammar" }, problem, 'List its grammar in "languages".');
    }
    return typeof value.source === "string" ? { source: value.source, flags: value.flags || undefined } : value;
  };
  return JSON.stringify(grammar, replace, 2);
}
