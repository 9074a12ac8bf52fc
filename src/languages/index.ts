import type { Tokenizer } from "../retokenize/tokenizer.js";
import { findLanguage } from "./find.js";

/**
 * Loads the tokenizer of a shipped language by its name, an alias, or the name or path of a file, in any letter
 * case. Resolves to undefined when no language fits. A template goes over the language that the rest of the name
 * gives, as in site.yml.j2.
 */
export async function loadLanguage(nameOrFile: string): Promise<Tokenizer | undefined> {
  if (typeof nameOrFile !== "string") {
    throw new TypeError(`loadLanguage takes a language name or a file name as a string, not ${typeof nameOrFile}`);
  }
  return findLanguage(nameOrFile);
}
