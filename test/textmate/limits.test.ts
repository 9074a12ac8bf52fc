import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { grammarsOf } from "../../conformance/textmate-corpus.js";
import { firstDifference, oracleOf } from "../../conformance/textmate-oracle.js";
import { GrammarError } from "../../src/index.js";
import { textmate } from "../../src/textmate/index.js";
import { WORK_PER_CHARACTER } from "../../src/textmate/subject.js";
import { FUZZ_TIMEOUT, runs, slots } from "../support/fuzz.js";
import { scopesOf, toy, TOY_TEXT } from "./support.js";

const grammarOf = (...patterns) => ({ scopeName: "s", patterns });

describe("bounded caches", { timeout: FUZZ_TIMEOUT }, () => {
  test("scopes stay right when kinds run out and stacks are forgotten", () => {
    const tokenizer = textmate(
      grammarOf({ match: "\\d+", name: "constant.numeric.$0" }, { begin: "<(\\w+)", end: ">", name: "string.$1" }),
    );
    const head = "<a\nb> 1 2\n";
    const early = tokenizer.tokenize(head);
    const before = scopesOf(tokenizer, head, early);
    const numbers = Array.from({ length: 110_000 }, (_, n) => n + (n % 10 === 9 ? "\n" : " ")).join("");
    const text = `${numbers}<z\ny\r\n> 7\n`;
    const tree = tokenizer.tokenize(text);
    expect(tokenizer.engine.kinds.roles.length).toBeLessThan(60_000);
    const expected = (source) =>
      Array.from(source.matchAll(/\d+/g), ({ 0: n, index }) => `${index}-${index + n.length} s constant.numeric.${n}`);
    const found = (source, within) => scopesOf(tokenizer, source, within).filter((one) => one.includes("numeric"));
    expect(found(text, tree).join() === expected(text).join()).toBe(true);
    expect(tree.tokenAt(numbers.length - 2).role).toBe(tree.tokenAt(0).role);
    expect(scopesOf(tokenizer, head, early)).toEqual(before);

    // Stacks that differ only in names that no kind holds are still told apart, and a visit may start within a line.
    const from = numbers.length + 1;
    const changed = `${numbers}<w${text.slice(from + 1)}`;
    const after = tokenizer.retokenize(tree, [{ from, to: from + 1, insertLength: 1 }], changed);
    expect(scopesOf(tokenizer, changed, after, from - 3).map((one) => one.replace(/^\S+ s ?/, ""))).toEqual([
      "constant.numeric.109999",
      "",
      ...Array(5).fill("string.w"),
      "",
      "constant.numeric.7",
      "",
    ]);
  });

  test("tokens stay right when lists of patterns are dropped", async () => {
    const heredocs = Array.from({ length: 5200 }, (_, n) => `<<E${n}\nE\nE${n}\n`).join("");
    const tokenizer = textmate(toy);
    const tree = tokenizer.tokenize(heredocs);
    const inside = [...tree.tokens()].filter(({ role }) => role.startsWith("variable"));
    expect(
      inside
        .map(({ from, to }) => heredocs.slice(from, to))
        .join("")
        .replaceAll("\n", ""),
    ).toBe("E".repeat(5200));
    expect(firstDifference(tokenizer, await oracleOf([toy]), `<<E7\n<<E8\nE8\nE7\n${TOY_TEXT}`)).toBeUndefined();
  });

  test("tokens stay right when the automaton starts afresh", () => {
    const tokenizer = textmate(grammarOf({ match: "^[ab]*a[ab]{17}c", name: "keyword" }));
    const line = fc.string({ unit: fc.noBias(fc.constantFrom("a", "b")), minLength: 100, maxLength: 100 });
    const lines = fc.sample(line, { numRuns: 1300, seed: 1 });
    const { searcher } = tokenizer.engine.lines;
    const { terms } = searcher;
    const tree = tokenizer.tokenize(lines.map((one) => `${one}c\n`).join(""));
    expect(searcher.terms === terms).toBe(false);
    expect(lines.map((_, n) => tree.tokenAt(n * 102).role === "keyword")).toEqual(lines.map((one) => one[82] === "a"));
  });
});

