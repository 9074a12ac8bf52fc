import { readFileSync } from "node:fs";
import javascriptGrammar from "@shikijs/langs/javascript";
import nord from "@shikijs/themes/nord";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { tokenizer as markdown } from "../../src/languages/generated/markdown.js";
import { type LinePatch, LiveHtml, toHtml } from "../../src/render/index.js";
import { LiveDocument } from "../../src/retokenize/document.js";
import { textmate } from "../../src/textmate/index.js";
import { readTheme } from "../../src/themes/index.js";
import { runs } from "../support/fuzz.js";

const apply = (shown: string[], { from, to, lines }: LinePatch) => shown.splice(from, to - from, ...lines);
const PIECES = [
  "",
  "\n",
  "\n",
  "\r",
  "\r\n",
  "/*",
  "*/",
  "`",
  "```js\n",
  "# ",
  "> ",
  "*",
  "[",
  "]",
  "if",
  "<",
  " ",
  "😀",
  "==",
];

test.each([
  ["Markdown", markdown, {}],
  ["numbered lines", markdown, { lineNumbers: true, firstLine: 7, markedLines: [9] }],
  ["TextMate with a theme", textmate(javascriptGrammar), { theme: readTheme(nord) }],
])("after every edit, the patches give one rendering: %s", (_, tokenizer, options) => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...PIECES));
  for (const edits of fc.sample(fc.array(edit, { minLength: 50, maxLength: 50 }), { seed: 3, numRuns: 6 })) {
    const live = new LiveHtml(tokenizer, options);
    const shown: string[] = [];
    let text = "";
    for (const [at, length, insert] of edits) {
      const from = at % (text.length + 1);
      const to = Math.min(from + length, text.length);
      apply(shown, live.replace(from, to, insert));
      text = text.slice(0, from) + insert + text.slice(to);
      expect(live.text).toBe(text);
      expect(shown.join("")).toBe(toHtml(tokenizer.tokenize(text), text, { ...options, lines: true }));
    }
  }
});

/** Counts the characters that are read from the held text, and those of the HTML. */
function stream(text: string) {
  const { chunk } = LiveDocument.prototype;
  const live = new LiveHtml(markdown);
  const shown: string[] = [];
  let work = 0;
  LiveDocument.prototype.chunk = function (from) {
    const piece = chunk.call(this, from);
    work += piece.length;
    return piece;
  };
  try {
    for (let at = 0; at < text.length; at += 7) {
      const patch = live.append(text.slice(at, at + 7));
      work += patch.lines.join("").length;
      apply(shown, patch);
    }
  } finally {
    LiveDocument.prototype.chunk = chunk;
  }
  expect(shown.join("")).toBe(toHtml(markdown.tokenize(text), text, { lines: true }));
  return work;
}

test.each([
  ["Markdown", "", readFileSync("demo/samples/markdown.txt", "utf8"), 30_000],
  ["an open comment in an open fence", "```js\n/*", "a line of some words\n", 10_000],
  ...["*", "**", "_", "~~", "[", "[*`", "`", "``", "<!--", "<a b='"].map((opener) => [
    `an unclosed ${opener}`,
    `x ${opener}a`,
    " a line of some words\n",
    5000,
  ]),
  ["an unclosed * in an item", "- x *a", "  a line of some words\n", 5000],
])("ten times the text is ten times the work: %s", (_, start, body, length) => {
  const text = start.padEnd(length, body);
  expect(stream(text) / stream(text.slice(0, length / 10))).toBeLessThan(11.5);
});

test("a rule that has waited for its end gives the tokens and lookaheads of a fresh scan", () => {
  const piece = fc.constantFrom(
    ...PIECES,
    "**",
    "_",
    "](",
    "\ud83d",
    "<!--",
    "-->",
    " some more words".repeat(5),
    "a\nb".repeat(30),
  );
  const change = fc.record({ back: fc.oneof(fc.constant(0), fc.nat(90)), removed: fc.nat(2), insert: piece });
  fc.assert(
    fc.property(
      fc.constantFrom("*", "**", "[", "`", "<!--"),
      fc.array(change, { minLength: 10, maxLength: 30 }),
      (opener, changes) => {
        const live = new LiveDocument(markdown);
        live.replace(0, 0, `x ${opener}a`.padEnd(100, " word"));
        for (const { back, removed, insert } of changes) {
          const from = Math.max(0, live.length - back);
          live.replace(from, Math.min(from + removed, live.length), insert);
          expect([...live.tree.tokens()]).toEqual([...markdown.tokenize(live.toString()).tokens()]);
        }
      },
    ),
    runs(100),
  );
});

const greedy = compile({ rules: [{ match: /\/\*[^]*?(?:\*\/|$)/, role: "comment" }] });

test.each([
  ["an unclosed *", markdown, "x *a", "b*"],
  ["an unclosed [", markdown, "x [a", "b]"],
  ["an unclosed backtick", markdown, "x `a", "b`"],
  ["a token of many lines", greedy, "x /*", "*/"],
])("a patch holds only the lines that change: %s", (_, tokenizer, opener, closer) => {
  const live = new LiveHtml(tokenizer);
  const shown: string[] = [];
  apply(shown, live.append(opener + " a line of some words\n".repeat(3)));
  for (const chunk of Array(30).fill(["more w", "ords\n"]).flat()) {
    const patch = live.append(chunk);
    expect(patch.lines.length).toBeLessThanOrEqual(3);
    apply(shown, patch);
  }
  apply(shown, live.append(closer));
  expect(shown.join("")).toBe(toHtml(tokenizer.tokenize(live.text), live.text, { lines: true }));
});

test("an open fence is coloured at once", () => {
  const live = new LiveHtml(markdown);
  live.append("```js\nret");
  expect(live.append("urn").lines.at(-1)).toMatch(/tok-keyword[^>]*>return</);
});

test("a bad edit is refused, and changes nothing", () => {
  const live = new LiveHtml(markdown);
  live.append("ab");
  expect(() => live.replace(1, 3, "")).toThrow("from 1 to 3 in a text of length 2");
  expect(() => live.append(undefined as any)).toThrow("must be a string");
  expect(live.text).toBe("ab");
  expect(() => new LiveHtml(markdown, { firstLine: 0.5 })).toThrow("firstLine");
});
