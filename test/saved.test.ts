import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { subjectOf } from "../conformance/compare.js";
import { compile, load, LoadError, statistics } from "../src/index.js";
import { registry } from "../src/languages/registry.js";
import * as fixture from "./fixtures/saved-v1.js";
import * as fixture2 from "./fixtures/saved-v2.js";
import { FUZZ_TIMEOUT, runs, slots } from "./support/fuzz.js";
import { EVERYTHING, grammar, textOf } from "./support/grammars.js";
import { assertSameTokens, edit } from "./support/law.js";
import { spell } from "./support/text.js";

const version1 = readFileSync(new URL("fixtures/saved-v1.relex", import.meta.url));
const version2 = readFileSync(new URL("fixtures/saved-v2.relex", import.meta.url));
const version3 = readFileSync(new URL("fixtures/saved-v3.relex", import.meta.url));
const same = (a, b, text) => assertSameTokens([...a.tokenize(text).tokens()], [...b.tokenize(text).tokens()]);

/** A file with a right header around any body. */
function sealed(list, file = version1) {
  const body = Buffer.from(JSON.stringify(list));
  const header = Buffer.from(file.subarray(0, 16));
  header.writeUInt32LE(body.length, 8);
  header.writeUInt32LE(crc32(body), 12);
  return Buffer.concat([header, body]);
}
const contents = (file = version1) => JSON.parse(file.subarray(16).toString());

function refusal(bytes) {
  try {
    load(bytes);
  } catch (error) {
    expect(error).toBeInstanceOf(LoadError);
    return `${error.reason}: ${error.message}`;
  }
  return "loads";
}

test("a file of version 1 opens, whole", () => {
  const tokenizer = load(version1);
  expect(spell(tokenizer.tokenize(fixture.text), fixture.text)).toEqual(fixture.tokens);
  expect(tokenizer.tables).toMatchObject({ name: "fixture", aliases: ["fix"], editor: { lineComment: "#" } });
  same(tokenizer, compile(fixture.grammar), fixture.text);
  same(load(tokenizer.save().buffer), tokenizer, fixture.text);
});

test.each([
  { version: 2, file: version2 },
  { version: 3, file: version3 },
])("a file of version $version opens, whole", ({ version, file }) => {
  const tokenizer = load(file);
  expect(file.readUInt32LE(4)).toBe(version);
  expect(spell(tokenizer.tokenize(fixture2.text), fixture2.text)).toEqual(fixture2.tokens);
  expect(tokenizer.tokenize(fixture2.text).tokenAt(fixture2.text.indexOf("-")).outer).toEqual(["strong"]);
  same(tokenizer, compile(fixture2.grammar), fixture2.text);
  same(load(tokenizer.save()), tokenizer, fixture2.text);
});

// Compiling all of them takes a minute. These have every feature between them.
test.each(registry.filter(({ name }) => ["html", "jinja", "markdown", "ruby", "shell", "svelte"].includes(name)))(
  "$name gives the same tokens loaded, shipped and compiled",
  { timeout: FUZZ_TIMEOUT },
  async (entry) => {
    const shipped = await entry.load();
    const { languages, host } = shipped;
    const compiled = compile({ ...(await entry.module()).grammar, languages, host });
    const loaded = [load(compiled.save()), load(shipped.save())];
    const { delimiters } = await subjectOf(entry.name);
    const agree = (text) => [shipped, ...loaded].forEach((tokenizer) => same(tokenizer, compiled, text));
    fc.assert(fc.property(textOf([...delimiters, "if", "name"], 60), agree), runs(40));
  },
);

test("random grammars keep their tables", { timeout: FUZZ_TIMEOUT }, () => {
  const all = grammar(EVERYTHING);
  const keeps = (source) => {
    let compiled;
    try {
      compiled = compile(source);
    } catch {
      fc.pre(false);
    }
    const loaded = load(compiled.save());
    expect(loaded.tables).toEqual(compiled.tables);
    expect(loaded.languages.map(({ tables }) => tables)).toEqual(compiled.languages.map(({ tables }) => tables));
  };
  fc.assert(fc.property(all, keeps), runs(60));
});

