import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fold } from "../../src/words/characters.js";
import { Dictionary } from "../../src/words/index.js";

const byKey = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);
const of = (...keys) => new Dictionary(keys.map((key) => [key, key]));
const found = (dictionary, text, options?) =>
  dictionary.findAll(text, options).map(({ from, to, value }) => `${from}-${to} ${value}`);
const literal = (key) => [...key].map((char) => `\\u{${char.codePointAt(0).toString(16)}}`).join("");

function occurrences(map, text, { ignoreCase, wholeWords, longest }) {
  let all = [];
  for (const [key, value] of [...map].sort(byKey).filter(([key]) => key)) {
    const add = (from) => all.push({ from, to: from + key.length, value, exact: text.startsWith(key, from) });
    if (ignoreCase) for (const { index } of text.matchAll(new RegExp(`(?=${literal(key)})`, "giu"))) add(index);
    else for (let at = -1; (at = text.indexOf(key, at + 1)) >= 0;) add(at);
  }
  const inner = new Set();
  for (const { 0: word, index } of text.matchAll(/[\p{L}\p{M}\p{N}_]+|[^]/gu)) {
    for (let i = 1; i < word.length; i++) inner.add(index + i);
  }
  if (wholeWords) all = all.filter(({ from, to }) => !inner.has(from) && !inner.has(to));
  if (longest) {
    let end = 0;
    all.sort((a, b) => a.from - b.from || b.to - a.to || b.exact - a.exact);
    all = all.filter(({ from, to }) => from >= end && (end = to));
  }
  return all.sort((a, b) => a.to - b.to || a.from - b.from).map(({ from, to, value }) => ({ from, to, value }));
}

describe("against a Map and indexOf", () => {
  test.each([
    ["two letters", [..."ab "], false],
    ["odd units", [..."a\0\x7f\x80é\u07ff\u0800\uffff😀𐐀", "\ud83d", "\ude00", "\ud801"], false],
    ["two letters, ignoring case", [..."aAbB "], true],
    ["odd cases", [..."iIİıßẞsſΣςσ𐐀𐐨\u0307-"], true],
  ])("%s", (_, alphabet, ignoreCase) => {
    const string = (maxLength) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength, size: "max" });
    const step = fc.tuple(fc.nat(3), string(4), string(30), fc.boolean(), fc.boolean());
    const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
      const dictionary = new Dictionary();
      const map = new Map();
      steps.forEach(([action, key, text, wholeWords, longest], i) => {
        if (action > 0) expect(dictionary.set(key, i).size).toBe(map.set(key, i).size);
        else {
          const victim = longest ? key : ([...map.keys()][text.length % map.size] ?? key);
          expect(dictionary.delete(victim)).toBe(map.delete(victim));
        }
        expect([dictionary.get(key), dictionary.has(key)]).toEqual([map.get(key), map.has(key)]);
        const options = { ignoreCase, wholeWords, longest };
        // A short text after a change is searched without links, and a long one with them.
        for (const sample of [key, text + [...map.keys()].slice(-4).join("")]) {
          expect(dictionary.findAll(sample, options)).toEqual(occurrences(map, sample, options));
        }
        const starts = (text, key) => (ignoreCase ? RegExp(`^${literal(key)}`, "iu").test(text) : text.startsWith(key));
        const sorted = [...map].sort(byKey);
        const prefix = [...key].slice(0, 1).join("");
        const completions = dictionary.completions(prefix, { ignoreCase });
        expect(dictionary.completions(prefix, { ignoreCase, limit: 2 })).toEqual(completions.slice(0, 2));
        expect(ignoreCase ? completions.sort(byKey) : completions).toEqual(sorted.filter(([k]) => starts(k, prefix)));
        expect(dictionary.prefixes(key, { ignoreCase })).toEqual(
          sorted.filter(([k]) => starts(key, k)).sort(([a], [b]) => a.length - b.length),
        );
      });
      expect([...Dictionary.load(dictionary.save())]).toEqual([...map].sort(byKey));
    });
    fc.assert(property, { seed: 6, numRuns: 60 });
  });

  test.each([4, 95, 20_000])("thousands of keys over %i characters come and go in the same cells", (letters) => {
    let seed = letters;
    const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
    const word = () => String.fromCharCode(...Array.from({ length: 1 + random(8) }, () => 32 + random(letters)));
    const dictionary = new Dictionary();
    const sizes = [0, 1, 2, 3, 4, 5].map(() => {
      const map = new Map(Array.from({ length: 5000 }, (_, i) => [word(), i]));
      for (const [key, value] of map) dictionary.set(key, value);
      expect(JSON.stringify([...dictionary])).toBe(JSON.stringify([...map].sort(byKey)));
      const text = [...map.keys()].slice(0, 50).join("");
      expect(dictionary.findAll(text)).toEqual(occurrences(map, text, {}));
      const { cells } = dictionary.statistics();
      for (const key of map.keys()) dictionary.delete(key);
      expect(dictionary.statistics()).toMatchObject({ keys: 0, nodes: 1 });
      return cells;
    });
    expect(sizes.at(-1)).toBeLessThan(sizes[0] * 1.2);
  });
});

