import type { TokenTree } from "../tree/tree.js";
import { firstDifference } from "./difference.js";
import { lineStarts } from "./lines.js";
import type { Tokenizer } from "./tokenizer.js";
import { type Bookmark, BOOKMARKS } from "./window.js";

/** The lines from `from` up to `to`, counted from 0, gave way to `count` lines. All others keep text and tokens. */
export interface LineSplice {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/**
 * A text that is edited, with its tokens. It is held as lines, which end at LF, CRLF or CR, with a gap at the last
 * edit, so an edit neither copies the text nor renumbers the lines after it.
 */
export class LiveDocument {
  length = 0;
  tree: TokenTree;
  [BOOKMARKS]: Bookmark[] = [];
  /** The lines before the gap, each with its line break and its start. */
  private readonly head = [{ text: "", at: 0 }];
  /** The lines after the gap, last first. Here `at` counts back from the end of the text. */
  private readonly tail: { text: string; at: number }[] = [];

  constructor(readonly tokenizer: Tokenizer) {
    if (typeof tokenizer?.retokenize !== "function") throw new TypeError("The first argument must be a tokenizer");
    this.tree = tokenizer.tokenize("");
  }

  get lines(): number {
    return this.head.length + this.tail.length;
  }

  /** Where a line starts, counted from 0. For the line after the last, the end of the text. */
  startOf(index: number): number {
    if (index < this.head.length) return this.head[index].at;
    return this.length - (this.tail[this.lines - 1 - index]?.at ?? 0);
  }

  /** Where a line ends, before its line break. */
  endOf(index: number): number {
    const breakLength = index === this.lines - 1 ? 0 : this.textOf(index).endsWith("\r\n") ? 2 : 1;
    return this.startOf(index + 1) - breakLength;
  }

  indexAt(pos: number): number {
    let low = 0;
    for (let high = this.lines - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.startOf(middle) <= pos) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  chunk(from: number): string {
    const index = this.indexAt(from);
    return this.textOf(index).slice(from - this.startOf(index));
  }

  toString(): string {
    return Array.from({ length: this.lines }, (_, index) => this.textOf(index)).join("");
  }

  replace(from: number, to: number, insert: string): LineSplice {
    if (typeof insert !== "string") throw new TypeError(`The new text must be a string, but is ${typeof insert}`);
    if (!Number.isInteger(from) || !Number.isInteger(to) || from < 0 || to < from || to > this.length) {
      throw new RangeError(`Cannot replace from ${from} to ${to} in a text of length ${this.length}`);
    }
    const before = this.lines;
    // An LF may come to stand after a CR, and join its line.
    let first = this.indexAt(from > 0 && this.chunk(from - 1)[0] === "\r" ? from - 1 : from);
    this.splice(first, from, to, insert);
    let end = this.head.length;
    this[BOOKMARKS] = this[BOOKMARKS].filter(({ pos }) => pos <= from);
    const old = this.tree;
    this.tree = this.tokenizer.retokenize(old, [{ from, to, insertLength: insert.length }], this);
    first = Math.min(first, this.indexAt(firstDifference(old, this.tree, from)));
    for (const range of this.tree.changed) end = Math.max(end, this.indexAt(range.to - 1) + 1);
    return { from: first, to: end + before - this.lines, count: end - first };
  }

  private textOf(index: number): string {
    return (this.head[index] ?? this.tail[this.lines - 1 - index]).text;
  }

  /** Leaves the gap after the new lines. */
  private splice(first: number, from: number, to: number, insert: string): void {
    const { head, tail, length } = this;
    const end = this.indexAt(to) + 1;
    const at = this.startOf(first);
    const text = this.textOf(first).slice(0, from - at) + insert + this.chunk(to);
    while (head.length !== end) {
      const [source, target] = head.length < end ? [tail, head] : [head, tail];
      const line = source.pop()!;
      line.at = length - line.at;
      target.push(line);
    }
    head.length = first;
    let start = 0;
    for (const next of lineStarts(text)) {
      head.push({ text: text.slice(start, next), at: at + start });
      start = next;
    }
    if (tail.length === 0) head.push({ text: text.slice(start), at: at + start });
    this.length += insert.length - (to - from);
  }
}
