/** A string, or a source whose `chunk` gives one or more characters from `from` on. */
export type Text = string | { readonly length: number; chunk(from: number): string };

/** Refuses a text that cannot be the one that a tree was made from. */
export function checkLength(tree: { readonly length: number }, text: { readonly length: number }): void {
  if (text.length === tree.length) return;
  throw new RangeError(
    `The text has length ${text.length}, but the tree was made from one of length ${tree.length}. ` +
      "After an edit, retokenize first",
  );
}

/** Where a run of an automaton had got to, having read nothing from `pos` on. It went on to the end of the text. */
export interface Bookmark {
  readonly from: number;
  readonly firstState: number;
  readonly pos: number;
  readonly state: number;
  readonly rule: number;
  readonly end: number;
  readonly candidateAt: number;
}

/**
 * A text that serves one tokenizer may keep a list of bookmarks under this key, and must then drop those that an edit
 * comes before. A rule that waits for its end is so spared reading all again whenever the text grows.
 */
export const BOOKMARKS = Symbol();

/** How much of the last window is kept when the next one follows it, so that a short token is fetched once. */
const OVERLAP = 64;
const MAX_FETCH = 8192;

/** The part of the text that is at hand. */
export class Window {
  readonly length: number;
  readonly bookmarks: Bookmark[] | undefined;
  text: string;
  /** The position of `text`. */
  offset = 0;
  /** Where the present run of adjoining fetches began. They grow with it, so a short scan fetches little. */
  private runStart = 0;
  /** The window before this one, which holds the start of a token that crossed over. */
  private lastText = "";
  private lastOffset = 0;

  constructor(private readonly source: Text) {
    this.length = source.length;
    this.text = typeof source === "string" ? source : "";
    this.bookmarks = (source as { [BOOKMARKS]?: Bookmark[] })[BOOKMARKS];
  }

  get start(): number {
    return this.offset;
  }

  get end(): number {
    return this.offset + this.text.length;
  }

  unitAt(pos: number): number {
    this.cover(pos);
    return this.text.charCodeAt(pos - this.offset);
  }

  slice(from: number, to: number): string {
    const pieces: string[] = [];
    for (let pos = from; pos < to; pos += pieces[pieces.length - 1].length) {
      this.cover(pos);
      pieces.push(this.text.slice(pos - this.offset, to - this.offset));
    }
    return pieces.length === 1 ? pieces[0] : pieces.join("");
  }

  /** Moves the window, if need be, so that it holds the character at `pos`. */
  cover(pos: number): void {
    if (pos < this.offset || pos >= this.offset + this.text.length) this.fetch(pos);
  }

  private fetch(pos: number): void {
    const { source } = this;
    if (typeof source === "string") return;
    const { lastText, lastOffset } = this;
    this.lastText = this.text;
    this.lastOffset = this.offset;
    if (pos >= lastOffset && pos < lastOffset + lastText.length) {
      this.text = lastText;
      this.offset = lastOffset;
      return;
    }
    const adjoins = pos === this.offset + this.text.length;
    if (!adjoins || pos < this.runStart) this.runStart = pos;
    const wanted = Math.min(pos + 1 + Math.min((pos - this.runStart) >> 2, MAX_FETCH), this.length);
    const kept = adjoins ? this.text.slice(-OVERLAP) : "";
    const pieces = [kept];
    for (let end = pos; end < wanted;) {
      const chunk = source.chunk(end);
      if (typeof chunk !== "string" || chunk === "") {
        throw new RangeError(`The text has length ${this.length}, but chunk(${end}) gave no characters`);
      }
      pieces.push(end > pos ? chunk.slice(0, MAX_FETCH) : chunk);
      end += chunk.length;
    }
    // Joining copies, which would make a source that hands out long chunks pay for all of them.
    const alone = pieces.length === 2 && pieces[1].length > OVERLAP;
    this.text = alone ? pieces[1] : pieces.join("");
    this.offset = alone ? pos : pos - kept.length;
  }
}

/** The code point of a surrogate pair, or 0 if the units are not one. */
export function pair(high: number, low: number): number {
  return (high & 0xfc00) === 0xd800 && (low & 0xfc00) === 0xdc00 ? ((high - 0xd7c0) << 10) | (low & 0x3ff) : 0;
}
