import { expect, test } from "vitest";
import { examples, faults, lezerStyler, readmes, relexStyler } from "../../conformance/markdown-styles.js";
import { tokenizerOf } from "./support.js";

const markdown = await tokenizerOf("markdown");
const relex = relexStyler(markdown);

test.each(["\n", "\r\n"])("at least 600 of CommonMark's examples are styled wholly right, with %j", (lineEnd) => {
  const samples = examples().map(({ name, text }) => ({ name, text: text.replaceAll("\n", lineEnd) }));
  expect(samples.length - faults(relex, samples).length).toBeGreaterThanOrEqual(600);
});

test("as many READMEs are styled wholly right as by Lezer", () => {
  const samples = ["@codemirror", "@eslint", "ajv", "commonmark", "yaml"].flatMap((folder) => readmes(folder));
  expect(samples.length).toBeGreaterThan(20);
  expect(faults(relex, samples).length).toBeLessThanOrEqual(faults(lezerStyler, samples).length);
});

test.each([
  ["## a [x](b)", "link", ["heading2"]],
  ["## x [a](b)", "heading2", undefined],
  ["[x](b)\n===", "link", ["heading1"]],
  ["> - a\n>   x", "content", undefined],
  ["> **a\nb `x`**", "monospace", ["strong"]],
  ["[^1]: a\n\n    *x*", "emphasis", undefined],
  ["a[^x]", "labelName", undefined],
  ["(https://a.test/x).", "url", undefined],
  ["a $x_1$", "string.special", undefined],
  ["$5 x $6", "content", undefined],
])("x in %j is %s within %j", (text, role, outer) => {
  const token = markdown.tokenize(text).tokenAt(text.indexOf("x"));
  expect([token.role, token.outer]).toEqual([role, outer]);
});

test.each(["*a ", "**a _b ", "[", "[a](", "> ", "- ", "- a\n  ", "> a\nb\n", "`a``", "$a ", "http://a(", "[a]: "])(
  "a long run of %j is read a bounded number of times",
  (piece) => {
    const reads = (count) => {
      const text = piece.repeat(count);
      let read = 0;
      markdown.tokenize({ length: text.length, chunk: (from) => (read++, text[from]) });
      return read;
    };
    expect(reads(2000)).toBeLessThan(reads(1000) * 2.5);
  },
);
