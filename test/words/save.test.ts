import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { Dictionary, LoadError } from "../../src/words/index.js";

// Format version 1. That file is never written again.
const fixture = readFileSync(new URL("../fixtures/words-v1.relex", import.meta.url));
const entries: [string, unknown][] = [
  ["", null],
  ["TODO", { level: 2, tags: ["a", true] }],
  ["__proto__", "x"],
  ["bare", undefined],
  ["é😀", -1.5],
  ["\udc00", "\ud800"],
];

function sealed(content: string | Buffer) {
  const body = Buffer.from(content);
  const header = Buffer.from(fixture.subarray(0, 16));
  header.writeUInt32LE(body.length, 8);
  header.writeUInt32LE(crc32(body), 12);
  return Buffer.concat([header, body]);
}

function refusal(bytes) {
  try {
    Dictionary.load(bytes);
  } catch (error) {
    if (!(error instanceof LoadError)) throw error;
    if (error.reason !== "foreign") expect(error.message).toContain(error.reason);
    return error;
  }
}

function withField(offset, value) {
  const bytes = Buffer.from(fixture);
  bytes.writeUInt32LE(value, offset);
  return bytes;
}

test("version 1 loads, and is what is written", () => {
  expect([...Dictionary.load(fixture)]).toEqual(entries);
  expect([...Dictionary.load(new Uint8Array(fixture).buffer)]).toEqual(entries);
  expect(Buffer.from(new Dictionary(entries.toReversed()).save())).toEqual(fixture);
  expect(sealed(fixture.subarray(16))).toEqual(fixture);
});

test("errors say what is wrong with a file", () => {
  for (let length = 0; length < fixture.length; length++) {
    expect(refusal(fixture.subarray(0, length)).reason).toBe("truncated");
  }
  expect(refusal(withField(0, 0x54584c52)).reason).toBe("foreign");
  expect(refusal(withField(4, 2)).reason).toBe("newer");
  expect(refusal(withField(8, 0xffffffff)).reason).toBe("truncated");
  expect(refusal(withField(12, 0)).message).toContain("checksum");
  expect(refusal(sealed("{}")).message).toContain("not a list");
  expect(refusal(sealed('[["a"],["a"]]')).message).toContain("entry 2 is out of order");
  expect(refusal(sealed('[["a",1e999]]')).message).toContain("entry 1 has the number Infinity");
  expect(refusal(sealed(`[["a",${"[".repeat(1e5)}${"]".repeat(1e5)}]]`)).message).toContain("more than 100 levels");
  expect(refusal(sealed(Buffer.alloc(64_000_001))).message).toContain("the limit is 64000000");
});

test("what JSON would change is refused by its key", () => {
  const cycle = [];
  cycle.push({ cycle });
  const cases = [
    [() => {}, "a function"],
    [{ a: 1n }, "a bigint"],
    [Symbol(), "a symbol"],
    [NaN, "the number NaN"],
    [[new Date()], "an instance of Date"],
    [new Map(), "an instance of Map"],
    [new Array(1), "undefined in an array"],
    [cycle, "a cycle"],
  ];
  for (const [value, fault] of cases) {
    expect(() => new Dictionary([["k", value]]).save()).toThrow(`the value of "k" has ${fault}.`);
  }
  expect(() => new Dictionary([["k", "x".repeat(64e6)]]).save()).toThrow("the limit is 64000000");
});

test("a mutated file is refused, or loads and works", () => {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
  let loaded = 0;
  for (let run = 0; run < 5000; run++) {
    const isMended = run % 4 > 0;
    const bytes = [...fixture.subarray(isMended ? 16 : 0)];
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(bytes.length);
      const inserts = [[], [random(256)], [bytes[random(bytes.length)]], bytes.slice(at, at + random(20))];
      bytes.splice(random(bytes.length), random(3), ...inserts[random(4)]);
    }
    const file = isMended ? sealed(Buffer.from(bytes)) : Buffer.from(bytes);
    if (refusal(file)) continue;
    if (!isMended) expect(file).toEqual(fixture);
    loaded++;
    const dictionary = Dictionary.load(file);
    expect([...dictionary.keys()]).toEqual(JSON.parse(file.subarray(16).toString()).map(([key]) => key));
    for (const [key, value] of dictionary) {
      if (key) expect(dictionary.findAll(key, { longest: true })).toEqual([{ from: 0, to: key.length, value }]);
    }
    expect(Dictionary.load(dictionary.save()).size).toBe(dictionary.size);
  }
  expect(loaded).toBeGreaterThan(200);
});