describe("what is not a saved tokenizer is refused", () => {
  test("when cut anywhere", () => {
    for (let length = 0; length < version1.length; length++) {
      expect(refusal(version1.subarray(0, length))).toMatch(/^truncated: .* is truncated/);
    }
  });

  test("when any byte is changed", () => {
    for (let at = 0; at < version1.length; at++) {
      const bytes = Buffer.from(version1);
      bytes[at] ^= 4;
      expect(refusal(bytes)).toMatch(
        at < 4 ? /^foreign/ : at < 8 ? /^newer: .* newer/ : at < 12 ? /^(truncated|damaged)/ : /^damaged: .*checksum/,
      );
    }
  });

  test("when it is no bytes at all", () => expect(() => load("RLXT")).toThrow("as a Uint8Array"));

  test("when it claims a huge table", () => {
    const list = contents();
    // No ranges, 43 classes, and 3.7 million states.
    list[0].numbers = `#N${"#".repeat(43)}zzzN`;
    expect(refusal(sealed(list))).toContain("more transitions");
  });

  test.each([
    [
      "a lookahead asks itself",
      (main) => main.tests.forEach((test) => (test.starts = main.modes[0].variants[0].starts)),
      "cycle",
    ],
    ["it embeds itself", (main) => (main.languages = [1]), "language is missing"],
    ["a rule leads nowhere", (main) => (main.rules[0][2] = 99), "mode is missing"],
  ])("when %s", (_, spoil, cause) => {
    const list = contents();
    spoil(list[1]);
    expect(refusal(sealed(list))).toContain(cause);
  });
});

test.each([
  { version: 1, file: version1, sample: fixture.text },
  { version: 2, file: version2, sample: fixture2.text },
  { version: 3, file: version3, sample: fixture2.text },
])(
  "a mutated file of version $version is refused, or tokenizes and edits",
  { timeout: FUZZ_TIMEOUT },
  ({ file, sample }) => {
    const value = fc.oneof(
      { weight: 5, arbitrary: fc.integer({ min: -2, max: 12 }) },
      fc.constantFrom(null, "", "digits", true, [], {}, 1e9, 0.5),
    );
    const mutation = fc.tuple(
      fc.noBias(fc.nat()),
      fc.option(value, { freq: 2, nil: undefined }),
      fc.noBias(fc.integer({ min: 35, max: 85 })),
    );
    const outcomes = { loaded: 0, refused: 0 };
    const survives = (mutations) => {
      const list = contents(file);
      const [all, main] = [slots(list), list[1]];
      for (const [at, replacement, digit] of mutations) {
        const key = "rows" in main && at % 4 > 0 ? "rows" : "numbers";
        if (replacement !== undefined) all[at % all.length][0][all[at % all.length][1]] = structuredClone(replacement);
        else if (typeof main[key] === "string")
          main[key] = [...main[key]].toSpliced((at >> 2) % main[key].length, 1, String.fromCharCode(digit)).join("");
      }
      if (refusal(sealed(list, file)) !== "loads") return void outcomes.refused++;
      outcomes.loaded++;
      const tokenizer = load(sealed(list, file));
      const text = sample.repeat(3);
      edit(tokenizer, tokenizer.tokenize(text), text, { from: 20, to: 22, insert: "%(" });
    };
    fc.assert(fc.property(fc.array(mutation, { minLength: 1, maxLength: 3 }), survives), runs(3000));
    expect(Math.min(outcomes.loaded, outcomes.refused)).toBeGreaterThan(100);
  },
);

test("statistics count the minimal automaton", () => {
  // The dead state, the start, the state after "a" or "b", and the one after "c".
  const { states, classes, transitions } = statistics(compile({ rules: [{ words: ["ac", "bc"] }] }));
  expect({ states, classes, transitions }).toEqual({ states: 4, classes: 5, transitions: 3 });
});