describe("the cap on work", { timeout: FUZZ_TIMEOUT }, () => {
  test("leaves the rest of a line as it is, at the same place however warm, and later lines go on", () => {
    const tokenizer = textmate(
      grammarOf({ match: "\\d", name: "constant" }, { match: "(a|aa)*b\\1?(?<!ab)c", name: "x" }),
    );
    const text = `1${"a".repeat(60)}bc2\n3`;
    const expected = ["0-1 s constant", "1-64 s capped", "64-65 s", "65-66 s constant"];
    expect([scopesOf(tokenizer, text), scopesOf(tokenizer, text)]).toEqual([expected, expected]);
  });

  test.each([
    ["cpp", "a<"],
    ["markdown", "["],
    ["markdown", "*a "],
    ["go", "struct { //"],
  ])("a line of %s that repeats %j takes work within its share, and the same each time", async (language, piece) => {
    const tokenizer = textmate(await grammarsOf(language));
    const text = piece.repeat(1500 / piece.length);
    const run = () => [scopesOf(tokenizer, text), Math.max(0, tokenizer.engine.lines.subject.work)];
    const cold = run();
    expect(tokenizer.engine.lines.subject.work).toBeGreaterThan(-50 * WORK_PER_CHARACTER);
    expect(run()).toEqual(cold);
  });
});

describe("bad grammars", { timeout: FUZZ_TIMEOUT }, () => {
  test.each([
    "(",
    "[b-a]",
    "\\p{Nothing}",
    "\\g<x>",
    "(?=\\g<0>)",
    "(a|\\g<1>b)",
    "a{99999}{99999}",
    "(".repeat(20_000) + ")".repeat(20_000),
  ])("bad pattern %# is a warning, and matches nothing", (match) => {
    const tokenizer = textmate(grammarOf({ match, name: "bad" }, { match: "a", name: "good" }));
    expect(tokenizer.warnings.map(({ location }) => location)).toEqual([{ grammar: "s", path: "patterns[0].match" }]);
    expect(scopesOf(tokenizer, "(a")).toEqual(["0-1 s", "1-2 s good"]);
  });

  test("an error names the rule's path", () => {
    const grammar = { ...grammarOf({ include: "#a" }), repository: { a: { patterns: [{}, { match: 1 }] } } };
    expect(() => textmate(grammar)).toThrow(/repository\.a\.patterns\[1\].*"match" must be a string/s);
  });

  test("a mutated grammar gets a GrammarError, or loads and never throws", () => {
    const value = fc.constantFrom(
      ...[undefined, null, true, 0, 7, "", " ", [], {}, [null], [[]], ["a"], { 1: null }, { 0: { name: 1 } }],
      ...String.raw`$self $base #code # source.toy#first __proto__ $9 $0 ( \1 \9 \G (?=.) $ .* \g<0> (\g<1>) (?<=\g<0>) (?<=(\g<1>a))b (?>|a)(?=\g<0>) ()\1(?>\g<0>) (a)|\k<2> \n`.split(
        " ",
      ),
      { include: "$self" },
      [{ include: "$base" }],
      { begin: "", end: "" },
      { 0: { patterns: [{ include: "$self" }] } },
      { 0: { begin: "a", while: "\\1", patterns: [] } },
      { 0: { match: ".", patterns: [] } },
    );
    const key = fc.option(
      fc.constantFrom(
        ..."match begin end while include name contentName patterns captures whileCaptures repository injections injectTo injectionSelector".split(
          " ",
        ),
      ),
      { freq: 2 },
    );
    let loaded = 0;
    const mutations = fc.array(fc.noBias(fc.tuple(fc.nat(1e6), key, value)), { minLength: 1, maxLength: 4 });
    const property = fc.property(mutations, (list) => {
      const grammar = structuredClone(toy);
      for (const [at, added, replacement] of list) {
        const places = slots(grammar);
        const [owner, name] = places[at % places.length];
        owner[added ?? name] = structuredClone(replacement);
      }
      let tokenizer;
      try {
        tokenizer = textmate(grammar);
      } catch (error) {
        if (error instanceof GrammarError) return;
        throw error;
      }
      loaded++;
      expect(tokenizer.warnings).toBeInstanceOf(Array);
      expect(scopesOf(tokenizer, TOY_TEXT).at(-1)).toContain(`-${TOY_TEXT.length} `);
    });
    fc.assert(property, runs(600));
    expect(loaded).toBeGreaterThan(100);
  });
});
