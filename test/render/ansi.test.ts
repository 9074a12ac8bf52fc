import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenizer } from "../../src/languages/generated/javascript.js";
import { toAnsi } from "../../src/render/index.js";
import { BLOCK } from "../../src/render/runs.js";
import { ansiStyle } from "../../src/render/themes.js";
import { anySource, oneToken, seeded } from "./support.js";

const ansi = (text: string, options = {}) => toAnsi(tokenizer.tokenize(text), text, options);
const CONTROL = /\r(?!\n)|(?![\t\n\r])\p{Cc}|(?![\u061c\u200e\u200f])\p{Bidi_Control}/u;

/** Each code unit that a terminal shows, with the parameters then in force. */
function screen(output: string) {
  const cells: string[] = [];
  let style = "";
  for (const [unit, parameters] of output.matchAll(/\x1b\[([\d;]+)m|[^]/g)) {
    if (parameters === undefined) cells.push(`${style} ${unit}`);
    else style = parameters === "0" ? "" : style + parameters;
  }
  expect(style).toBe("");
  return cells.join();
}

test("colours end before each line end and start again after it", () => {
  expect(ansi("/*a\r\n\nb*/ 1")).toBe("\x1b[90m/*a\x1b[0m\r\n\n\x1b[90mb*/\x1b[0m \x1b[33m1\x1b[0m");
});

test("controls are made visible", () => {
  expect(ansi("\0\x1b[2J\r\x7f\x9b\u202e\t\r\n\r", { color: false })).toBe("␀␛[2J␍␡<U+009B><U+202E>\t\r\n␍");
});

test("of all code units, exactly the controls are replaced", () => {
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const tree = oneToken("none");
  expect(units.filter((unit) => toAnsi(tree, unit) !== unit)).toEqual(units.filter((unit) => CONTROL.test(unit)));
});

test("a CRLF on the border of a block or a range stays one", () => {
  const text = `${" ".repeat(BLOCK - 1)}\r\n`;
  expect(ansi(text)).toBe(text);
  expect([ansi("\r\n", { to: 1 }), ansi("\r\n", { from: 1 })]).toEqual(["\r\n", ""]);
});

test("no control of the text gets through, with colour or without", () => {
  const property = fc.property(anySource, (text) => {
    const plain = ansi(text, { color: false });
    expect(plain).not.toMatch(CONTROL);
    expect(stripVTControlCharacters(ansi(text))).toBe(plain);
  });
  fc.assert(property, seeded);
});

test("each character has its token's colour; line ends and unscanned text have none", () => {
  const property = fc.property(anySource, fc.nat(), (loose, place) => {
    const text = loose.replace(new RegExp(CONTROL, "gu"), "?");
    const tree = tokenizer.tokenize(text, { upTo: place % (2 * text.length + 1) });
    const styles = Array(text.length).fill("");
    for (const { role, from, to } of tree.tokens()) styles.fill(ansiStyle(role), from, to);
    const cells = text.split("").map((unit, i) => `${"\r\n".includes(unit) ? "" : styles[i]} ${unit}`);
    expect(screen(toAnsi(tree, text))).toBe(cells.join());
  });
  fc.assert(property, seeded);
});

test("two ranges show what the whole does", () => {
  const property = fc.property(anySource, fc.nat(), (text, place) => {
    const cut = place % (text.length + 1);
    expect(screen(ansi(text, { to: cut }) + ansi(text, { from: cut }))).toBe(screen(ansi(text)));
  });
  fc.assert(property, seeded);
});

test("styles replace the stock ones, and can hold only parameters", () => {
  expect(toAnsi(oneToken("\x1b[2J"), "x")).toBe("x");
  expect(toAnsi(oneToken("log.error"), "x", { styles: { log: "1;31" } })).toBe("\x1b[1;31mx\x1b[0m");
  expect(toAnsi(oneToken("integer"), "x", { styles: { number: "" } })).toBe("x");
  expect(toAnsi(oneToken("integer"), "x", { styles: { number: "", integer: "4" } })).toBe("\x1b[4mx\x1b[0m");
  expect(ansi("1", { styles: { number: "1" }, color: false })).toBe("1");
  expect(() => ansi("1", { styles: { number: "red" } })).toThrow('styles["number"] must be a string of SGR');
});
