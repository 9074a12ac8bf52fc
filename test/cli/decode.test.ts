import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Decoder } from "../../src/cli/decode.js";
import { encode } from "./encode.js";

function decode(bytes: Uint8Array, options = {}, size = Infinity) {
  const notes: string[] = [];
  const decoder = new Decoder({ name: "f", note: (note) => notes.push(note), ...options });
  let text = "";
  for (let at = 0; at < bytes.length; at += size) text += decoder.push(bytes.subarray(at, at + size));
  return { text: text + decoder.end(), notes };
}

test("every encoding, mark, line end and cut gives the clean text", () => {
  const line = fc.constantFrom("let a = 1;", "", "// “café” costs 5 €…", "'Ÿ' + x", "x = y; ".repeat(1500));
  const encoding = fc.constantFrom(...(Object.keys(encode) as (keyof typeof encode)[]));
  const lineEnd = fc.constantFrom("\n", "\r\n", "\r");
  const size = fc.constantFrom(3, 7, 4096, Infinity);
  const property = fc.property(fc.array(line), encoding, lineEnd, size, fc.boolean(), fc.boolean(), (...input) => {
    const [lines, encoding, lineEnd, size, marked, live] = input;
    const clean = `// start\n${lines.join("\n")}`;
    const mark = marked && encoding.startsWith("utf") ? "\ufeff" : "";
    const { text, notes } = decode(encode[encoding](mark + clean.replaceAll("\n", lineEnd)), { live }, size);
    expect(text).toBe(clean);
    const guessed = encoding === "windows-1252" ? /[^\0-\x7f]/.test(clean) : encoding !== "utf-8" && !marked;
    expect(notes).toEqual(guessed ? [expect.stringContaining(encoding)] : []);
  });
  fc.assert(property, { seed: 7, numRuns: 200 });
});

test.each(["# Заголовок\nЭто обычный русский текст\n", "これは日本語の文章です、とても長い。\n次の行😀です\n", "1"])(
  "unmarked UTF-16 in any script: %j",
  (text) => {
    for (const order of ["utf-16le", "utf-16be"] as const) expect(decode(encode[order](text)).text).toBe(text);
  },
);

test("a late first byte of Windows-1252 holds nothing back, and its line is named", () => {
  const notes: string[] = [];
  const decoder = new Decoder({ name: "f", note: (note) => notes.push(note) });
  const ascii = "a line\n".repeat(10_000);
  for (let i = 0; i < 10; i++) expect(decoder.push(Buffer.from(ascii))).toBe(ascii);
  expect(decoder.push(Buffer.from([0x80, 0x93, 0xe9])) + decoder.end()).toBe("€“é");
  expect(notes).toEqual([expect.stringContaining("f:100001: not UTF-8, so read as windows-1252")]);
});

test("Windows-1252 that starts like UTF-8, or ends like the start of it", () => {
  for (const text of ["CAFÉ… déjà vu", "café"]) expect(decode(encode["windows-1252"](text)).text).toBe(text);
});

test("damaged UTF-8 stays UTF-8, with one note, and a real U+FFFD is no damage", () => {
  const bytes = Buffer.concat([Buffer.from("é日本\n\n"), Buffer.from([0xff, 10, 0xff])]);
  expect(decode(bytes)).toEqual({ text: "é日本\n\n\ufffd\n\ufffd", notes: [expect.stringMatching(/^f:3: .*U\+FFFD/)] });
  expect(decode(Buffer.from("\ufffd\ufeff"))).toEqual({ text: "\ufffd\ufeff", notes: [] });
});

test.each(["# -*- coding: cp1251 -*-", '<?xml version="1.0" encoding="windows-1251"?>', "<meta charset=cp1251>"])(
  "%s is heeded",
  (declaration) => {
    expect(decode(Buffer.from(`${declaration}\n\xe4\xe0`, "latin1")).text).toBe(`${declaration}\nда`);
    expect(decode(Buffer.from(`${declaration}\nда`)).text).toBe(`${declaration}\nда`);
  },
);

test("a given encoding replaces guesses, but not a mark", () => {
  expect(decode(Buffer.from("é\0"), { encoding: "windows-1252" })).toEqual({ text: "Ã©\0", notes: [] });
  expect(decode(encode["utf-16be"]("\ufeffé"), { encoding: "utf-16le" }).text).toBe("é");
});

test.each([
  [gzipSync("text"), "binary file"],
  [Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), "binary file: byte 9 is NUL"],
  [Buffer.from("let first = 1;\nlet second = 2;\n\0let third = 3;\n"), "binary file"],
  [Buffer.from([0xff, 0xd8, 1, 2, 0x90, 3]), "binary file"],
  [Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), "UTF-32"],
])("what is not text is refused, %#", (bytes, cause) => {
  expect(() => decode(bytes)).toThrow(cause);
});

test.each([
  ["cp932", "93fa967b8740", "日本①"],
  ["MS932", "93fa", "日"],
  ["cp936", "d6d0cec48140", "中文丂"],
  ["cp949", "c7d1b1db8c638141c652a2e6", "한글똠갂힣€"],
  ["cp950", "a4a4a4e5", "中文"],
  ["euc-jp-unix", "c6fccbdcb8ec", "日本語"],
  ["mac_roman", "8e", "é"],
])("Python's coding: %s is heeded", (name, hex, text) => {
  const head = `# coding: ${name}\n`;
  const bytes = Buffer.concat([Buffer.from(head), Buffer.from(hex, "hex")]);
  for (const size of [1, Infinity]) {
    expect(decode(bytes, {}, size)).toEqual({ text: head + text, notes: [expect.stringContaining("declares")] });
  }
});

test("a broken pair of code page 949 keeps the ASCII after it", () => {
  const { text, notes } = decode(Buffer.from("b00a41ffb0", "hex"), { encoding: "euc-kr" });
  expect([text, notes.length]).toEqual(["\ufffd\nA\ufffd\ufffd", 1]);
});
