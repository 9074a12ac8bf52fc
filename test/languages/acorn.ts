import { parse, tokTypes } from "acorn";
import { classes } from "./support.js";

const KINDS = new Map([
  [tokTypes.string, "string"],
  [tokTypes.template, "string"],
  [tokTypes.invalidTemplate, "string"],
  [tokTypes.backQuote, "string"],
  [tokTypes.regexp, "regexp"],
  [tokTypes.num, "number"],
]);

// The parser, not acorn's tokenizer alone, which only guesses what a slash means.
function spansOf(text, sourceType) {
  const spans = [];
  parse(text, {
    ecmaVersion: "latest",
    sourceType,
    allowReturnOutsideFunction: true,
    onComment: (_block, _text, from, to) => spans.push({ kind: "comment", from, to }),
    onToken: ({ type, start, end }) => KINDS.has(type) && spans.push({ kind: KINDS.get(type), from: start, to: end }),
  });
  return spans;
}

/** Where comments, strings, regexps and numbers differ from acorn's, or no rule matched: the first few places. */
export function disagreements(tokenizer, text) {
  let spans;
  try {
    spans = spansOf(text, "module");
  } catch {
    spans = spansOf(text, "script");
  }
  const kinds = ["code", "comment", "string", "regexp", "number"];
  const expected = new Uint8Array(text.length);
  for (const { kind, from, to } of spans) expected.fill(kinds.indexOf(kind), from, to);

  const kindOfRole = new Map([["none", -1]]);
  const found = [];
  for (const { role, from, to } of tokenizer.tokenize(text).tokens()) {
    if (!kindOfRole.has(role)) kindOfRole.set(role, kinds.slice(1).findIndex((kind) => classes[kind](role)) + 1);
    const kind = kindOfRole.get(role);
    let pos = from;
    while (pos < to && expected[pos] === kind) pos++;
    if (pos === to) continue;
    found.push(
      `${role}, not ${kinds[expected[pos]]}: ${text.slice(Math.max(0, pos - 60), pos)}▶${text.slice(pos, pos + 40)}`,
    );
    if (found.length === 5) break;
  }
  return found;
}
