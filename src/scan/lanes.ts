// A second lane starts further on, at a seam, in a row that is guessed. When the first lane has come to the seam it runs
// on until it emits a token that the second emitted too. A kind names the place after its token, so from there the two
// would do the same, and the rest of the second lane's tokens are right. If they never meet, its work is dropped: a
// wrong guess costs at most as much again as the first lane's own work.
import { unitIn } from "../bytes/units.js";
import { encodesNatively, encodeUtf8Into } from "../bytes/utf8.js";
import { endNear } from "../tree/node.js";
import { passOne } from "./exits.js";
import type { FusedTable } from "./fused.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";
import { BATCH, byteClasses, bytes, Lane, output, runOne, runTwo, SECOND_BYTES, stepTwo } from "./loop.js";

/** The shortest lane that pays for its seam, and how far before its end a line's start is looked for. */
const MIN_SPAN = 192;
const SEARCH = 128;
const NEWLINE = 10;

/** Lanes stop at each character that is not ASCII. They pay if those add few bytes. */
const extraBytes = (length: number): number => (length >> 8) + 8;
/** After text with more, one lane runs for this many times as far. */
const REST = 32;

const halves = /* @__PURE__ */ [0, SECOND_BYTES].map((start) => bytes.subarray(start, start + SECOND_BYTES));
/** The language that `byteClasses` is filled for. */
let classesOf: Uint16Array | undefined;
const second = /* @__PURE__ */ new Lane();

/** Runs the hot loop for one language, in two lanes where that has been paying. What it learns changes no token. */
export class Lanes {
  /** The row at the last seam whose guess was wrong. */
  guess = 0;
  /** About how far the loop gets before it must give up. */
  private span = MIN_SPAN * 4;
  private resting = 0;

  constructor(
    private readonly fused: FusedTable,
    private readonly language: Language,
  ) {}

  /** Runs a lane up to `to`, which is in the chunk at hand and at most BATCH away, or to a token that it cannot finish. */
  run(input: Input, lane: Lane, to: number): void {
    for (let going = true; going && lane.at < to;) {
      const { at } = lane;
      const seam = this.seamAfter(input, at, to);
      going =
        seam > at
          ? this.runBoth(input, lane, seam, Math.min(2 * seam - at + SEARCH, to))
          : this.runAlone(input, lane, this.resting > 0 ? to : Math.min(at + MIN_SPAN * 2, to));
      this.resting = Math.max(0, this.resting - lane.at + at);
      this.span = going ? Math.min(this.span + ((lane.at - at) >> 2), BATCH / 2) : this.span >> 1;
    }
  }

  /** Where a second lane should start, or `at` for none. A line's start is the likeliest to be outside any string. */
  seamAfter({ text, offset }: Input, at: number, to: number): number {
    const span = Math.min(this.span, (to - at) >> 1);
    if (span < MIN_SPAN || this.resting > 0 || !encodesNatively()) return at;
    for (let seam = at + span; seam > at + span - SEARCH; seam--) {
      if (unitIn(text, seam - 1 - offset) === NEWLINE) return seam;
    }
    return at + span;
  }

  /** Gives whether the lane came to `to`. */
  private runAlone(input: Input, lane: Lane, to: number): boolean {
    const { fused, language } = this;
    do runOne(fused.entries, language.units, input.text, input.offset, lane, to);
    while (lane.at < to && passOne(fused, language, input, lane));
    return lane.at >= to;
  }

  /** Gives false if the first lane gave up. */
  private runBoth(input: Input, first: Lane, seam: number, to: number): boolean {
    const length = Math.min(seam - first.at, to - seam);
    if (!this.encode(input, first.at, length, halves[0]) || !this.encode(input, seam, length, halves[1])) {
      return this.runAlone(input, first, to);
    }
    const { units, width } = this.language;
    // Bytes beyond ASCII get the class that no row goes on with.
    if (classesOf !== units) byteClasses.fill(width).set((classesOf = units).subarray(0, 128));
    second.start(seam, this.guess, BATCH + 1);
    let going = this.guess !== 0;
    for (let index = 0; going && index < length;) {
      const { entries, forks } = this.fused;
      index = stepTwo(entries, forks, first, second, runTwo(entries, first, second, index, length), length);
      if (index >= 0) continue;
      if (!this.pass(input, first, halves[0], (index = ~index), length)) return false;
      going = this.pass(input, second, halves[1], index++, length);
    }
    if (going) this.runAlone(input, second, to);
    else this.span >>= 1;
    return this.runAlone(input, first, seam) && this.join(input, first);
  }

  private encode({ text, offset }: Input, from: number, length: number, half: Uint8Array): boolean {
    // A text that overflows its half has more extra bytes than are allowed.
    const written = encodeUtf8Into(text.slice(from - offset, from - offset + length), half);
    if (written - length <= extraBytes(length)) return true;
    this.resting = length * REST;
    return false;
  }

  /** Takes one character, and closes up its further bytes so that the lanes stay in step. */
  private pass(input: Input, lane: Lane, half: Uint8Array, index: number, length: number): boolean {
    const byte = half[index];
    if (byte > 0x7f) half.copyWithin(index, index + (byte < 0xe0 ? 1 : 2), length + extraBytes(length));
    return passOne(this.fused, this.language, input, lane);
  }

  /** Runs the first lane on from the seam, and takes the second's tokens from where they meet. */
  private join(input: Input, first: Lane): boolean {
    const { at: seam, row, count: before } = first;
    for (let stride = 8, index = BATCH + 1; first.at < second.at; stride *= 2) {
      if (!this.runAlone(input, first, Math.min(first.at + stride, second.at))) return false;
      const last = output[first.count - 1];
      const end = endNear(last, seam);
      // After a token that ends at the seam itself, the second lane knew only a guess of the character before.
      if (first.count === before || end === seam) continue;
      while (index < second.count && endNear(output[index], seam) < end) index++;
      if (index === second.count || output[index] !== last) continue;
      adopt(first, index + 1);
      return true;
    }
    this.guess = row;
    return true;
  }
}

/** Makes the first lane go on from where the second is, with its tokens from `from` on. */
function adopt(first: Lane, from: number): void {
  const shift = first.count - from;
  output.copyWithin(first.count, from, second.count);
  for (let i = 0; i < second.noted; i += 2) {
    if (second.reads[i] < from) continue;
    first.count = second.reads[i] + shift;
    first.read(second.reads[i + 1]);
  }
  first.count = second.count + shift;
  first.rescanned = second.rescanned + shift;
  first.at = second.at;
  first.row = second.row;
}
