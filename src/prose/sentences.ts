import type { Text } from "../retokenize/window.js";
import { type Lexicon, lexiconFor } from "./abbreviations.js";
import { sentenceEnd } from "./ends.js";
import { conventionsOf } from "./locale.js";
import { checkArguments, type ProseToken, type ReadOptions, readToken, slice, type Tree } from "./tokens.js";

/** The whitespace around a sentence is not part of it. */
export interface Sentence {
  from: number;
  to: number;
  /** All but whitespace. */
  tokens: ProseToken[];
}

export interface SentenceOptions extends ReadOptions {
  /** More abbreviations than those of the locale, with or without their full stops. */
  readonly abbreviations?: readonly string[];
  /** True if every line break ends a paragraph. Otherwise it takes a blank line. */
  readonly lineBreaks?: boolean;
}

/** Groups tokens into sentences. It reads only the paragraphs that overlap the range, one at a time. */
export function sentences(tree: Tree, text: Text, options: SentenceOptions = {}): IterableIterator<Sentence> {
  checkArguments(tree, text, options);
  return group(tree, text, options, lexiconFor(conventionsOf(options).language, options.abbreviations));
}

function* group(tree: Tree, text: Text, options: SentenceOptions, lexicon: Lexicon): IterableIterator<Sentence> {
  const { from = 0, to = tree.length } = options;
  if (!(Math.max(from, 0) < Math.min(to, tree.validTo))) return;
  for (const paragraph of paragraphs(tree, text, from, to, options)) {
    for (let start = 0, end; start < paragraph.length && paragraph[start].from < to; start = end) {
      end = sentenceEnd(paragraph, start, lexicon);
      const last = paragraph[end - 1];
      if (last.to > from) yield { from: paragraph[start].from, to: last.to, tokens: paragraph.slice(start, end) };
    }
  }
}

function* paragraphs(
  tree: Tree,
  text: Text,
  from: number,
  to: number,
  options: SentenceOptions,
): Iterable<ProseToken[]> {
  const cursor = tree.cursor(from);
  const atBreak = (): boolean =>
    cursor.role === "whitespace" && endsParagraph(slice(text, cursor.from, cursor.to), options.lineBreaks ? 1 : 2);
  while (!atBreak() && cursor.prev());
  let tokens: ProseToken[] = [];
  do {
    if (cursor.role !== "whitespace") tokens.push(readToken(cursor.role, cursor.from, cursor.to, text, options));
    else if (atBreak()) {
      yield tokens;
      if (cursor.to >= to) return;
      tokens = [];
    }
  } while (cursor.next());
  yield tokens;
}

function endsParagraph(space: string, lines: number): boolean {
  if (space === " ") return false;
  return /[\f\u2029]/.test(space) || (space.match(/\r\n|[\n\r\v\u0085\u2028]/g)?.length ?? 0) >= lines;
}
