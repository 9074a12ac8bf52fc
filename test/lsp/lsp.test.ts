import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import javascriptGrammar from "@shikijs/langs/javascript";
import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProtocolConnection, SemanticTokenModifiers, SemanticTokenTypes } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { tokenizer as javascript } from "../../src/languages/generated/javascript.js";
import { tokenizer as markdown } from "../../src/languages/generated/markdown.js";
import { tokenizer as python } from "../../src/languages/generated/python.js";
import { foldingRanges, legend, SemanticDocument, semanticTokens } from "../../src/lsp/index.js";
import { encodeRole } from "../../src/lsp/legend.js";
import type { Tokenizer } from "../../src/retokenize/tokenizer.js";
import { textmate } from "../../src/textmate/index.js";
import { examplesOf } from "../docs/examples.js";

const borrowed = textmate(javascriptGrammar);
const SOURCE = "/* a\r\n\r\n😀 b */ const s = `x\ry${f(1)}`;\nfunction f(a) {\n  return a.b; // c\r\n}\n";
const PIECES = ["", "", "\n", "\r", "\r\n", "/*", "*/", "`", "```js\n", "# ", '"', "x", "1", " ", "😀", "{", "}", "=="];
const edit = fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom(...PIECES), fc.nat(9));
const batches = (count: number) => fc.sample(fc.array(edit, { maxLength: 3 }), { seed: 5, numRuns: count });
const mirror = (text: string) => TextDocument.create("untitled:a", "", 0, text);
const fresh = (tokenizer: Tokenizer, text: string) => semanticTokens(tokenizer.tokenize(text), text).data;

/** Applies a batch of edits to a text, and gives it with the changes that a client would send. */
function change(text: string, batch: [number, number, string, number][]) {
  const changes = batch.map(([at, length, insert, whole]) => {
    const before = mirror(text);
    const from = at % (text.length + 1);
    const range = { start: before.positionAt(from), end: before.positionAt(from + length) };
    text = text.slice(0, before.offsetAt(range.start)) + insert + text.slice(before.offsetAt(range.end));
    return whole === 3 ? { text } : { range, text: insert };
  });
  return [text, changes] as const;
}

function apply(data: number[], { edits, resultId }: any) {
  for (const { start, deleteCount, data: inserted } of edits) data.splice(start, deleteCount, ...inserted);
  return { data, resultId };
}

function decode(data: number[], text: string) {
  const doc = mirror(text);
  const tokens = [];
  for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
    line += data[i];
    character = data[i + 1] + (data[i] ? 0 : character);
    const from = doc.offsetAt({ line, character });
    tokens.push({ from, to: from + data[i + 2], type: data[i + 3], modifiers: data[i + 4] });
  }
  return tokens;
}

test("the legend is standard", () => {
  expect(Object.values(SemanticTokenTypes)).toEqual(expect.arrayContaining(legend.tokenTypes));
  expect(legend.tokenModifiers).toEqual(Object.values(SemanticTokenModifiers));
  expect(encodeRole("propertyName.function.definition")).toEqual([legend.tokenTypes.indexOf("method"), 2]);
  expect(["constructor", "paren", "none"].map(encodeRole)).toEqual([null, null, null]);
});

describe.each([
  ["JavaScript", javascript],
  ["Markdown", markdown],
  ["TextMate", borrowed],
])("%s", (_, tokenizer) => {
  test("deltas, ranges and full results follow random edits", () => {
    let text = SOURCE;
    const document = new SemanticDocument(tokenizer, text);
    let result = document.full();
    for (const [index, batch] of batches(120).entries()) {
      const [next, changes] = change(text, batch);
      document.update(changes);
      text = next;
      result = apply(result.data, document.delta(result.resultId));
      const tree = tokenizer.tokenize(text);
      expect(result.data).toEqual(semanticTokens(tree, text).data);

      const expected = [...tree.tokens()].flatMap(({ from, to, role, outer = [] }) => {
        const [type, modifiers] = [...outer, role].map(encodeRole).findLast(Boolean) ?? [];
        const pieces = type === undefined ? [] : [...text.slice(from, to).matchAll(/[^\r\n]+/g)];
        return pieces.map((m) => ({ from: from + m.index, to: from + m.index + m[0].length, type, modifiers }));
      });
      expect(decode(result.data, text)).toEqual(expected);

      const doc = mirror(text);
      const range = { start: doc.positionAt(index % 60), end: doc.positionAt((index % 60) + 20) };
      const [from, to] = [doc.offsetAt(range.start), doc.offsetAt(range.end)];
      const { data } = document.range(range);
      expect(decode(data, text)).toEqual(expected.filter((token) => token.to > from && token.from < to));
      expect(semanticTokens(tree, text, range).data).toEqual(data);
      expect(semanticTokens(tree, text, { from, to }).data).toEqual(data);
    }
  });
});

