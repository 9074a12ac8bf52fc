import { encodeUtf8, type Utf8Decoder, utf8Decoder } from "../bytes/utf8.js";
import { FstError } from "./error.js";
import { MAX_BYTES } from "./limits.js";

export type Bytes = Uint8Array | ArrayBuffer;

export const LF = 10;
export const CR = 13;

// Deflate expands about a thousandfold at most, so this bounds what one piece can add past the limit.
const PIECE = 8192;

export function viewOf(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (Object.prototype.toString.call(bytes) === "[object ArrayBuffer]") return new Uint8Array(bytes);
  throw new TypeError("Expected the file's contents, as a Uint8Array or an ArrayBuffer");
}

export function checkSize(size: number): void {
  if (size > MAX_BYTES) throw new FstError(`the file is larger than the limit of ${MAX_BYTES / 1e6} MB`);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) => (fed < bytes.length ? stream.enqueue(bytes.slice(fed, (fed += PIECE))) : stream.close()),
  });
  const reader = pieces.pipeThrough(new DecompressionStream("gzip")).getReader();
  // One buffer of the greatest possible size, of which only the written part takes memory.
  const expanded = new Uint8Array(Math.min(MAX_BYTES, bytes.length * 1040));
  for (let size = 0; ;) {
    const { done, value } = await reader.read().catch(() => {
      let line = 1;
      for (let i = 0; i < size; i++) if (expanded[i] === LF) line++;
      throw new FstError("the gzip data is damaged or cut short, here or further on", line);
    });
    if (done) return expanded.subarray(0, size);
    if (size + value.length > expanded.length) {
      await reader.cancel().catch(() => {});
      throw new FstError(`the file expands to more than the limit of ${MAX_BYTES / 1e6} MB`);
    }
    expanded.set(value, size);
    size += value.length;
  }
}

export async function gzip(text: string): Promise<Uint8Array> {
  const bytes = encodeUtf8(text);
  const whole = new ReadableStream<BufferSource>({
    start(stream) {
      stream.enqueue(bytes);
      stream.close();
    },
  });
  const reader = whole.pipeThrough(new CompressionStream("gzip")).getReader();
  const parts: Uint8Array[] = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) parts.push(part.value);
  const result = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((size, part) => (result.set(part, size), size + part.length), 0);
  return result;
}

/** UTF-8 without a byte-order mark, from that or from either UTF form with one. */
export function asUtf8(bytes: Uint8Array): Uint8Array {
  checkSize(bytes.length);
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xefbb && bytes[2] === 0xbf) return bytes.subarray(3);
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = new Uint16Array((bytes.length >> 1) - 1).map((_, i) => view.getUint16(2 * i + 2, mark === 0xfffe));
  let text = "";
  for (let i = 0; i < units.length; i += PIECE)
    text += Reflect.apply(String.fromCharCode, null, units.subarray(i, i + PIECE));
  return encodeUtf8(bytes.length % 2 ? `${text}\ufffd` : text);
}

let utf8: Utf8Decoder | undefined;

/** `line` is the number of the first line in `bytes`. */
export function decode(bytes: Uint8Array, line: number): string {
  try {
    return (utf8 ??= utf8Decoder(true)).decode(bytes);
  } catch {
    const again = encodeUtf8(utf8Decoder().decode(bytes));
    for (let i = 0; i < bytes.length - 1 && bytes[i] === again[i]; i++) if (bytes[i] === LF) line++;
    throw new FstError("the text is not UTF-8", line);
  }
}
