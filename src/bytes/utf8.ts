// UTF-8 by the platform's coders where there are any. Some hosts have none, such as Jest with jsdom.

let encoder: InstanceType<typeof TextEncoder> | undefined;

/** Whether `encodeUtf8Into` is the platform's own, and so quick. Some polyfills have only `encode`. */
export function encodesNatively(): boolean {
  return typeof TextEncoder === "function" && typeof (encoder ??= new TextEncoder()).encodeInto === "function";
}

/** A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  if (typeof TextEncoder === "function") return (encoder ??= new TextEncoder()).encode(text);
  const bytes = new Uint8Array(3 * text.length);
  return bytes.slice(0, encodeUtf8Into(text, bytes));
}

/** The same into a buffer, and gives the number of bytes. Three for each code unit are enough; what does not fit is lost. */
export function encodeUtf8Into(text: string, bytes: Uint8Array): number {
  if (encodesNatively()) return encoder!.encodeInto(text, bytes).written;
  let at = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    const point = (code & ~0x7ff) === 0xd800 ? 0xfffd : code;
    const trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[at++] = trailing === 0 ? point : (0xff80 >> trailing) | (point >> (6 * trailing));
    for (let i = trailing - 1; i >= 0; i--) bytes[at++] = 0x80 | ((point >> (6 * i)) & 0x3f);
  }
  return at;
}

export interface Utf8Decoder {
  decode(bytes?: ArrayBufferView, options?: { stream?: boolean }): string;
}

/** A byte-order mark stays in the text. Bad bytes become U+FFFD, or throw a TypeError if `fatal`. */
export function utf8Decoder(fatal = false): Utf8Decoder {
  return typeof TextDecoder === "function"
    ? new TextDecoder("utf-8", { fatal, ignoreBOM: true })
    : new PlainDecoder(fatal);
}

/** Few enough code points to be the arguments of one call. */
const BATCH = 4096;

class PlainDecoder implements Utf8Decoder {
  /** The start of a character that the last chunk left unfinished. */
  private held: number[] = [];

  constructor(private readonly fatal: boolean) {}

  decode(view: ArrayBufferView = new Uint8Array(), { stream = false } = {}): string {
    const bytes = new Uint8Array(this.held.length + view.byteLength);
    bytes.set(this.held);
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), this.held.length);
    this.held = [];
    const points: number[] = [];
    let text = "";
    for (let at = 0; at < bytes.length;) {
      const start = at;
      const lead = bytes[at++];
      let missing = lead < 0x80 ? 0 : lead < 0xc2 || lead > 0xf4 ? -1 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      let point = missing > 0 ? lead & (0x3f >> missing) : lead;
      // The second byte's range rules out overlong forms, surrogates and what lies beyond Unicode.
      let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
      let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
      for (; missing > 0 && bytes[at] >= low && bytes[at] <= high; missing--, low = 0x80, high = 0xbf) {
        point = (point << 6) | (bytes[at++] & 0x3f);
      }
      if (missing > 0 && stream && at === bytes.length) this.held = [...bytes.subarray(start)];
      else if (missing !== 0 && this.fatal) throw new TypeError("The bytes are not UTF-8");
      else if (points.push(missing === 0 ? point : 0xfffd) === BATCH) text += String.fromCodePoint(...points.splice(0));
    }
    return text + String.fromCodePoint(...points);
  }
}
