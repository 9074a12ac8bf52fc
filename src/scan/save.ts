// A saved tokenizer: docs/saving.md describes the format, and saved/load.ts reads it.
import type { Packed } from "./unpack.js";

/** "RLXT", read as a little-endian number. */
export const MAGIC = 0x54584c52;
export const VERSION = 1;

/** The offsets of the header's 32-bit fields, and its size. */
export const VERSION_AT = 4;
export const LENGTH_AT = 8;
export const CHECKSUM_AT = 12;
export const HEADER = 16;

export interface Saveable {
  readonly languages: readonly Saveable[];
  readonly pack: () => Packed;
}

export function saveTokenizer(root: Saveable): Uint8Array {
  const numbers = new Map<Saveable, number>();
  const list: (Packed & { languages: number[] })[] = [];
  const add = (tokenizer: Saveable): number => {
    if (!numbers.has(tokenizer)) {
      const languages = tokenizer.languages.map(add);
      numbers.set(tokenizer, list.push({ ...tokenizer.pack(), languages }) - 1);
    }
    return numbers.get(tokenizer)!;
  };
  add(root);
  const body = new TextEncoder().encode(JSON.stringify(list));
  const bytes = new Uint8Array(HEADER + body.length);
  const header = new DataView(bytes.buffer);
  [MAGIC, VERSION, body.length, crc32(body)].forEach((field, index) => header.setUint32(index * 4, field, true));
  bytes.set(body, HEADER);
  return bytes;
}

/** The CRC-32 of zip and PNG. */
export function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
