import { checkLength, type Text, Window } from "../retokenize/window.js";
import { END_SHIFT, KIND_MASK, MAX_SPAN } from "../tree/node.js";
import { Finger } from "../tree/search.js";
import type { TokenTree } from "../tree/tree.js";
import { type Opener, PLAIN, Styles } from "./styles.js";

export interface RenderRange {
  /**
   * Where to start; by default, at 0. A bound inside a surrogate pair or a CRLF moves past it, so the outputs of
   * adjoining ranges can be encoded and written one by one.
   */
  from?: number;
  /** Where to stop; by default, at the end of the text. */
  to?: number;
}

/** The text is rendered in blocks of this length, or one more to keep a pair whole. */
export const BLOCK = 8192;

// A run is a stretch of a block in one style, in 32 bits: the style in the low half, and its end in the high half.
// Neighbours differ in style.
export const STYLE_MASK = 0xffff;
export const RUN_SHIFT = 16;

/** An output format. It has state, since a style may stay open from one block to the next. */
export interface Writer {
  /** `openers` holds what opens each style. */
  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string;
  end(): string;
}

/** Kept between calls. A call takes it away, since the `chunk` of its text might render too. */
let spareRuns: Int32Array | undefined;

export function render(tree: TokenTree, text: Text, range: RenderRange, opener: Opener, writer: Writer): string {
  checkArguments(tree, text, range);
  const source = new Window(text);
  const boundary = (pos: number): number => wholeAt(source, Math.max(0, Math.min(pos, tree.length)));
  const from = boundary(range.from ?? 0);
  const to = boundary(range.to ?? tree.length);
  const styles = Styles.of(tree.kinds, opener);
  const finger = tree.root && new Finger(tree.root);
  const runs = spareRuns ?? new Int32Array(BLOCK + 1);
  spareRuns = undefined;
  const reread = rereader(tree, text, to, styles);
  let output = "";
  for (let start = from, end: number; start < to; start = end) {
    end = boundary(Math.min(start + BLOCK, to));
    const valid = Math.min(end, tree.validTo);
    let count = finger ? findRuns(finger, start, valid, styles, reread, runs) : 0;
    if (valid < end) {
      if (count > 0 && (runs[count - 1] & STYLE_MASK) === PLAIN) count--;
      runs[count++] = ((end - start) << RUN_SHIFT) | PLAIN;
    }
    output = append(output, writer.write(source.slice(start, end), runs, count, styles.openers));
  }
  spareRuns = runs;
  return append(output, writer.end());
}

/** The nearest place from `pos` on that splits neither a surrogate pair nor a CRLF. */
function wholeAt(text: Window, pos: number): number {
  if (pos <= 0 || pos >= text.length) return pos;
  const around = text.slice(pos - 1, pos + 1);
  return around === "\r\n" || (around.codePointAt(0) ?? 0) > 0xffff ? pos + 1 : pos;
}

/** The style of the token that covers a place. Places are asked for in order. */
type Rereader = (pos: number) => number;

/** Scopes that no kind names are found by scanning their line again, so one pass finds all that are still to come. */
function rereader({ root, kinds, validTo }: TokenTree, text: Text, to: number, styles: Styles): Rereader {
  const found: number[] = [];
  let at = 0;
  return (pos) => {
    if (root && found.length === 0) {
      kinds.eachScope?.(root, new Window(text), pos, Math.min(to, validTo), (scope, _, end) => {
        found.push(end, styles.ofScope(scope));
      });
    }
    while (found[at] <= pos) at += 2;
    return found[at + 1];
  };
}

/** Fills `runs` from the tokens of a range, cut to it, and gives their number. */
function findRuns(
  finger: Finger,
  from: number,
  to: number,
  styles: Styles,
  reread: Rereader,
  runs: Int32Array,
): number {
  const { byKind } = styles;
  let count = 0;
  let last = STYLE_MASK + 1;
  for (let pos = from; pos < to;) {
    const leaf = finger.seek(pos);
    const { entries, bias } = leaf;
    const { base } = finger;
    const final = base + leaf.length <= to ? entries.length - 1 : leaf.indexAt(to - 1 - base);
    const finalEnd = Math.min(base + leaf.end(final), to) - from;
    for (let { index } = finger; index <= final; index++) {
      const entry = entries[index];
      const end = index === final ? finalEnd : base - from + (((entry >>> END_SHIFT) - bias) & MAX_SPAN);
      let style = byKind[entry & KIND_MASK];
      if (style < 0 && (style = styles.define(entry & KIND_MASK)) < 0) style = reread(from + end - 1);
      // One more if the style differs. A branch here could not be predicted.
      count += (0 - (style ^ last)) >>> 31;
      last = style;
      runs[count - 1] = (end << RUN_SHIFT) | style;
    }
    pos = from + finalEnd;
  }
  return count;
}

function append(output: string, piece: string): string {
  try {
    return output + piece;
  } catch (cause) {
    throw new RangeError("The output is too long for one string. Render it in pieces, with from and to", { cause });
  }
}

function checkArguments(tree: TokenTree, text: Text, { from = 0, to = Infinity }: RenderRange): void {
  if (!Array.isArray(tree?.kinds?.roles)) {
    throw new TypeError("The first argument must be a token tree, as tokenizer.tokenize(text) gives");
  }
  if (typeof text !== "string" && typeof text?.chunk !== "function") {
    throw new TypeError("The second argument must be the tree's text: a string, or an object with length and chunk");
  }
  checkLength(tree, text);
  for (const [name, pos] of Object.entries({ from, to })) {
    if (!Number.isInteger(pos) && pos !== Infinity) {
      throw new RangeError(`The option ${name} must be a whole number, but is ${typeof pos} ${String(pos)}`);
    }
  }
  if (from > to) throw new RangeError(`The range ends before it starts: from is ${from} and to is ${to}`);
}
