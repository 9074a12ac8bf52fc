// What every saved file has around its body: four little-endian 32-bit fields, which are a magic number, the format's
// version, the body's length and the body's CRC-32.
import { crc32 } from "./crc32.js";
import { encodeUtf8 } from "./utf8.js";

const VERSION_AT = 4;
const LENGTH_AT = 8;
const CHECKSUM_AT = 12;
const HEADER = 16;

export interface Format {
  /** Four ASCII characters. */
  readonly magic: string;
  readonly version: number;
}

/** What a reader's errors say. */
export interface Wording {
  /** What the file holds. */
  readonly noun: string;
  /** What it can be made from again. */
  readonly source: string;
}

/** Bytes that are not a usable saved tokenizer or dictionary. */
export class LoadError extends Error {
  override readonly name = "LoadError";

  constructor(
    readonly reason: "foreign" | "truncated" | "damaged" | "newer",
    message: string,
  ) {
    super(message);
  }
}

export function damage({ noun, source }: Wording, cause: string): LoadError {
  return new LoadError("damaged", `The saved ${noun} is damaged: ${cause}. Save it again from its ${source}.`);
}

export function seal({ magic, version }: Format, body: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(HEADER + body.length);
  const header = new DataView(bytes.buffer);
  bytes.set(encodeUtf8(magic));
  header.setUint32(VERSION_AT, version, true);
  header.setUint32(LENGTH_AT, body.length, true);
  header.setUint32(CHECKSUM_AT, crc32(body), true);
  bytes.set(body, HEADER);
  return bytes;
}

/** The body, once the header vouches for it. */
export function unseal(format: Format, wording: Wording, input: Uint8Array | ArrayBuffer): Uint8Array {
  const { noun, source } = wording;
  const isBuffer = Object.prototype.toString.call(input) === "[object ArrayBuffer]";
  if (!isBuffer && !ArrayBuffer.isView(input)) {
    throw new TypeError("load takes the bytes that save() gave, as a Uint8Array");
  }
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  if (bytes.subarray(0, VERSION_AT).some((byte, index) => byte !== format.magic.charCodeAt(index))) {
    const cause = `it does not start with the magic number "${format.magic}"`;
    throw new LoadError("foreign", `This is not a saved ${noun}: ${cause}.`);
  }
  const truncated = (expected: string): LoadError =>
    new LoadError("truncated", `The saved ${noun} is truncated: it has ${bytes.length} bytes of ${expected}.`);
  if (bytes.length < HEADER) throw truncated(`at least ${HEADER}`);
  const field = (offset: number): number => new DataView(bytes.buffer, bytes.byteOffset).getUint32(offset, true);
  const version = field(VERSION_AT);
  if (version > format.version) {
    const problem = `The saved ${noun} has format version ${version}, which is newer than version ${format.version} that this relex reads.`;
    throw new LoadError("newer", `${problem} Upgrade relex, or save it again from its ${source}.`);
  }
  if (version === 0) throw damage(wording, "its format version is 0");
  const length = HEADER + field(LENGTH_AT);
  if (bytes.length < length) throw truncated(`${length}`);
  if (bytes.length > length) throw damage(wording, `${bytes.length - length} bytes follow its end`);
  const body = bytes.subarray(HEADER);
  if (crc32(body) !== field(CHECKSUM_AT)) throw damage(wording, "its checksum does not match");
  return body;
}
