// The HTML is put together as UTF-8 and decoded a block at a time. Joining strings would make several objects for
// each token, and the first reader of the result would have to walk them all.

import { utf8Decoder, writeUtf8 } from "../bytes/utf8.js";
import { BLOCK, RUN_SHIFT, STYLE_MASK, type Writer } from "./runs.js";
import { PLAIN } from "./styles.js";

const CLOSER = "</span>";
const WORD = 8;

/** Tags are kept between calls, for pages of many short snippets. */
const MAX_KEPT_TAGS = 256;

/** The most bytes that one code unit becomes. */
const MAX_ESCAPE = "&#xfffd;".length;

/** ASCII, padded to whole words so that it is copied eight bytes at a time. No such word is a NaN, whose bits may change. */
class Markup {
  readonly length: number;
  readonly words: Float64Array;

  constructor(ascii: string) {
    const bytes = new DataView(new ArrayBuffer(Math.ceil(ascii.length / WORD) * WORD));
    for (let i = 0; i < ascii.length; i++) bytes.setUint8(i, ascii.charCodeAt(i));
    this.length = ascii.length;
    this.words = new Float64Array(bytes.byteLength / WORD).map((_, i) => bytes.getFloat64(i * WORD, true));
  }
}

// A parser reads a raw CR as LF and drops NUL, which no reference can name either. The other C0 controls are
// references so that printed HTML holds no ESC. C1 controls stay as they are: their references mean Windows-1252.
function escapeOf(code: number): string {
  if (code === 0x26) return "&amp;";
  if (code === 0x3c) return "&lt;";
  if (code === 0x3e) return "&gt;";
  if (code === 0) return "&#xfffd;";
  return code < 0x20 && code !== 0x09 && code !== 0x0a ? `&#${code};` : String.fromCharCode(code);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>\0-\x08\x0b-\x1f]/g, (c) => escapeOf(c.charCodeAt(0)));
}

/** What all writers share. No user code runs while the buffer holds anything. */
class Workspace {
  readonly decoder = utf8Decoder();
  readonly closer = new Markup(CLOSER).words[0];
  /** What each ASCII character is written as, in one word, and its length. */
  readonly asciiWords = Float64Array.from({ length: 0x80 }, (_, code) => new Markup(escapeOf(code)).words[0]);
  readonly asciiLengths = Uint8Array.from({ length: 0x80 }, (_, code) => escapeOf(code).length);
  readonly markups = new Map<string, Markup>();
  view = new DataView(new ArrayBuffer(4 * BLOCK * MAX_ESCAPE));

  decode(length: number): string {
    return this.decoder.decode(new Uint8Array(this.view.buffer, 0, length));
  }
}

let shared: Workspace | undefined;

/** The start tag for some classes, in ASCII, or "" for none. */
export function startTag(classes: string): string {
  const value = classes.trim().replace(/[^ -~]|["&<>]/gu, (c) => `&#${c.codePointAt(0)};`);
  return value && `<span class="${value}">`;
}

export class HtmlWriter implements Writer {
  private style = PLAIN;
  private readonly tags: Markup[] = [];
  /** The most bytes that a block's text and one change of style can take. */
  private margin = 0;

  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string {
    const space = (shared ??= new Workspace());
    this.prepare(space, openers);
    const { view, closer, asciiWords, asciiLengths } = space;
    const { tags } = this;
    const full = view.byteLength - this.margin;
    let { style } = this;
    let output = "";
    let at = 0;
    for (let index = 0, pos = 0; index < count; index++) {
      if (at > full) {
        output += space.decode(at);
        at = 0;
      }
      const run = runs[index];
      if ((run & STYLE_MASK) !== style) {
        view.setFloat64(at, closer, true);
        if (style !== PLAIN) at += CLOSER.length;
        style = run & STYLE_MASK;
        const { words, length } = tags[style];
        for (let i = 0; i < words.length; i++) view.setFloat64(at + i * WORD, words[i], true);
        at += length;
      }
      for (const end = run >>> RUN_SHIFT; pos < end; pos++) {
        const code = block.charCodeAt(pos);
        if (code < 0x80) {
          view.setFloat64(at, asciiWords[code], true);
          at += asciiLengths[code];
          continue;
        }
        const point = block.codePointAt(pos) ?? code;
        if ((point & ~0x7ff) === 0xd800) {
          // UTF-8 has no form for a lone surrogate.
          output += space.decode(at) + block[pos];
          at = 0;
        } else {
          at = writeUtf8(view, at, point);
          if (point > 0xffff) pos++;
        }
      }
    }
    this.style = style;
    return output + space.decode(at);
  }

  end(): string {
    return this.style === PLAIN ? "" : CLOSER;
  }

  private prepare(space: Workspace, openers: readonly string[]): void {
    for (const opener of openers.slice(this.tags.length)) {
      const tag = space.markups.get(opener) ?? new Markup(opener);
      if (space.markups.size < MAX_KEPT_TAGS) space.markups.set(opener, tag);
      this.tags.push(tag);
      this.margin = Math.max(this.margin, (BLOCK + 1) * MAX_ESCAPE + opener.length + 2 * WORD);
    }
    if (space.view.byteLength < 2 * this.margin) space.view = new DataView(new ArrayBuffer(2 * this.margin));
  }
}
