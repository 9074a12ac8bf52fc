// Finds shipped languages by the names that people give them.
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { type LanguageEntry, registry, shippedLanguage } from "./registry.js";

function byFile(file: string): LanguageEntry | undefined {
  const extension = file.includes(".") && file.slice(file.lastIndexOf(".") + 1);
  const fits = (name: string): boolean => (name.endsWith("*") ? file.startsWith(name.slice(0, -1)) : file === name);
  return (
    registry.find(({ fileNames }) => fileNames.includes(file)) ??
    registry.find(({ extensions }) => extension && extensions.includes(extension)) ??
    registry.find(({ fileNames }) => fileNames.some(fits))
  );
}

/** A bare extension counts ("mjs"), but not as the last part of a path: "bin/js" is no JavaScript file. */
export function byName(name: string): LanguageEntry | undefined {
  return shippedLanguage(name) ?? registry.find(({ extensions }) => extensions.includes(name.toLowerCase()));
}

export async function findLanguage(query: string): Promise<Tokenizer | undefined> {
  const name = query.trim().toLowerCase();
  const file = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1);
  const tokenizer = await (byName(name) ?? byFile(file))?.load();
  // A template's host is named by what stands before its extension, as in site.yml.j2.
  const inner = tokenizer?.host && byFile(file.slice(0, Math.max(file.lastIndexOf("."), 0)));
  const host = inner && (await inner.load());
  return host && !host.host && host !== tokenizer.host ? tokenizer.withHost(host) : tokenizer;
}
