import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { encodeUtf8, utf8Decoder, type Utf8Decoder } from "../src/bytes/utf8.js";

const [Encoder, Decoder] = [TextEncoder, TextDecoder];
const removeCoders = () => ["TextEncoder", "TextDecoder"].forEach((name) => vi.stubGlobal(name, undefined));
afterEach(() => void vi.unstubAllGlobals());

test("without the platform's coders, the results are theirs", () => {
  removeCoders();
  const unit = fc.constantFrom(..."\0a\x7f\x80\u07ff\u0800\ud7ff\udc00\ud800\udfff\udbff\ufeff\uffff".split(""));
  fc.assert(
    fc.property(fc.string({ unit }), (text) => void expect(encodeUtf8(text)).toEqual(new Encoder().encode(text))),
    { seed: 1, numRuns: 500 },
  );
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xf5,
  );
  const read = (decoder: Utf8Decoder, chunks: number[][]) => {
    try {
      return (
        chunks.map((chunk) => decoder.decode(Uint8Array.from(chunk), { stream: true })).join("") + decoder.decode()
      );
    } catch (error) {
      return (error as Error).name;
    }
  };
  fc.assert(
    fc.property(fc.array(fc.array(byte, { maxLength: 4 }), { maxLength: 4 }), fc.boolean(), (chunks, fatal) => {
      expect(read(utf8Decoder(fatal), chunks)).toBe(read(new Decoder("utf-8", { fatal, ignoreBOM: true }), chunks));
    }),
    { seed: 1, numRuns: 3000 },
  );
  const long = "\ufeffaé€😀".repeat(50_000);
  expect(utf8Decoder().decode(encodeUtf8(long))).toBe(long);
});

test("saving, loading, HTML, streams and nets need no coders", () => {
  // Modules keep the decoders that they made in other tests, so this one evaluates copies of them.
  const entries = ["index", "fst/index", "render/index", "stream/stream", "words/save"];
  const { outputFiles } = buildSync({
    stdin: { contents: entries.map((entry) => `export * from "./${entry}.js";`).join(""), resolveDir: "src" },
    bundle: true,
    mainFields: ["module", "main"],
    globalName: "relex",
    write: false,
  });
  const evaluate = compileFunction(`${outputFiles[0].text}return relex;`);
  removeCoders();
  const { compile, load, readAtt, readEntries, toHtml, TokenStream, writeEntries } = evaluate();
  const tokenizer = load(compile({ name: "é", rules: [{ match: "é😀", role: "atom" }] }).save());
  expect(tokenizer.name).toBe("é");
  expect(toHtml(tokenizer.tokenize("é😀"), "é😀")).toBe('<span class="tok-atom">é😀</span>');
  expect(readEntries(writeEntries([["é", "😀"]]))).toEqual([["é", "😀"]]);
  const stream = new TokenStream(tokenizer);
  const tokens = [...Buffer.from("é😀")].flatMap((byte) => stream.push(Uint8Array.of(byte)));
  expect([...tokens, ...stream.end()]).toMatchObject([{ role: "atom", text: "é😀" }]);
  const little = Buffer.from("\ufeff0\t1\té\t😀\n1\n", "utf16le");
  for (const bytes of [little, Buffer.from(little).swap16()]) {
    expect(readAtt(bytes)[0].lookup("é")).toEqual([{ output: "😀", weight: 0 }]);
  }
});
