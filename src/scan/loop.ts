import { unitIn } from "../bytes/units.js";
import { isFork } from "./entry.js";

/** How far a fork reads, and how far back a rescan goes. Beyond that only the general scanner's memo keeps time linear. */
export const NEAR = 64;

interface ForkRows {
  readonly entries: Int32Array;
  readonly rowSize: number;
}

/** One run of the hot loop through the text. */
export class Lane {
  at = 0;
  row = 0;
  /** The index in the output of the token under way. */
  count = 0;
  /** For tokens whose lookaheads read on: pairs of an index in the output and the end of what was read. */
  readonly reads: number[] = [];
  /** How much of `reads` is in use. */
  noted = 0;
  /** The index of the last token that went back to its start, or that cannot, as it began before the lane did. */
  rescanned = 0;

  start(at: number, row: number, count: number): void {
    this.at = at;
    this.row = row;
    this.count = this.rescanned = count;
    this.noted = 0;
  }

  /** Records how far the token under way has read. */
  read(reach: number): void {
    const { reads, noted } = this;
    if (noted > 0 && reads[noted - 2] === this.count) reads[noted - 1] = Math.max(reads[noted - 1], reach);
    else {
      reads[noted] = this.count;
      reads[noted + 1] = reach;
      this.noted += 2;
    }
  }
}

/** The most characters in one run of the hot loop. */
export const BATCH = 8192;

/** Where the second lane's bytes begin. */
export const SECOND_BYTES = 4608;

/**
 * The hot loops and their arrays, which all scanners share. In a closure that is made once, the JavaScript engine takes
 * the arrays for constants, and then two lanes fit in the processor's registers. A module's own constants may be turned
 * into variables by a bundler, and exported ones are loaded at each use, so the numbers of entry.ts are written out
 * here. Masking an index tells the engine its range.
 */
