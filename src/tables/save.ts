// A saved tokenizer: docs/saving.md describes the format, and load.ts reads it.
import { type Format, seal } from "../bytes/envelope.js";
import { encodeUtf8 } from "../bytes/utf8.js";
import type { Packed } from "./format.js";

export const FORMAT: Format = { magic: "RLXT", version: 3 };

export interface Saveable {
  readonly languages: readonly Saveable[];
  readonly host: Saveable | undefined;
  readonly pack: () => Packed;
}

export function saveTokenizer(root: Saveable): Uint8Array {
  const numbers = new Map<Saveable, number>();
  const list: (Packed & { languages: number[]; host?: number })[] = [];
  const add = (tokenizer: Saveable): number => {
    if (!numbers.has(tokenizer)) {
      const languages = tokenizer.languages.map(add);
      const host = tokenizer.host && add(tokenizer.host);
      numbers.set(tokenizer, list.push({ ...tokenizer.pack(), languages, host }) - 1);
    }
    return numbers.get(tokenizer)!;
  };
  add(root);
  return seal(FORMAT, encodeUtf8(JSON.stringify(list)));
}
