import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../support/fuzz.js";
import { checkEditLaw } from "../support/law.js";
import { chunked } from "../support/text.js";
import { disagreements } from "./acorn.js";
import { readDependency, tokenizerOf } from "./support.js";

const tokenizer = await tokenizerOf("javascript");

describe("comments, strings, regexps and numbers agree with acorn", () => {
  test.each([
    "acorn/dist/acorn.mjs",
    "@codemirror/view/dist/index.js",
    "@lezer/javascript/dist/index.js",
    "eslint/lib/rules/no-misleading-character-class.js",
    "prettier/index.mjs",
    "typescript/lib/_tsc.js",
    // Minified.
    "eslint/node_modules/ajv/dist/ajv.min.js",
    "esquery/dist/esquery.min.js",
    "prettier/plugins/babel.js",
    "prettier/plugins/markdown.js",
    "prettier/plugins/postcss.js",
    "prettier/plugins/typescript.js",
  ])("in %s", (path) => {
    expect(disagreements(tokenizer, readDependency(path))).toEqual([]);
  });

  test("but not those of another language", async () => {
    expect(disagreements(await tokenizerOf("json"), "[/1/]")[0]).toBe("none, not regexp: [▶/1/]");
  });

  // In these, · is a gap that may hold comments and line breaks, E an expression and S a statement.
  const atoms = ["a", "λ", "of", "get", "1", "1.", "'/'", '"\\""', "/'/", "/[/]`/g", "/=/", "this", "a++", "`/`"];
  const expressions = [
    ...["E·/ E", "(E)·/ E", "[E]·/ E", "f(E,·E)", "(a·/= E)", "(E·?·E·:·E)", "(typeof ·E)", "(E) in ·E", "(!·E)"],
    ...["a.·return·/ E", "a?.·if·(E)·/ E", "({·if:·E·}·/ E)", "`'${·E·}/*${E}`", "(() =>·E)", "(function·()·{·S·})"],
  ];
  const statements = [
    ...["if·(E)·S", "if (E) {·S·} else ·S", "while·(E)·S", "for·(a;·E;·E)·S", "for (const x of ·E)·S", "{ {·S·}·S }"],
    ...["do ·S while (E)·;", "{ function f() {·S·}·S }", "switch (E) { case ·E:·S }", "x·=·E;", "var v·=·E;"],
  ];
  const gap = fc.constantFrom("", "", " ", "\n", "\r\n", " /* / */ ", " // '\n");
  const fill = (shapes, depth) =>
    fc.constantFrom(...shapes).chain((shape) => {
      const parts = [...shape].map(
        (c) => ({ "·": () => gap, E: () => expression(depth), S: () => statement(depth) })[c]?.() ?? fc.constant(c),
      );
      return fc
        .tuple(...parts)
        .map((pieces) => pieces.reduce((a, b) => (a.endsWith("/") && b[0] === "/" ? `${a} ${b}` : a + b)));
    });
  const expression = (depth) =>
    depth ? fc.oneof(expression(0), fill(expressions, depth - 1)) : fc.constantFrom(...atoms);
  const statement = (depth) =>
    depth ? fc.oneof(statement(0), fill(statements, depth - 1)) : fill(["/'/.test(E);", "f(E);"], 0);

  test("in random programs", () => {
    const agrees = (text) => void expect(disagreements(tokenizer, text)).toEqual([]);
    fc.assert(fc.property(fill(statements, 3), agrees), runs(1500));
  });
});

test("random edits give the tokens of a fresh run", () => {
  const text = "/** a */\nfor (let i = 0; f(i); i++) /a/.test(`b${{ c: 'd\\n' }.c / 2}`); // e\nif (g) {}\n".repeat(4);
  checkEditLaw(
    tokenizer,
    text,
    [..."/*`'\"\\(){}[];. \nx1𠮷", "/*", "*/", "${", "if (", "for (", "let ", "from "],
    200,
  );
});

/** How many characters retokenizing takes from a source that hands out 8 at a time. */
function charactersRead(tree, text, pos, insert) {
  // Joining the edited text would copy megabytes for each key.
  const end = pos + insert.length;
  const at = (index) => (index < pos ? text[index] : index < end ? insert[index - pos] : text[index - insert.length]);
  const slice = (from, to) => Array.from({ length: to - from }, (_, index) => at(from + index)).join("");
  const source = chunked({ length: text.length + insert.length, slice }, 8);
  tokenizer.retokenize(tree, [{ from: pos, to: pos, insertLength: insert.length }], source);
  return source.read;
}

function medianRead(text, insert, positions) {
  const tree = tokenizer.tokenize(text);
  const counts = positions.map((pos) => charactersRead(tree, text, pos, insert)).sort((a, b) => a - b);
  return counts[counts.length >> 1];
}

const spread = (text) => Array.from({ length: 101 }, (_, i) => Math.floor((text.length * i) / 101));

describe("typing reads a median of at most 256 characters", () => {
  test.each([
    "eslint/lib/rules/no-misleading-character-class.js",
    "@codemirror/view/dist/index.js",
    "prettier/plugins/babel.js",
    "typescript/lib/_tsc.js",
  ])("for a letter in %s", (path) => {
    const text = readDependency(path);
    const median = medianRead(text, "x", spread(text));
    expect(median).toBeGreaterThan(0);
    expect(median).toBeLessThanOrEqual(256);
  });

  test.each(["{", "}", "(", ")", "[", '"', "'", "/", "if (", "for (", "while (f("])(
    "for %s at the start of a line",
    (insert) => {
      const text = readDependency("@codemirror/view/dist/index.js");
      const lineStarts = spread(text).map((pos) => text.lastIndexOf("\n", pos) + 1);
      expect(medianRead(text, insert, lineStarts)).toBeLessThanOrEqual(256);
    },
  );

  test.each([
    ["comment", "/*", "*/"],
    ["comment that is never closed", "/**", ""],
    ["template", "`", "`"],
  ])("for a letter in a long %s", (_, open, close) => {
    const text = open + " * one of many lines\n".repeat(5000) + close;
    expect(medianRead(text, "x", spread(text))).toBeLessThanOrEqual(256);
  });
});
