import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, complement, concatenation, difference, intersection, stringifyGrammar, union } from "../src/index.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { spell } from "./support/text.js";

// Each generated pattern comes with a test of membership, by brute force over native RegExp.
const SOURCES = ["a", "a*", "a|ab", "[ab]+?", "(?:ab)*", ".", "[^]*b[^]*", "😀+", "[^a]{2}", "A"];
const regex = fc.tuple(fc.constantFrom(...SOURCES), fc.constantFrom("", "i")).map(([source, flags]) => ({
  pattern: new RegExp(source, flags),
  has: (text) => new RegExp(`^(?:${source})$`, `u${flags}`).test(text),
}));
const words = fc
  .subarray(["a", "ab", "bb", "😀b"])
  .map((list) => ({ pattern: list, has: (text) => list.includes(text) }));
const splits = (text) => [...text, ""].map((_, at, all) => [all.slice(0, at).join(""), all.slice(at).join("")]);

function operation(depth) {
  const operand = depth === 0 ? fc.oneof(regex, regex, words) : fc.oneof(regex, operation(depth - 1));
  return fc.tuple(fc.nat(4), operand, operand).map(
    ([choice, a, b]) =>
      [
        { pattern: intersection(a.pattern, b.pattern), has: (text) => a.has(text) && b.has(text) },
        { pattern: difference(a.pattern, b.pattern), has: (text) => a.has(text) && !b.has(text) },
        { pattern: complement(a.pattern), has: (text) => !a.has(text) },
        { pattern: union(a.pattern, b.pattern), has: (text) => a.has(text) || b.has(text) },
        {
          pattern: concatenation(a.pattern, b.pattern),
          has: (text) => splits(text).some(([x, y]) => a.has(x) && b.has(y)),
        },
      ][choice],
  );
}

const extend = (texts) => texts.flatMap((text) => ["a", "b", "😀", "\n"].map((letter) => text + letter));
const TEXTS = extend(extend(extend(extend([""]))));

test("a set matches its longest member, in the JSON form too", { timeout: FUZZ_TIMEOUT }, () => {
  const agrees = ({ pattern, has }) => {
    // The mark keeps a set that holds only the empty text from being refused.
    const rules = [{ match: concatenation("#", pattern), role: "set" }];
    const tokenizer = compile(JSON.parse(stringifyGrammar({ rules })));
    for (const text of TEXTS) {
      const longest = splits(text).findLast(([prefix]) => has(prefix))?.[0];
      const { role, to } = tokenizer.tokenize(`#${text}`).tokenAt(0);
      expect(role === "set" ? text.slice(0, to - 1) : undefined, text).toBe(longest);
    }
  };
  fc.assert(fc.property(operation(2), agrees), runs(100));
});

test("sets serve as parts, beside assertions and as automata", () => {
  const automaton = {
    accepting: [7],
    edges: [
      [0, 3, 0x30, 0x39],
      [3, 0],
      [3, 7],
    ],
  };
  const tokenizer = compile({
    rules: [
      { match: concatenation(difference(/[a-z]+/, ["if"]), /(?=\()/), role: "call" },
      { match: ["<", union("a", "ab"), ">"], role: "tag" },
      { match: { automaton }, role: "number" },
    ],
  });
  const text = "go(<ab>123";
  expect(spell(tokenizer.tokenize(text), text)).toEqual(["call:go", "none:(", "tag:<ab>", "number:123"]);
});

const cyclic = { union: [] };
cyclic.union.push(cyclic);

test.each([
  [complement(/a\b/), "cannot hold an assertion\n  /a\\b/"],
  [{ intersection: [] }, '"intersection" must be a list of one or more patterns'],
  [{ diference: ["a"] }, 'Did you mean "difference"?'],
  [{ complement: "a", union: ["a"] }, "or one set operation"],
  [{ automaton: { accepting: [], edges: [[0, 1, 5, 4]] } }, '"edges" must be'],
  [cyclic, "at most 200 set operations"],
  [complement(/[ab]*a[ab]{40}/), "rule 1: the pattern needs more than"],
])("a bad set is refused: %#", (match, message) => {
  expect(() => compile({ rules: [{ match }] })).toThrow(message);
});
