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
 * cover earlier ones, and what stays unmarked is code.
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

  return function check(name, markAll) {
    const actual = new Uint8Array(text.length).fill(CODE);
    markAll((kind, from, to) => actual.fill(kind, from, to));
    const at = expected.findIndex((kind, pos) => kind !== UNCHECKED && kind !== actual[pos]);
    if (at >= 0) throw new Error(`${name} disagrees with acorn at ${at}: ${JSON.stringify(text.slice(at, at + 40))}`);
  };
}
