import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, test } from "vitest";
import { tokenizer } from "../../src/languages/generated/javascript.js";
import { toHtml, tokensByLine } from "../../src/render/index.js";
import { textmate } from "../../src/textmate/index.js";
import { pairThemes, readTheme } from "../../src/themes/index.js";

const theme = readTheme({
  tokenColors: [{ scope: "comment", settings: { foreground: "#112233", fontStyle: "italic" } }],
});
const toy = textmate({ scopeName: "source.toy", patterns: [{ begin: "/\\*", end: "\\*/", name: "comment.block" }] });
const textOf = (node: any): string => node.value ?? node.childNodes.map(textOf).join("");
const nodesOf = (html: string): any[] => parseFragment(html).childNodes;
const looks = (nodes: any[]) =>
  nodes.flatMap((node) => [...textOf(node).replace(/[\r\n]/g, "")].map((c) => c + (node.attrs?.[0].value ?? "")));

test("lines hold the text and the colours of the flat output, and so does the data", () => {
  const parts = fc.constantFrom("/*", "*/", "`", "//", "\n", "\r\n", "\r", "a", " ", "<&", "😀", "\x1b", "1");
  const options = fc.constantFrom({}, { theme }, { classes: { comment: 'é"<' } }, { theme: pairThemes(theme, theme) });
  const property = fc.property(fc.array(parts), options, fc.constantFrom(tokenizer, toy), (list, options, language) => {
    const text = list.join("");
    const tree = language.tokenize(text);
    const nodes = nodesOf(toHtml(tree, text, { ...options, lines: true }));
    const lines = nodes.filter((node) => node.tagName);
    expect(nodes.map(textOf).join("")).toBe(text);
    expect(lines.map(textOf)).toEqual(text.split(/\r\n|\r|\n/));
    expect(looks(lines.flatMap((line) => line.childNodes))).toEqual(looks(nodesOf(toHtml(tree, text, options))));
    expect(tokensByLine(tree, text, options).map(({ tokens }) => tokens.map((t) => [t.text, t.className]))).toEqual(
      lines.map((line) =>
        line.childNodes.map((node: any) => [textOf(node), node.attrs?.find((a: any) => a.name === "class")?.value]),
      ),
    );
  });
  fc.assert(property, { seed: 14, numRuns: 200 });
});

test("a token and a CRLF stay whole across blocks", () => {
  const text = `/*${"a".repeat(8189)}\r\n${"b".repeat(9000)}`;
  const style = { color: "#112233", fontStyle: "italic" };
  expect(tokensByLine(toy.tokenize(text), text, { theme })).toEqual([
    { tokens: [{ text: text.slice(0, 8191), style }], ending: "\r\n" },
    { tokens: [{ text: text.slice(8193), style }], ending: "" },
  ]);
});

test("numbers and marks count from firstLine", () => {
  const tree = tokenizer.tokenize("1\n \r");
  expect(toHtml(tree, "1\n \r", { from: 2, firstLine: 2, lineNumbers: true, markedLines: [3] })).toBe(
    '<span class="line" data-line="2" data-cr=""> </span>&#13;<span class="line marked" data-line="3"></span>',
  );
  expect(() => toHtml(tree, "1\n \r", { markedLines: "1" as any })).toThrow("markedLines must be an array");
  expect(() => toHtml(tree, "1\n \r", { lines: true, firstLine: '"' as any })).toThrow("firstLine must be");
});