test("a keystroke's delta is a line long, and an unknown id gets everything", () => {
  const document = new SemanticDocument(javascript, "let a = 1;\n".repeat(2000));
  const { resultId } = document.full();
  const start = { line: 1000, character: 5 };
  document.update([{ range: { start, end: start }, text: "b" }]);
  const { edits } = document.delta(resultId) as any;
  expect(edits).toHaveLength(1);
  expect(edits[0].data.length).toBeLessThan(50);
  expect(document.delta(resultId)).toHaveProperty("data.length", 2000 * 4 * 5);
});

describe.each(["\n", "\r\n", "\r"])("folds, with lines that end in %j,", (end) => {
  const code = "/* a\n b\n */\nif (a) {\n  f([\n    1,\n  ]);\n}\n";
  test.each([
    ["JavaScript", javascript, code, "0-1comment 3-6 4-5"],
    ["TextMate", borrowed, code, "0-1comment 3-6 4-5"],
    ["Python", python, "def f():\n  a\n\n  b\n\nc\n", "0-3"],
    ["Markdown", markdown, "# A\n\n```js\na\n\n```\n\n# B\nb\n", "0-5 2-4 7-8"],
  ])("of %s", (_, tokenizer, text, expected) => {
    const folds = new SemanticDocument(tokenizer, text.replaceAll("\n", end)).foldingRanges();
    expect(folds.map(({ startLine, endLine, kind = "" }) => `${startLine}-${endLine}${kind}`).join(" ")).toBe(expected);
  });
});

test("bad arguments are named", () => {
  const tree = javascript.tokenize("a");
  expect(() => semanticTokens(tree, "ab")).toThrow("retokenize first");
  expect(() => semanticTokens(tree, "a", {} as any)).toThrow("The range's start");
  expect(() => foldingRanges(python, tree, "a")).toThrow("another tokenizer");
  expect(() => new SemanticDocument("js" as any, "")).toThrow("must be a tokenizer");
});

test("the server of the docs answers a client over stdio", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "relex-lsp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = path.join(folder, "server.cjs");
  await build({
    stdin: { contents: examplesOf(readFileSync("docs/lsp.md", "utf8"))[0].code, resolveDir: process.cwd() },
    alias: {
      "relex/lsp": "./src/lsp/index.ts",
      "relex/languages/javascript": "./src/languages/generated/javascript.ts",
    },
    bundle: true,
    platform: "node",
    outfile,
  });
  const server = spawn(process.execPath, [outfile, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const client = createProtocolConnection(server.stdout, server.stdin);
  client.listen();
  const { capabilities } = await client.sendRequest<any>("initialize", { processId: null, capabilities: {} });
  expect(capabilities.semanticTokensProvider.legend).toEqual(legend);

  let text = SOURCE;
  const textDocument = { uri: "untitled:a", version: 0 };
  const ask = (method: string, more = {}) =>
    client.sendRequest<any>(`textDocument/${method}`, { textDocument, ...more });
  await client.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } });
  expect(await ask("foldingRange")).toContainEqual({ startLine: 4, endLine: 5 });
  let result = await ask("semanticTokens/full");
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  expect((await ask("semanticTokens/range", { range })).data).toEqual(result.data);
  for (const batch of batches(60)) {
    const [next, contentChanges] = change(text, batch);
    await client.sendNotification("textDocument/didChange", { textDocument, contentChanges });
    result = apply(result.data, await ask("semanticTokens/full/delta", { previousResultId: result.resultId }));
    expect(result.data).toEqual(fresh(javascript, (text = next)));
  }
  await client.sendNotification("textDocument/didClose", { textDocument });
  expect(await ask("semanticTokens/full")).toBeNull();
  client.dispose();
});
