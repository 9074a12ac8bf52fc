import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, LineIndex, tokenizeChunks, tokenizeStream, TokenStream } from "../src/index.js";
import { tokenizer as markdown } from "../src/languages/generated/markdown.js";
import { tokenizer as json } from "../src/languages/generated/json.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { EVERYTHING, grammar, textOf } from "./support/grammars.js";
import { chunked } from "./support/text.js";

/** The line and column of a position, by splitting the text before it. Inside a CRLF the line has not ended. */
function positionIn(text, pos) {
  const inside = text[pos - 1] === "\r" && text[pos] === "\n" ? 1 : 0;
  const lines = text.slice(0, pos - inside).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 + inside };
}

function expected(tokenizer, text) {
  return [...tokenizer.tokenize(text).tokens()].map(({ role, outer, from, to }) => {
    const { line: endLine, column: endColumn } = positionIn(text, to);
    return {
      role,
      ...(outer && { outer }),
      text: text.slice(from, to),
      from,
      to,
      ...positionIn(text, from),
      endLine,
      endColumn,
    };
  });
}

function cut(whole, sizes) {
  const chunks = [];
  for (let from = 0, turn = 0; from < whole.length; turn++)
    chunks.push(whole.slice(from, (from += sizes[turn % sizes.length])));
  return chunks;
}

const sizes = fc.array(fc.nat(7), { maxLength: 5 }).map((list) => [...list, 1]);

function checkCuts(tokenizer, text, cuts) {
  expect([...tokenizeChunks(tokenizer, cut(text, cuts))]).toStrictEqual(expected(tokenizer, text));
  const bytes = new TextEncoder().encode(text);
  expect([...tokenizeChunks(tokenizer, cut(bytes, cuts))]).toEqual(expected(tokenizer, text.toWellFormed()));
}

describe("the tokens are those of tokenize, however the input is cut", { timeout: FUZZ_TIMEOUT }, () => {
  test("for random grammars", () => {
    const text = textOf(["a", "b", "ab", " ", "\n", "\r", "\r\n", "😀", "\ud83d", "é", "\ufeff"], 30);
    const all = grammar(EVERYTHING);
    const agree = (source, cases) => {
      let tokenizer;
      try {
        tokenizer = compile(source);
      } catch {
        fc.pre(false);
      }
      for (const [input, cuts] of cases) checkCuts(tokenizer, input, cuts);
    };
    fc.assert(fc.property(all, fc.array(fc.tuple(text, sizes), { minLength: 5 }), agree), runs(80));
  });

  test("for languages within languages", () => {
    const pieces = [
      "```html\n",
      "```",
      "\r\n",
      "\n",
      "<script>",
      "</script>",
      "/*",
      "`${",
      "a = 1 ",
      "> ",
      "𠮷",
      "x".repeat(600),
    ];
    fc.assert(
      fc.property(textOf(pieces, 30), sizes, (text, cuts) => checkCuts(markdown, text, cuts)),
      runs(60),
    );
  });
});

test("every kind of source gives the same tokens", async () => {
  const text = `[${'"é", 1,\n'.repeat(5000)}0]`;
  const bytes = new TextEncoder().encode(text);
  const readerOnly = new Blob([bytes]).stream();
  const sources = [
    text,
    bytes,
    cut(text, [999]),
    (async function* () {
      yield* cut(bytes, [999]);
    })(),
    new Blob([bytes]).stream(),
    { getReader: () => readerOnly.getReader() },
  ];
  const wanted = [...json.tokenize(text).tokens()].map(({ role, to }) => role + to).join();
  for (const source of sources) {
    const found = [];
    for await (const { role, to } of tokenizeStream(json, source)) found.push(role + to);
    expect(found.join()).toBe(wanted);
  }
});

test("an endless source is read only as far as needed, and cancelled", async () => {
  let pulls = 0;
  let cancelled = false;
  const source = new ReadableStream({
    pull: (to) => void (pulls++, to.enqueue("1, ")),
    cancel: () => void (cancelled = true),
  });
  for await (const token of tokenizeStream(json, { getReader: () => source.getReader() })) if (token.from > 30) break;
  expect(pulls).toBeLessThan(16);
  expect(cancelled).toBe(true);
});

test("it keeps only what is undecided, and scans a long token a few times", () => {
  const stream = new TokenStream(json);
  for (let count = 0; count < 2000; count++) stream.push('{"key": [1, 2]}\n');
  expect(stream.buffer.length).toBeLessThan(20);

  let scanned = 0;
  const scan = stream.scan.bind(stream);
  stream.scan = () => ((scanned += stream.buffer.length), scan());
  for (let count = 0; count < 20_000; count++) stream.push("1234567890");
  expect(stream.end().at(-1).text).toHaveLength(200_000);
  expect(scanned).toBeLessThan(4 * 200_000);
});

test("whitespace can be left out, and values decoded by role", () => {
  const tokenizer = compile({
    rules: [
      { match: /\d+/, role: "number.special" },
      { match: "a", role: "constructor" },
    ],
  });
  const tokens = [...tokenizeChunks(tokenizer, "12 a ? 3", { whitespace: false, values: { number: Number } })];
  expect(tokens.map(({ text, value }) => value ?? text)).toEqual([12, "a", " ? ", 3]);
});

test("bad input is named", async () => {
  expect(() => [...tokenizeChunks(json, [1])]).toThrow("A chunk must be a string or a Uint8Array, not number");
  expect(() => [...tokenizeChunks(json, new Blob([]).stream())]).toThrow("use tokenizeStream");
  await expect(tokenizeStream(json, {}).next()).rejects.toThrow("ReadableStream");
  expect(() => new TokenStream({ rules: [] })).toThrow("Expected a tokenizer");
  expect(() => new LineIndex("a").positionAt(2)).toThrow("outside the text");
});

test("LineIndex agrees with splitting, over strings and chunks", () => {
  const agrees = (text, size) => {
    for (const index of [new LineIndex(text), new LineIndex(chunked(text, size))]) {
      for (let pos = 0; pos <= text.length; pos++) expect(index.positionAt(pos)).toEqual(positionIn(text, pos));
    }
  };
  fc.assert(fc.property(textOf(["a", "\r", "\n", "\r\n"], 40), fc.integer({ min: 1, max: 4 }), agrees), runs(150));
});