const loops = /* @__PURE__ */ (() => {
  /** Leaf entries. The first lane's start at 0, and the second's at BATCH + 1. */
  const output = new Int32Array(BATCH * 2 + 2);
  const bytes = new Uint8Array(SECOND_BYTES * 2);
  const byteClasses = new Uint16Array(256);
  /** How many characters after a fork are taken one at a time, in case another follows. */
  const LINGER = 24;

  /**
   * Runs a lane up to `to`, or to an entry without a row. `text` lies at `offset`. Every character writes an entry, and
   * only a boundary keeps it by raising the count, so an ordinary boundary costs no branch.
   */
  function runOne(table: Int32Array, classes: Uint16Array, text: string, offset: number, lane: Lane, to: number): void {
    let { row, count } = lane;
    let index = lane.at - offset;
    for (to -= offset; index + 4 <= to; index += 4) {
      const a = table[row + classes[unitIn(text, index)]];
      const b = table[(a & 0xffffe) + classes[unitIn(text, index + 1)]];
      const c = table[(b & 0xffffe) + classes[unitIn(text, index + 2)]];
      const d = table[(c & 0xffffe) + classes[unitIn(text, index + 3)]];
      if ((d & 0xffffe) === 0) break;
      row = d & 0xffffe;
      const pos = (index + offset) << 16;
      output[count] = pos | (a >>> 20);
      output[(count = (count + (a & 1)) | 0)] = (pos + 0x10000) | (b >>> 20);
      output[(count = (count + (b & 1)) | 0)] = (pos + 0x20000) | (c >>> 20);
      output[(count = (count + (c & 1)) | 0)] = (pos + 0x30000) | (d >>> 20);
      count = (count + (d & 1)) | 0;
    }
    // One character at a time, for the last few and for the four among which the loop must stop.
    for (; index < to; index++) {
      const entry = table[row + classes[unitIn(text, index)]];
      if ((entry & 0xffffe) === 0) break;
      row = entry & 0xffffe;
      output[count] = ((index + offset) << 16) | (entry >>> 20);
      count += entry & 1;
    }
    lane.row = row;
    lane.count = count;
    lane.at = index + offset;
  }

  /**
   * The same for two lanes in step, over `bytes` from `from` on, and gives the index within four of where either must
   * stop. One lane waits for each lookup before it can make the next; two overlap their waits. Nothing else is in this
   * function, since it would take registers from the loop.
   */
  function runTwo(table: Int32Array, first: Lane, second: Lane, from: number, to: number): number {
    let { row, count } = first;
    let { row: row2, count: count2 } = second;
    const apart = (second.at - first.at) << 16;
    let pos = first.at << 16;
    let index = from & 8191;
    for (const last = (to & 8191) - 3; index < last; index += 4, pos = (pos + 0x40000) | 0) {
      const a = table[row + byteClasses[bytes[index]]];
      const a2 = table[row2 + byteClasses[bytes[index + 4608]]];
      const b = table[(a & 0xffffe) + byteClasses[bytes[index + 1]]];
      const b2 = table[(a2 & 0xffffe) + byteClasses[bytes[index + 4609]]];
      const c = table[(b & 0xffffe) + byteClasses[bytes[index + 2]]];
      const c2 = table[(b2 & 0xffffe) + byteClasses[bytes[index + 4610]]];
      const d = table[(c & 0xffffe) + byteClasses[bytes[index + 3]]];
      const d2 = table[(c2 & 0xffffe) + byteClasses[bytes[index + 4611]]];
      if ((d & 0xffffe) === 0 || (d2 & 0xffffe) === 0) break;
      row = d & 0xffffe;
      row2 = d2 & 0xffffe;
      output[count] = pos | (a >>> 20);
      output[(count = (count + (a & 1)) | 0)] = (pos + 0x10000) | (b >>> 20);
      output[(count = (count + (b & 1)) | 0)] = (pos + 0x20000) | (c >>> 20);
      output[(count = (count + (c & 1)) | 0)] = (pos + 0x30000) | (d >>> 20);
      count = (count + (d & 1)) | 0;
      const pos2 = (pos + apart) | 0;
      output[count2] = pos2 | (a2 >>> 20);
      output[(count2 = (count2 + (a2 & 1)) | 0)] = (pos2 + 0x10000) | (b2 >>> 20);
      output[(count2 = (count2 + (b2 & 1)) | 0)] = (pos2 + 0x20000) | (c2 >>> 20);
      output[(count2 = (count2 + (c2 & 1)) | 0)] = (pos2 + 0x30000) | (d2 >>> 20);
      count2 = (count2 + (d2 & 1)) | 0;
    }
    first.row = row;
    first.count = count;
    first.at += index - from;
    second.row = row2;
    second.count = count2;
    second.at += index - from;
    return index;
  }

  /** Goes on from there a character at a time, through known forks, until they thin out. Gives ~index where it is stuck. */
  function stepTwo(table: Int32Array, forks: ForkRows, first: Lane, second: Lane, from: number, to: number): number {
    let { row, count } = first;
    let { row: row2, count: count2 } = second;
    const at = (first.at - from) | 0;
    const at2 = (second.at - from) | 0;
    let index = from & 8191;
    to &= 8191;
    let stop = Math.min(index + 4, to);
    for (; index < stop; index++) {
      let a = table[row + byteClasses[bytes[index]]];
      let a2 = table[row2 + byteClasses[bytes[index + 4608]]];
      if ((a & 0xffffe) === 0) {
        first.count = count;
        if (((a = follow(forks, a, index, to, first, at)) & 0xffffe) === 0) break;
        stop = Math.min(index + LINGER, to);
      }
      if ((a2 & 0xffffe) === 0) {
        second.count = count2;
        if (((a2 = follow(forks, a2, index + 4608, to + 4608, second, at2 - 4608)) & 0xffffe) === 0) break;
        stop = Math.min(index + LINGER, to);
      }
      row = a & 0xffffe;
      row2 = a2 & 0xffffe;
      output[count] = ((at + index) << 16) | (a >>> 20);
      output[count2] = ((at2 + index) << 16) | (a2 >>> 20);
      count = (count + (a & 1)) | 0;
      count2 = (count2 + (a2 & 1)) | 0;
    }
    first.row = row;
    first.count = count;
    first.at = at + index;
    second.row = row2;
    second.count = count2;
    second.at = at2 + index;
    return index < stop ? ~index : index;
  }

  /** What an entry comes to over the bytes after `index`, which lie at `offset`. */
  function follow(
    { entries, rowSize }: ForkRows,
    entry: number,
    index: number,
    to: number,
    lane: Lane,
    offset: number,
  ): number {
    let next = index + 1;
    for (const limit = Math.min(to, index + NEAR); next < limit && isFork(entry); next++) {
      entry = entries[((entry >>> 20) - 1) * rowSize + byteClasses[bytes[next]]];
    }
    if ((entry & 0xffffe) !== 0 && next > index + 2 - (entry & 1)) lane.read(next + offset);
    return entry;
  }

  return { output, bytes, byteClasses, runOne, runTwo, stepTwo };
})();

// A bundler cannot drop a destructuring.
export const output = loops.output;
export const bytes = loops.bytes;
export const byteClasses = loops.byteClasses;
export const runOne = loops.runOne;
export const runTwo = loops.runTwo;
export const stepTwo = loops.stepTwo;
