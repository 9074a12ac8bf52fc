import { createScanner, SyntaxKind } from "jsonc-parser";
import moo from "moo";
import { tokenizer } from "relex/languages/json";
import { corpus } from "../lib/corpus.js";
import { comparison, speed } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title = "A whole JSON file.";

const { EOF, StringLiteral } = SyntaxKind;

const lexer = moo.compile({
  space: { match: /[ \t\r\n]+/, lineBreaks: true },
  string: /"(?:[^"\\\n]|\\.)*"/,
  number: /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/,
  word: ["true", "false", "null"],
  punctuation: [..."{}[],:"],
});

// A peer returns its number of tokens, and tells `onString` of each string. Timed runs pass none.

function scanWithMoo(text, onString) {
  let count = 0;
  lexer.reset(text);
  for (let token; (token = lexer.next()); count++) {
    if (onString && token.type === "string") onString(token.offset, token.offset + token.text.length);
  }
  return count;
}

function scanWithJsonc(text, skipTrivia, onString) {
  const scanner = createScanner(text, skipTrivia);
  let count = 0;
  for (let kind; (kind = scanner.scan()) !== EOF; count++) {
    if (onString && kind === StringLiteral) onString(scanner.getTokenOffset(), scanner.getPosition());
  }
  return count;
}

const scans = [scanWithMoo, ...[false, true].map((skip) => (text, onString) => scanWithJsonc(text, skip, onString))];

function check(text, tree, counts) {
  const ours = new Uint8Array(text.length);
  for (const { role, from, to } of tree.tokens()) {
    if (role === "none") throw new Error(`relex has no role for the text at ${from}`);
    if (/^(?:string|propertyName|escape)/.test(role)) ours.fill(1, from, to);
  }
  scans.forEach((scan, i) => {
    const theirs = new Uint8Array(text.length);
    if (scan(text, (from, to) => theirs.fill(1, from, to)) !== counts[i]) throw new Error("A peer's timed run differs");
    const at = ours.findIndex((isString, pos) => isString !== theirs[pos]);
    if (at >= 0) throw new Error(`relex and a peer disagree on whether ${at} is in a string`);
  });
}

export function measure() {
  return ["openapi", "globals", "messages"].map(corpus).flatMap(({ label, text }) => {
    const [relex, ...peers] = race([() => tokenizer.tokenize(text), ...scans.map((scan) => () => scan(text))], {
      turnMs: 50,
    });
    check(
      text,
      relex.result,
      peers.map(({ result }) => result),
    );
    const row = (tool, ms) => ({ input: label, tool, "M chars/s": speed(text.length, ms) });
    const peerRow = (tool, ms, target) => ({ ...row(tool, ms), ...comparison(relex.ms, ms, target) });
    return [
      row("relex", relex.ms),
      peerRow("jsonc-parser's scanner", Math.min(peers[1].ms, peers[2].ms), 1.5),
      peerRow("moo", peers[0].ms, 5),
    ];
  });
}
