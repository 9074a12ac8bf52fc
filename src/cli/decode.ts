// The one place where bytes become text. It holds no more than a chunk and a sample, however long the input is.
import { isAscii } from "node:buffer";
import { binaryCause, byteOrderMark, declaredEncoding, isMostlyUtf8, SAMPLE, unmarkedUtf16 } from "./detect.js";
import { Failure } from "./failure.js";
import { readerFor, type TextReader } from "./legacy.js";

export interface Decoding {
  /** The input's name in messages. */
  readonly name: string;
  /** A standard name. It replaces every guess, but not a byte-order mark. */
  readonly encoding?: string;
  readonly keepLineEnds?: boolean;
  /** The input may pause, as a pipe does, so a guess makes do with whole lines rather than wait for a full sample. */
  readonly live?: boolean;
  readonly note: (message: string) => void;
}

const LF = 10;
const OVERRIDE = "If that is wrong, give --encoding.";

/** Turns chunks into text without a byte-order mark, whose lines end in LF. */
export class Decoder {
  private pending: Uint8Array = new Uint8Array();
  private head: Uint8Array | undefined;
  /** Unset while all has been ASCII, which the candidates agree on. */
  private lenient: TextReader | undefined;
  /** Runs beside the lenient one until the first fault, to tell that from a U+FFFD that the file really has. */
  private strict: TextReader | undefined;
  private afterCr = false;
  private line = 1;

  constructor(private readonly options: Decoding) {}

  push(chunk: Uint8Array): string {
    this.pending = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    return this.advance(false);
  }

  end(): string {
    return this.advance(true);
  }

  private advance(ended: boolean): string {
    if (!this.head) {
      if (!ended && !this.hasSample()) return "";
      this.begin((this.head = this.pending.subarray(0, SAMPLE)));
    }
    let text = "";
    if (!this.lenient) {
      const ascii = isAscii(this.pending) ? this.pending.length : this.pending.findIndex((byte) => byte > 0x7f);
      text = this.endLines(Buffer.from(this.take(ascii)).toString("latin1"));
      if (this.pending.length === 0 || (!ended && !this.hasSample())) return text;
      this.guess(this.head, ended);
    }
    return text + this.decode(this.take(this.pending.length), ended);
  }

  private hasSample(): boolean {
    const { pending } = this;
    if (pending.length >= SAMPLE) return true;
    // In UTF-16 the byte of LF may be half a character.
    return !!this.options.live && pending.length > 1 && pending.at(-1) === LF && !pending.includes(0);
  }

  private take(length: number): Uint8Array {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    return taken;
  }

  private begin(head: Uint8Array): void {
    const { name, encoding, note } = this.options;
    const mark = byteOrderMark(head);
    if (mark?.encoding === "utf-32")
      throw new Failure(`${name} is in UTF-32, which relex does not read. Save it as UTF-8.`);
    if (mark) {
      if (encoding && encoding !== mark.encoding)
        note(`${name}: read as ${mark.encoding}, as its byte-order mark says.`);
      this.take(mark.length);
      return this.use(mark.encoding);
    }
    if (encoding) return this.use(encoding);
    const wide = unmarkedUtf16(head);
    if (wide) {
      note(`${name}: read as ${wide}, though it has no byte-order mark. ${OVERRIDE}`);
      return this.use(wide);
    }
    const cause = binaryCause(head);
    if (cause) throw new Failure(`${name} is a binary file: ${cause}. To read it as text anyway, give --encoding.`);
  }

  private guess(head: Uint8Array, ended: boolean): void {
    const { pending, options } = this;
    if (isMostlyUtf8(pending.subarray(0, SAMPLE), ended && pending.length < SAMPLE)) return this.use("utf-8");
    const declared = declaredEncoding(head);
    const encoding = declared ?? "windows-1252";
    const basis = declared ? ", which it declares" : "";
    options.note(`${options.name}:${this.line}: not UTF-8, so read as ${encoding}${basis}. ${OVERRIDE}`);
    this.use(encoding);
  }

  private use(encoding: string): void {
    this.lenient = readerFor(encoding, false);
    this.strict = readerFor(encoding, true);
  }

  private decode(bytes: Uint8Array, ended: boolean): string {
    // Always as a stream: some releases of Node read Windows-1252 as Latin-1 when it comes in one call.
    const run = (decoder: TextReader): string =>
      decoder.decode(bytes, { stream: true }) + (ended ? decoder.decode() : "");
    const text = run(this.lenient!);
    try {
      if (this.strict) run(this.strict);
      return this.endLines(text);
    } catch {
      this.strict = undefined;
      const fault = Math.max(0, text.indexOf("\ufffd"));
      const before = this.endLines(text.slice(0, fault));
      const problem = `bytes that are not ${this.lenient!.encoding} are read as U+FFFD`;
      this.options.note(`${this.options.name}:${this.line}: ${problem}. For another encoding, give --encoding.`);
      return before + this.endLines(text.slice(fault));
    }
  }

  private endLines(text: string): string {
    if (text === "") return text;
    const plain = (this.afterCr && text[0] === "\n" ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    this.afterCr = text.endsWith("\r");
    for (let at = plain.indexOf("\n"); at >= 0; at = plain.indexOf("\n", at + 1)) this.line++;
    return this.options.keepLineEnds ? text : plain;
  }
}
