// Case is ignored as a RegExp with the flags `iu` ignores it, by Unicode's simple case folding. That never changes a
// character's length or its high surrogate, so a text can be folded unit by unit and keeps its offsets.

/** Where upper-casing and then lower-casing is not the simple folding: dotless i, and three doubly encoded letters. */
const EXCEPTIONS: Readonly<Record<number, number>> = { 0x131: 0x131, 0x1fd3: 0x390, 0x1fe3: 0x3b0, 0xfb05: 0xfb06 };

/** Filled in as units are met; 0 is not known yet. */
let folds: Uint16Array | undefined;

function foldPoint(point: number): number {
  const character = String.fromCodePoint(point);
  const upper = character.toUpperCase();
  const lower = (upper.length === character.length ? upper : character).toLowerCase();
  return EXCEPTIONS[point] ?? (lower.length === character.length ? lower.codePointAt(0)! : point);
}

export function foldedAt(text: string, pos: number): number {
  const unit = text.charCodeAt(pos);
  if (unit < 0x80) return unit >= 0x41 && unit <= 0x5a ? unit | 0x20 : unit;
  if (splitsPair(text, pos)) return 0xdc00 | (foldPoint(text.codePointAt(pos - 1)!) & 0x3ff);
  return ((folds ??= new Uint16Array(0x10000))[unit] ||= foldPoint(unit));
}

export function fold(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toLowerCase();
  let folded = "";
  for (let pos = 0; pos < text.length; pos++) folded += String.fromCharCode(foldedAt(text, pos));
  return folded;
}

function splitsPair(text: string, pos: number): boolean {
  return (text.charCodeAt(pos) & 0xfc00) === 0xdc00 && (text.charCodeAt(pos - 1) & 0xfc00) === 0xd800;
}

const WORD = /[\p{L}\p{M}\p{N}\p{Pc}\u200c\u200d]/uy;

function isWordAt(text: string, pos: number): boolean {
  const unit = text.charCodeAt(pos);
  if (unit < 0x80) return (unit >= 0x30 && unit <= 0x39) || unit === 0x5f || ((unit | 0x20) - 0x61) >>> 0 < 26;
  WORD.lastIndex = splitsPair(text, pos) ? pos - 1 : pos;
  return WORD.test(text);
}

/** Whether a whole word can start or end here: not between two word characters, nor within one character. */
export function isWordEdge(text: string, pos: number): boolean {
  if (pos === 0 || pos === text.length) return true;
  return !(isWordAt(text, pos) && isWordAt(text, pos - 1)) && !splitsPair(text, pos);
}
