// Real code for TextMate grammars, by the names that Shiki and conformance/languages share.
import type { TextMateGrammar } from "../src/textmate/index.js";
import { isInstalled } from "./files.js";
import type { Sample, Subject } from "./types.js";

export const LANGUAGES =
  "c cpp csharp css go java javascript markdown php python ruby rust shell swift typescript".split(" ");

const SIZE = 500_000;

/** Files are cut at first, so that no one of them stands for a language. */
const LONGEST = 100_000;

export interface Corpus {
  /** With those that it includes. The root is the last. */
  readonly grammars: readonly TextMateGrammar[];
  /** 0.5 MB, and up to as much again from other files. */
  readonly seen: readonly Sample[];
  readonly unseen: readonly Sample[];
  /** Debian packages that the files need. If there are any, there are no files. */
  readonly missing: readonly string[];
}

export async function grammarsOf(language: string): Promise<TextMateGrammar[]> {
  return ((await import(/* @vite-ignore */ `@shikijs/langs/${language}`)) as { default: TextMateGrammar[] }).default;
}

/** The first files that hold `size` characters, each cut at the end of a line if it is longer than `longest`. */
export function take(samples: readonly Sample[], size: number, longest = size): Sample[] {
  const taken: Sample[] = [];
  for (const { name, text } of samples) {
    if (size <= 0) break;
    const end = text.indexOf("\n", Math.min(size, longest)) + 1 || text.length;
    taken.push({ name, text: text.slice(0, end) });
    size -= end;
  }
  return taken;
}

export async function corpusOf(language: string): Promise<Corpus> {
  const { subject } = (await import(`./languages/${language}.ts`)) as { subject: Subject };
  const grammars = await grammarsOf(language);
  const missing = (subject.debian?.files ?? []).filter((name) => !isInstalled(name));
  // Minified files are not what people read. Neighbours are alike, so the order is mixed.
  const samples = (missing.length > 0 ? [] : subject.samples())
    .filter(({ name }) => !/\.min\./.test(name))
    .map((sample, index) => ({ sample, rank: (index * Math.SQRT2) % 1 }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ sample }) => sample);
  let seen = take(samples, SIZE, LONGEST);
  if (lengthOf(seen) < SIZE) seen = take(samples, SIZE);
  // A few large files leave none unseen, so the last of them is held back.
  if (seen.length === samples.length && seen.length > 1) seen = take(samples.slice(0, -1), SIZE);
  return { grammars, seen, unseen: take(samples.slice(seen.length), SIZE, LONGEST), missing };
}

export function lengthOf(samples: readonly Sample[]): number {
  return samples.reduce((total, { text }) => total + text.length, 0);
}
