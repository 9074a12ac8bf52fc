// A scanner that derails, taking code for a string, looks fast. So every timed result is compared with acorn's parse.

import { parse, tokTypes } from "acorn";

// The class of each character. Whitespace and punctuation go unchecked: tools differ on who owns a template's `${`.
const UNCHECKED = 0;
export const CODE = 1;
export const COMMENT = 2;
/** Strings, template text and regexps. */
export const LITERAL = 3;

const literalTypes = [tokTypes.string, tokTypes.template, tokTypes.regexp];

function parseWith(text, listeners) {
  parse(text, { ecmaVersion: "latest", sourceType: "module", ...listeners });
}

/** The start and end of each identifier. */
export function identifiers(text) {
  const found = [];
  parseWith(text, { onToken: ({ type, start, end }) => type === tokTypes.name && found.push({ start, end }) });
  return found;
}

/**
 * Returns a check for results on `text`. The check's `markAll` gets a function `mark(class, from, to)`; later marks
 * cover earlier ones, and what stays unmarked is code. `tolerance` is the share of characters that may differ.
 */
export function oracleFor(text) {
  const expected = new Uint8Array(text.length);
  parseWith(text, {
    onComment: (_block, _text, start, end) => expected.fill(COMMENT, start, end),
    onToken({ type, start, end }) {
      if (literalTypes.includes(type)) expected.fill(LITERAL, start, end);
      else if (type === tokTypes.name || type === tokTypes.num || type.keyword) expected.fill(CODE, start, end);
    },
  });

  return function check(name, markAll, tolerance = 0) {
    const actual = new Uint8Array(text.length).fill(CODE);
    markAll((kind, from, to) => actual.fill(kind, from, to));
    const isWrong = (kind, pos) => kind !== UNCHECKED && kind !== actual[pos];
    const wrong = expected.filter(isWrong).length;
    if (wrong <= tolerance * text.length) return;
    const at = expected.findIndex(isWrong);
    const context = JSON.stringify(text.slice(at, at + 40));
    throw new Error(`${name} disagrees with acorn on ${wrong} characters, first at ${at}: ${context}`);
  };
}

/** For a tool that only counts when timed, and is marked from a second run. */
export function checkCount(timed, checked) {
  if (timed !== checked) throw new Error(`The timed run counted ${timed} tokens, and the checked one ${checked}`);
}

/** The text with the letters of its comments in Cyrillic, and those of its plain strings in Chinese. */
export function withNonLatin(text) {
  const characters = text.split("");
  const respell = (from, to, first) => {
    for (let pos = from; pos < to; pos++) {
      const letter = text.charCodeAt(pos) - "a".charCodeAt(0);
      if (letter >= 0 && letter < 26) characters[pos] = letter === 25 ? "😀" : String.fromCharCode(first + letter);
    }
  };
  parseWith(text, {
    onComment: (_block, _text, start, end) => respell(start, end, 0x430),
    onToken({ type, start, end }) {
      if (type === tokTypes.string && !text.slice(start, end).includes("\\")) respell(start, end, 0x4e00);
    },
  });
  return characters.join("");
}
