import type { Tokenizer } from "../retokenize/tokenizer.js";
import { type LanguageEntry, registry, shippedLanguage } from "./registry.js";

function findLanguage(query: string): LanguageEntry | undefined {
  const name = query.trim().toLowerCase();
  const file = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  // A bare extension counts ("mjs"), but not as the last part of a path: "bin/js" is no JavaScript file.
  const extension = name.slice(name.lastIndexOf(".") + 1);
  return (
    shippedLanguage(name) ??
    registry.find((entry) => entry.fileNames.includes(file)) ??
    registry.find((entry) => entry.extensions.includes(extension))
  );
}

/**
 * Loads the tokenizer of a shipped language by its name, an alias, or the name or path of a file, in any letter
 * case. Resolves to undefined when no language fits.
 */
export async function loadLanguage(nameOrFile: string): Promise<Tokenizer | undefined> {
  if (typeof nameOrFile !== "string") {
    throw new TypeError(`loadLanguage takes a language name or a file name as a string, not ${typeof nameOrFile}`);
  }
  return findLanguage(nameOrFile)?.load();
}
