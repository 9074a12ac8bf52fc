import { GrammarError } from "./error.js";
import { isObject, isString } from "./expect.js";

/** Throws for what is often given in a grammar's place, since a complaint about its keys would not help. */
export function refuseNonGrammar(value: unknown): void {
  const refuse = (what: string, advice: string, grammar = "grammar"): never => {
    throw new GrammarError({ grammar }, `expected a grammar, but was given ${what}`, advice);
  };
  if (!isObject(value)) return;
  if (typeof value.tokenize === "function") {
    const advice =
      "A tokenizer is ready to use, and no longer has its rules. A shipped language exports both: " +
      'import { grammar } from "relex/languages/…".';
    refuse("a compiled tokenizer", advice, isString(value.name) ? value.name : undefined);
  }
  if (typeof value.then === "function") refuse("a promise", "Await it.");
  if (ArrayBuffer.isView(value)) refuse("bytes", "Give a saved tokenizer to load, and JSON text to JSON.parse.");
  if (!value.rules && isObject(value.grammar)) refuse("a module", 'Give its export "grammar".');
}
