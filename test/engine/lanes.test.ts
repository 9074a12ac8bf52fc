import { readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { compile } from "../../src/index.js";
import { loadLanguage } from "../../src/languages/index.js";
import { registry } from "../../src/languages/registry.js";
import { Lanes } from "../../src/scan/lanes.js";
import { Scanner } from "../../src/scan/scanner.js";
import { Stepper } from "../../src/scan/stepper.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { compileOrSkip, EVERYTHING, grammar, PIECES, textOf } from "../support/grammars.js";
import { assertSameTokens } from "../support/law.js";

afterEach(() => vi.restoreAllMocks());

/** Runs `action` with a method replaced. A spy would keep the arguments of millions of calls. */
function replacing(owner, name, method, action) {
  const original = owner[name];
  owner[name] = method;
  try {
    return action();
  } finally {
    owner[name] = original;
  }
}

const tokens = (tokenizer, text) => [...tokenizer.tokenize(text).tokens()];

function generalTokens(tokenizer, text) {
  return replacing(
    Scanner.prototype,
    "scanFused",
    () => {},
    () => tokens(tokenizer, text),
  );
}

/** `seams` gives the next seam after a position. `pick` takes a guess among all the rows of the language, or keeps the last. */
function tokensWithSeams(tokenizer, text, seams, pick) {
  function seamAfter(_input, at, to) {
    const seam = seams(at);
    if (!(seam > at && seam < to)) return at;
    if (pick !== undefined) {
      const rows = [...this.fused.rows].filter(([, { place }]) => place.level.language === this.language);
      this.guess = rows[(pick + seam) % rows.length][0];
    }
    return seam;
  }
  return replacing(Lanes.prototype, "seamAfter", seamAfter, () => tokens(tokenizer, text));
}

function checkEverySeam(tokenizer, text, pick) {
  const expected = generalTokens(tokenizer, text);
  for (let seam = 1; seam < text.length; seam++) {
    assertSameTokens(
      tokensWithSeams(tokenizer, text, () => seam, pick),
      expected,
    );
  }
}

describe("two lanes give the general scanner's tokens and lookaheads", { timeout: FUZZ_TIMEOUT }, () => {
  test.each([
    ["one mode", {}, 60],
    ["modes", { modes: true }, 80],
    ["holes", { modes: true, holes: true, embedding: 1 }, 12],
    ["everything", EVERYTHING, 12],
  ])("for random grammars with %s, with a seam at every position", (_, features, count) => {
    const cases = fc.array(fc.tuple(textOf(PIECES, 40), fc.option(fc.nat(999), { nil: undefined, freq: 3 })), {
      minLength: 4,
      maxLength: 4,
    });
    const property = fc.property(grammar(features), cases, (random, all) => {
      const tokenizer = compileOrSkip(random);
      for (const [text, pick] of all) checkEverySeam(tokenizer, text, pick);
    });
    fc.assert(property, runs(count));
  });

  test("for random grammars on runs that outlast a fork", () => {
    const pieces = ["a".repeat(70), "a".repeat(63), "ab".repeat(33), " ".repeat(64), ..."abc \né"];
    const cases = fc.array(fc.tuple(textOf(pieces, 12), fc.integer({ min: 1, max: 200 })), { minLength: 4 });
    const property = fc.property(grammar({ modes: true }), cases, (random, all) => {
      const tokenizer = compileOrSkip(random);
      for (const [text, span] of all) {
        assertSameTokens(
          tokensWithSeams(tokenizer, text, (at) => at + span, undefined),
          generalTokens(tokenizer, text),
        );
      }
    });
    fc.assert(property, runs(60));
  });

  test("for random chains of rescans that only later characters decide", () => {
    const mode = fc.constantFrom("main", "x", "y");
    const match = fc.constantFrom("a", "ab", "abc", /a+/, /[ab]+/, /[^]/, /a(?=b+c)/, /\bb+/, /b(?! a)/, /\w+ /);
    const change = fc.oneof(
      fc.record({ next: mode }),
      fc.record({ push: mode }),
      fc.record({ pop: fc.constantFrom(true, 2, "all") }),
      fc.record({ pop: fc.constant(true), next: mode }),
    );
    const rule = fc.oneof(
      fc.tuple(match, change).map(([match, change]) => ({ match, ...change, rescan: true })),
      fc.tuple(match, fc.constantFrom(..."pqr"), fc.option(change)).map(([match, role, change]) => ({
        match,
        role,
        ...change,
      })),
    );
    const rules = fc.array(rule, { minLength: 2, maxLength: 5 });
    const texts = fc.array(textOf([..."aabbc é", "ab", "abc"], 30), { minLength: 3, maxLength: 3 });
    const property = fc.property(rules, rules, rules, texts, (main, x, y, all) => {
      const tokenizer = compile({ rules: main, modes: { x, y } });
      for (const text of all) checkEverySeam(tokenizer, text, undefined);
    });
    fc.assert(property, runs(100));
  });

  test("for a token at the seam that looks behind", () => {
    const rules = [{ match: /(?<=a)b/, role: "afterA" }, { match: "b", role: "other" }, { match: /[ac]/ }];
    const tokenizer = compile({ rules });
    for (let pick = 0; pick < 12; pick++) checkEverySeam(tokenizer, "abcb".repeat(3) + "cbab".repeat(8), pick);
  });

  test("for a seam at every position of comments, templates, regexps and text that is not ASCII", async () => {
    const text = "a = b / c; /* d = `\n e */ f(`g ${h({ i: '`é' })}\n // j`, /['\"]/) // 😀 /*\nlet 名 = k\n(l) => m";
    for (const pick of [undefined, 0, 7]) checkEverySeam(await loadLanguage("javascript"), text, pick);
  });

  const samples = new URL("../../demo/samples/", import.meta.url);
  test.each(registry.map(({ name }) => name))("for %s, with seams all over", async (name) => {
    const tokenizer = await loadLanguage(name);
    const text = readFileSync(new URL(`${name}.txt`, samples), "utf8");
    const expected = generalTokens(tokenizer, text);
    for (const span of [1, 2, 3, 5, 17, 60, 250]) {
      assertSameTokens(
        tokensWithSeams(tokenizer, text, (at) => at + span, undefined),
        expected,
      );
    }
    assertSameTokens(tokens(tokenizer, text.repeat(8)), generalTokens(tokenizer, text.repeat(8)));
  });
});

describe("work", () => {
  /** The share of a text that lies between a seam and the end of a second lane that was joined. */
  function secondShare(tokenizer, text) {
    const { join } = Lanes.prototype;
    let adopted = 0;
    function counting(input, first) {
      const { at } = first;
      const { guess } = this;
      const going = join.call(this, input, first);
      if (going && guess === this.guess) adopted += first.at - at;
      return going;
    }
    const tree = replacing(Lanes.prototype, "join", counting, () => tokenizer.tokenize(text));
    assertSameTokens([...tree.tokens()], generalTokens(tokenizer, text));
    return adopted / text.length;
  }

  test("the second lane scans nearly half of real code", async () => {
    const text = readFileSync(new URL("../../node_modules/acorn/dist/acorn.mjs", import.meta.url), "utf8");
    expect(secondShare(await loadLanguage("javascript"), text.slice(30_000, 130_000))).toBeGreaterThan(0.35);
  });

  test("a text in which every guess is wrong costs at most two passes", () => {
    // Each character changes mode, so lanes that start out of step never agree.
    const tokenizer = compile({
      rules: [{ match: /[^]/, role: "even", next: "odd" }],
      modes: { odd: [{ match: /[^]/, role: "odd", next: "main" }] },
    });
    const text = "a".repeat(50_000);
    const { runBoth, seamAfter } = Lanes.prototype;
    let guessed = 0;
    function wrong(input, at, to) {
      const seam = seamAfter.call(this, input, at, to);
      const rows = [...this.fused.rows].filter(([, { place, state }]) => state >= 0 && place.mode === seam % 2);
      this.guess = rows[0]?.[0] ?? 0;
      return seam;
    }
    function counting(input, first, seam, to) {
      guessed += to - seam;
      return runBoth.call(this, input, first, seam, to);
    }
    const actual = replacing(Lanes.prototype, "seamAfter", wrong, () =>
      replacing(Lanes.prototype, "runBoth", counting, () => tokens(tokenizer, text)),
    );
    assertSameTokens(actual, generalTokens(tokenizer, text));
    expect(guessed).toBeGreaterThan(text.length / 4);
    expect(guessed).toBeLessThan(text.length);
  });

  test("a scan that resumes in a gap looks for no old tokens within it", async () => {
    const tokenizer = await loadLanguage("json");
    const text = "[1, 2, 3]\n".repeat(2000);
    const partial = tokenizer.tokenize(text, { upTo: 100 });
    const run = vi.spyOn(Lanes.prototype, "run");
    expect(tokenizer.resume(partial, text).validTo).toBe(text.length);
    expect(run.mock.calls.length).toBeLessThan(6);
  });

  test("short lookaheads and late rescans stay with the lanes", () => {
    const tokenizer = compile({
      rules: [
        { match: /\w+(?= *\()/, role: "call" },
        { match: /\w+/, role: "name" },
        { match: ",", next: "item" },
        { match: /[^]/ },
      ],
      modes: {
        item: [
          { match: /\w+=/, role: "key", next: "main" },
          { match: /[^]/, next: "main", rescan: true },
        ],
      },
    });
    const text = "one  (two,three,four=five ,six (seven))\n".repeat(500);
    const step = vi.spyOn(Stepper.prototype, "step");
    const actual = tokens(tokenizer, text);
    expect(step.mock.calls.length).toBeLessThan(10);
    assertSameTokens(actual, generalTokens(tokenizer, text));
  });
});
