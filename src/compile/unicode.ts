// Unicode properties and case folding are asked of the host's RegExp at compile time, so they agree with it exactly
// and the package carries no Unicode data.
import { type CharSet, complement, difference, single, union } from "../automata/charset.js";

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

/** All code points of a range in order. The range must not hold both halves of the surrogates. */
function textOf(from: number, to: number): string {
  const units = new Uint16Array((to - from) * 2);
  let size = 0;
  for (let code = from; code < to; code++) {
    if (code >= PLANE) units[size++] = 0xd7c0 + (code >> 10);
    units[size++] = code >= PLANE ? 0xdc00 + (code & 0x3ff) : code;
  }
  const pieces: string[] = [];
  for (let start = 0; start < size; start += 8192) {
    pieces.push(Reflect.apply(String.fromCharCode, null, units.subarray(start, Math.min(start + 8192, size))));
  }
  return pieces.join("");
}

function scan(source: string, from: number, to: number): CharSet {
  const width = from < PLANE ? 1 : 2;
  const runs = textOf(from, to).matchAll(new RegExp(`${source}+`, "gu"));
  return [...runs].flatMap(({ index, 0: run }) => [from + index / width, from + (index + run.length) / width]);
}

/** The characters that a class escape such as `\p{L}` matches. */
export function classEscape(source: string): CharSet {
  return remember(source, () => {
    const sets = [scan(source, 0, 0xdc00), scan(source, 0xdc00, PLANE)];
    const probe = new RegExp(source, "u");
    const has = (code: number): boolean => probe.test(String.fromCodePoint(code));
    for (let start = PLANE; start < 17 * PLANE; start += PLANE) {
      // An empty or private plane is uniform, but for the two noncharacters that end it. Unicode fills a plane from
      // its start, except that plane 14 begins with one unassigned code point.
      const end = start + PLANE;
      const uniform = start >= 15 * PLANE || /^\p{Cn}+$/u.test(textOf(start, start + 256));
      if (!uniform) sets.push(scan(source, start, end));
      else sets.push(has(start) ? [start, end - 2] : [], has(end - 1) ? [end - 2, end] : []);
    }
    return union(sets);
  });
}

export function whitespace(): CharSet {
  return remember("\\s", () => scan("\\s", 0, 0xdc00).concat(scan("\\s", 0xdc00, PLANE)));
}

let casedText: string | undefined;

/** What `source`, which stands for one character of `set`, matches under the flag i. */
export function ignoringCase(source: string, set: CharSet): CharSet {
  return remember(`i ${source}`, () => {
    const cased = classEscape("[\\p{Cased}\\p{CWCM}\\p{CWCF}]");
    casedText ??= cased.map((from, i) => (i % 2 === 0 ? textOf(from, cased[i + 1]) : "")).join("");
    const matched = (casedText.match(new RegExp(source, "giu")) ?? []).map((text) => single(text.codePointAt(0)!));
    return union([difference(set, cased), ...matched]);
  });
}

export function character(code: number, ignoreCase: boolean): CharSet {
  return ignoreCase ? ignoringCase(`\\u{${code.toString(16)}}`, single(code)) : single(code);
}