test("case is folded as RegExp folds it, for every character", () => {
  const cased = [];
  for (let point = 0; point < 0x20000; point++) {
    const char = String.fromCodePoint(point);
    if (/\p{Changes_When_Casemapped}|\p{Changes_When_Casefolded}/u.test(char) || fold(char) !== char) cased.push(char);
  }
  const text = cased.join("");
  const dictionary = of(...cased);
  const ours = new Map(cased.map((char) => [char, ""]));
  for (const { from, to, value } of dictionary.findAll(text, { ignoreCase: true })) {
    ours.set(value, ours.get(value) + text.slice(from, to));
  }
  expect(cased.filter((char) => ours.get(char) !== text.match(RegExp(literal(char), "giu")).join(""))).toEqual([]);
});

test("offsets are the text's where lower-casing would lengthen it", () => {
  expect(found(of("todo", "İ"), "İİ TODO", { ignoreCase: true })).toEqual(["0-1 İ", "1-2 İ", "3-7 todo"]);
});

test("whole words are Unicode's, and punctuation needs no space", () => {
  const text = "écat cat\u0301 𐐀cat cat٣ cat_ «cat» c++x";
  expect(found(of("cat", "c++"), text, { wholeWords: true })).toEqual(["27-30 cat", "32-35 c++"]);
});

test("any string is a key, and the empty one occurs nowhere", () => {
  const dictionary = of("__proto__", "constructor", "");
  expect([dictionary.size, dictionary.get(""), dictionary.get("toString")]).toEqual([3, "", undefined]);
  expect(found(dictionary, "a.__proto__")).toEqual(["2-11 __proto__"]);
  const long = "ab".repeat(100_000);
  expect(of(long).findAll(`${long}ab`).length).toBe(2);
  expect(of(long).completions("a")).toEqual([[long, long]]);
});

test("it is made and read as a Map is", () => {
  expect([new Dictionary().size, new Dictionary(null).size]).toEqual([0, 0]);
  const dictionary = new Dictionary<any>(new Map().set("b", 1).set("a", undefined)).set("b", 2);
  expect([[...dictionary.keys()], [...dictionary.values()], dictionary.has("a")]).toEqual([
    ["a", "b"],
    [undefined, 2],
    true,
  ]);
  expect(new Map(new Dictionary(dictionary))).toEqual(new Map(dictionary));
  for (const [key] of dictionary) dictionary.delete(key);
  expect(dictionary.size).toBe(0);
  expect(found(dictionary.set("a", 1), "A", { ignoreCase: true })).toEqual(["0-1 1"]);
  dictionary.clear();
  expect(found(dictionary, "A", { ignoreCase: true })).toEqual([]);
});

test("wrong arguments are named", () => {
  expect(() => new Dictionary(["ab"] as any)).toThrow("an entry must be a [key, value] pair, not a string");
  expect(() => of(1)).toThrow("a key must be a string, not a number");
  expect(() => of().findAll(undefined as any)).toThrow("the text must be a string, not undefined");
  expect(of("").get(1 as any)).toBeUndefined();
});
