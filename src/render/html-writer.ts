// The HTML is put together as ASCII bytes and decoded a block at a time. Joining strings would make several objects
// for each token, and the first reader of the result would have to walk them all. Text beyond ASCII is left out of the
// bytes and spliced in afterwards, which keeps the decoder on its fast path and lone surrogates as they are.
//
// Bytes are copied a word at a time, as doubles, and the next copy overwrites what was too much. No word of UTF-8 is
// a NaN, whose bits might change. The loop spells its numbers out, since a bundler turns constants into variables.

import { encodeUtf8, encodeUtf8Into, utf8Decoder } from "../bytes/utf8.js";
import { escapeOf } from "./escape.js";
import { BLOCK, RUN_SHIFT, STYLE_MASK, type Writer } from "./runs.js";
import { PLAIN } from "./styles.js";

const CLOSER = "</span>";

/** A word also holds the longest escape. */
const WORD = 8;

/** A copy takes up to this many bytes without asking whether they are needed, since asking costs more. */
const SPILL = 4 * WORD;

/** The bytes are decoded once there are this many. A string of twice the size would need memory pages of its own. */
const FULL = 1 << 16;

/** What is escaped or beyond ASCII. */
const SPECIAL = /[^\t\n -%'-;=?-\x7f]/g;

function nextSpecial(block: string, from: number): number {
  SPECIAL.lastIndex = from;
  return SPECIAL.test(block) ? SPECIAL.lastIndex - 1 : block.length;
}

/** ASCII strings, each in whole words. */
class Markup {
  readonly words: Float64Array;
  /** For each string, its first word and its length in bytes. */
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  readonly longest: number = 0;

  constructor(strings: readonly string[]) {
    this.starts = new Int32Array(strings.length);
    this.lengths = new Int32Array(strings.length);
    let all = "";
    for (let i = 0; i < strings.length; i++) {
      const { length } = strings[i];
      this.starts[i] = all.length / WORD;
      this.lengths[i] = length;
      this.longest = Math.max(this.longest, length);
      all += strings[i].padEnd(Math.ceil(length / WORD) * WORD);
    }
    const bytes = encodeUtf8(all + " ".repeat(SPILL));
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    this.words = new Float64Array(bytes.length / WORD);
    for (let i = 0; i < this.words.length; i++) this.words[i] = view.getFloat64(i * WORD, true);
  }
}

/** What all writers share. No user code runs while the buffers hold anything. */
class Workspace {
  readonly decoder = utf8Decoder();
  readonly closer = new Markup([CLOSER]).words[0];
  /** What each ASCII character is written as, in one word. */
  readonly ascii = new Markup(Array.from({ length: 0x80 }, (_, code) => escapeOf(code)));
  readonly tags = new WeakMap<readonly string[], Markup>();
  /** The block, in UTF-8. */
  readonly bytes = new Uint8Array(3 * (BLOCK + 1) + SPILL);
  readonly source = new DataView(this.bytes.buffer);
  target = new DataView(new ArrayBuffer(0));
  /** For each stretch that is left out of the target: where it belongs, and its start and end in the block. */
  readonly splices: number[] = [];

  /** The tags of a list that only grows. The target gets room for one more run than fills it. */
  tagsOf(openers: readonly string[]): Markup {
    let tags = this.tags.get(openers);
    if (tags?.starts.length === openers.length) return tags;
    this.tags.set(openers, (tags = new Markup(openers)));
    const room = FULL + CLOSER.length + tags.longest + (BLOCK + 1) * WORD + SPILL;
    if (this.target.byteLength < room) this.target = new DataView(new ArrayBuffer(2 * room));
    return tags;
  }

  flush(length: number, block: string): string {
    const { splices } = this;
    const ascii = this.decoder.decode(new Uint8Array(this.target.buffer, 0, length));
    let output = "";
    let done = 0;
    for (let i = 0; i < splices.length; done = splices[i], i += 3) {
      output += ascii.slice(done, splices[i]) + block.slice(splices[i + 1], splices[i + 2]);
    }
    splices.length = 0;
    return output + ascii.slice(done);
  }
}

let shared: Workspace | undefined;

export class HtmlWriter implements Writer {
  private style = PLAIN;

  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string {
    const space = (shared ??= new Workspace());
    const { words, starts, lengths } = space.tagsOf(openers);
    const { bytes, source, target, closer, ascii } = space;
    encodeUtf8Into(block, bytes);
    let { style } = this;
    let output = "";
    let special = nextSpecial(block, 0);
    // `pos` is a place in the block, `from` the same place in the source, and `at` the end of the target.
    let at = 0;
    for (let index = 0, pos = 0, from = 0; index < count; index++) {
      if (at > FULL) {
        output += space.flush(at, block);
        at = 0;
      }
      const run = runs[index];
      if ((run & STYLE_MASK) !== style) {
        target.setFloat64(at, closer, true);
        at += ((0 - style) >> 31) & 7; // The closer's length, or 0 after plain text.
        style = run & STYLE_MASK;
        const word = starts[style];
        const length = lengths[style];
        target.setFloat64(at, words[word], true);
        target.setFloat64(at + 8, words[word + 1], true);
        target.setFloat64(at + 16, words[word + 2], true);
        target.setFloat64(at + 24, words[word + 3], true);
        for (let i = 32; i < length; i += 8) target.setFloat64(at + i, words[word + (i >> 3)], true);
        at += length;
      }
      for (const end = run >>> RUN_SHIFT; pos < end;) {
        if (pos < special) {
          const length = Math.min(end, special) - pos;
          target.setFloat64(at, source.getFloat64(from, true), true);
          target.setFloat64(at + 8, source.getFloat64(from + 8, true), true);
          for (let i = 16; i < length; i += 8) target.setFloat64(at + i, source.getFloat64(from + i, true), true);
          at += length;
          pos += length;
          from += length;
          continue;
        }
        let lead = bytes[from];
        if (lead < 0x80) {
          target.setFloat64(at, ascii.words[lead], true);
          at += ascii.lengths[lead];
          pos++;
          lead = bytes[++from];
        } else {
          // A splice takes all up to the next escape, so that a sentence of Greek is one.
          do {
            pos += lead < 0xf0 ? 1 : 2;
            from += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
            lead = bytes[from];
          } while (pos < end && (lead >= 0x80 || ascii.lengths[lead] === 1));
          space.splices.push(at, special, pos);
        }
        special = lead < 0x80 && ascii.lengths[lead] > 1 ? pos : nextSpecial(block, pos);
      }
    }
    this.style = style;
    return output + space.flush(at, block);
  }

  end(): string {
    return this.style === PLAIN ? "" : CLOSER;
  }
}
