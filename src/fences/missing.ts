// Markdown's fences may name any shipped language. Only the grammar knows what a fence is, so the scanner tells which
// languages a text lacks.
import { type LanguageEntry, registry, shippedLanguage } from "../languages/registry.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { ownTokenizer, TableTokenizer } from "../scan/tokenizer.js";

const hasFences = (tokenizer: Tokenizer): boolean =>
  tokenizer.name === "markdown" && tokenizer instanceof TableTokenizer;

/** A tokenizer that gives the same tokens, and tells `want` once of each shipped language that its texts lack. */
export function watchFences(tokenizer: Tokenizer, want: (entry: LanguageEntry) => void): Tokenizer {
  if (!hasFences(tokenizer)) return tokenizer;
  const watched = ownTokenizer(tokenizer.withLanguages(tokenizer.languages));
  const told = new Set<LanguageEntry>();
  watched.onMissing = (name) => {
    const entry = shippedLanguage(name);
    if (!entry || told.has(entry)) return;
    told.add(entry);
    want(entry);
  };
  return watched;
}

/** The shipped languages that a text lacks. Without a text, all that any text could lack. */
export function missingFences(tokenizer: Tokenizer, text?: string): LanguageEntry[] {
  if (!hasFences(tokenizer)) return [];
  if (text === undefined) return registry.filter((entry) => lacks(tokenizer, entry));
  const missing: LanguageEntry[] = [];
  watchFences(tokenizer, (entry) => missing.push(entry)).tokenize(text);
  return missing;
}

/** Gives the tokenizer itself if it has them all. */
export function withAdded(tokenizer: Tokenizer, languages: readonly Tokenizer[]): Tokenizer {
  const added = languages.filter((language) => lacks(tokenizer, language));
  return added.length > 0 ? tokenizer.withLanguages([...tokenizer.languages, ...added]) : tokenizer;
}

export async function withFences(tokenizer: Tokenizer, text?: string): Promise<Tokenizer> {
  return withAdded(tokenizer, await Promise.all(missingFences(tokenizer, text).map(({ load }) => load())));
}

function lacks({ languages }: Tokenizer, { name }: { readonly name: string }): boolean {
  return !languages.some((language) => language.name === name);
}
