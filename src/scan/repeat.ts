import { DEAD, type Step } from "../tables/format.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";

const BRACKETS = "()[]{}<>";

function mirrored(text: string): string {
  const mirror = (character: string): string => BRACKETS[BRACKETS.indexOf(character) ^ 1] ?? character;
  return text.length === 1 ? mirror(text) : Array.from(text, mirror).reverse().join("");
}

function folded(code: number): string {
  return code > 0x10ffff ? "" : String.fromCodePoint(code).toUpperCase().toLowerCase();
}

/** The end of a step that refers to a captured text, or -1. */
export function endOfRepeat(
  input: Input,
  language: Language,
  { type, starts, ignoreCase }: Step,
  captured: string,
  pos: number,
): number {
  for (const character of type === "mirror" ? mirrored(captured) : captured) {
    const code = input.codeAt(pos);
    const wanted = character.codePointAt(0)!;
    const fits =
      type === "length"
        ? language.tables.next[starts[0] * language.width + language.classOf(code)] !== DEAD
        : code === wanted || (ignoreCase && folded(code) === folded(wanted));
    if (!fits) return -1;
    pos += code > 0xffff ? 2 : 1;
  }
  return pos;
}
