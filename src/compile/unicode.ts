// Unicode properties and case folding are asked of the host's RegExp at compile time, so they agree with it exactly
// and the package carries no Unicode data.
import { type CharSet, complement, difference, single, union } from "../automata/charset.js";
import { shared } from "./shared.js";

export const DIGIT: CharSet = [0x30, 0x3a];
export const WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const LINE_END: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
export const NOT_LINE_END: CharSet = complement(LINE_END);

const PLANE = 0x10000;
const known = new Map<string, CharSet>();

function remember(key: string, compute: () => CharSet): CharSet {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}

const LOW_SURROGATES = 0x400;

/** All code points of a range in order. The range must not hold both halves of the surrogates. */
function textOf(from: number, to: number): string {
  let text = "";
  for (let start = from; start < to; start += 8192) {
    const codes = new Array<number>(Math.min(8192, to - start));
    for (let i = 0; i < codes.length; i++) codes[i] = start + i;
    text += start < PLANE ? String.fromCharCode(...codes) : String.fromCodePoint(...codes);
  }
  return text;
}

/** The same for a whole plane above the first, without a step of ours for each character. */
function planeText(start: number): string {
  const lows = ["", ...textOf(0xdc00, 0xdc00 + LOW_SURROGATES)];
  const first = 0xd7c0 + start / LOW_SURROGATES;
  return Array.from({ length: PLANE / LOW_SURROGATES }, (_, i) => lows.join(String.fromCharCode(first + i))).join("");
}

/** The members within a range of a class, given as the escape for its complement. */
function scan(outside: string, from: number, to: number): CharSet {
  const text = shared(`text ${from}`, () => (from < PLANE ? textOf(from, to) : planeText(from)));
  // RegExp tries an astral class range by range, so it is much quicker without those of the other planes.
  const others = complement([from, to]).map((code, i) => (i % 2 ? `-${escaped(code - 1)}` : escaped(code)));
  const members = new RegExp(`[^${outside}${others.join("")}]+`, "gu");
  const width = from < PLANE ? 1 : 2;
  const set: number[] = [];
  for (let run; (run = members.exec(text));) {
    set.push(from + run.index / width, from + members.lastIndex / width);
  }
  return set;
}

const escaped = (code: number): string => `\\u{${code.toString(16)}}`;
const scanBasic = (outside: string): CharSet[] => [scan(outside, 0, 0xdc00), scan(outside, 0xdc00, PLANE)];

/** The characters that have a property, as it stands in the braces of `\p{L}`. */
export function property(name: string): CharSet {
  if (name === "ASCII") return [0, 0x80];
  return remember(name, () => {
    const outside = `\\P{${name}}`;
    const sets = scanBasic(outside);
    const probe = new RegExp(outside, "u");
    const has = (code: number): boolean => !probe.test(String.fromCodePoint(code));
    for (let start = PLANE; start < 17 * PLANE; start += PLANE) {
      // An empty or private plane is uniform, but for the two noncharacters that end it. Unicode fills a plane from
      // its start, except that plane 14 begins with one unassigned code point.
      const end = start + PLANE;
      const uniform = start >= 15 * PLANE || /^\p{Cn}+$/u.test(textOf(start, start + 256));
      if (!uniform) sets.push(scan(outside, start, end));
      else sets.push(has(start) ? [start, end - 2] : [], has(end - 1) ? [end - 2, end] : []);
    }
    return union(sets);
  });
}

export function whitespace(): CharSet {
  return remember("\\s", () => scanBasic("\\S").flat());
}

let casedText: string | undefined;

/** What `source`, which stands for one character of `set`, matches under the flag i. */
export function ignoringCase(source: string, set: CharSet): CharSet {
  return remember(`i ${source}`, () => {
    const cased = remember("all cased", () => union(["Cased", "CWCM", "CWCF"].map(property)));
    casedText ??= cased.map((from, i) => (i % 2 === 0 ? textOf(from, cased[i + 1]) : "")).join("");
    const matched = (casedText.match(new RegExp(source, "giu")) ?? []).map((text) => single(text.codePointAt(0)!));
    return union([difference(set, cased), ...matched]);
  });
}

export function character(code: number, ignoreCase: boolean): CharSet {
  return ignoreCase ? ignoringCase(escaped(code), single(code)) : single(code);
}
