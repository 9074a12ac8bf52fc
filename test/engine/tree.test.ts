import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { DEFAULT_SHAPE } from "../../src/tree/node.js";
import { checkBalance } from "../support/balance.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { textOf } from "../support/grammars.js";
import { applyChanges, checkFresh, checkSteps, editsOf, steps, TINY, withShape } from "../support/law.js";
import { referenceTokens } from "../support/reference.js";
import { chunked } from "../support/text.js";

const grammar = {
  rules: [
    { match: /a+/, role: "name" },
    { match: / +/, role: "whitespace" },
    { match: /"[^"]*"/, role: "string", rules: [{ match: /\./, role: "escape" }] },
    { match: ".", role: "punctuation" },
    { match: "(", role: "paren", push: "main" },
    { match: ")", role: "paren", pop: true },
  ],
};
const tokenizer = compile(grammar);
const tiny = withShape(tokenizer, TINY);
const options = { timeout: FUZZ_TIMEOUT };

describe("reading a tree", () => {
  test("an empty text has no tokens", () => {
    const tree = tokenizer.tokenize("");
    expect([tree.length, tree.validTo, tree.tokenCount, tree.tokenAt(0)]).toEqual([0, 0, 0, undefined]);
    expect([...tree.tokens(), ...tree.tokensBackward(0)]).toEqual([]);
    expect([tree.cursor(0).next(), tree.cursor(0).prev()]).toEqual([false, false]);
  });

  test("positions outside the text", () => {
    const tree = tokenizer.tokenize("a a");
    for (const pos of [-1, 3, 4, NaN, Infinity]) expect(tree.tokenAt(pos)).toBeUndefined();
    expect([...tree.tokens(-5, Infinity)]).toHaveLength(3);
    expect([...tree.tokens(3, 9), ...tree.tokens(2, 1), ...tree.tokensBackward(-1)]).toEqual([]);
    expect([tree.cursor(-1).from, tree.cursor(99).from]).toEqual([0, 2]);
  });

  test("every way in agrees with the list of tokens, on partial trees too", options, () => {
    const pos = fc.nat(130);
    const property = fc.property(
      textOf([...'aa ."(?'], 120),
      fc.option(pos, { nil: undefined }),
      pos,
      pos,
      (text, upTo, a, b) => {
        const tree = tiny.tokenize(text, { upTo });
        const all = [...tiny.tokenize(text).tokens()].filter(({ to }) => to <= tree.validTo);
        expect(tree.tokenAt(a)).toEqual(all.find(({ from, to }) => from <= a && a < to));
        expect([...tree.tokens(a, a + b + 1)]).toEqual(all.filter(({ from, to }) => to > a && from <= a + b));
        expect([...tree.tokensBackward(a)]).toEqual(all.filter(({ from }) => from <= a).reverse());
        if (all.length === 0) return;
        const cursor = tree.cursor(0);
        const here = () => ({ role: cursor.role, from: cursor.from, to: cursor.to, lookahead: cursor.lookahead });
        const [forward, backward] = [[here()], [] as typeof all];
        while (cursor.next()) forward.push(here());
        do backward.unshift(here());
        while (cursor.prev());
        expect([forward, backward]).toEqual([all, all]);
      },
    );
    fc.assert(property, runs(200));
  });
});

describe("large texts", options, () => {
  // Lengths around the scanner's batch and the 16 bits of a leaf entry.
  const length = fc.constantFrom(1, 3, 8191, 8192, 8193, 30_000, 65_534, 65_535, 65_536, 65_537, 131_072);
  const stretch = fc.oneof(
    fc.tuple(fc.constantFrom("a", "a", " ", "?"), length).map(([unit, count]) => ({ unit, count })),
    fc.record({
      unit: fc.constantFrom("a ", "(a)", '"', "aaaaaaaaaaaaaaaaaaaaaaa.", "😀."),
      count: fc.constantFrom(1, 2, 500),
    }),
  );
  const stretches = fc.array(stretch, { minLength: 1, maxLength: 5 });
  const join = (parts: { unit: string; count: number }[]) =>
    parts.map(({ unit, count }) => unit.repeat(count)).join("");

  test("tokens longer than 65,535 characters equal the reference's", () => {
    const property = fc.property(stretches, fc.constantFrom(1000, 65_536, 1e6), (parts, size) => {
      const text = join(parts);
      const tree = tokenizer.tokenize(chunked(text, size));
      expect([...tree.tokens()].map(({ role, from, to }) => ({ role, from, to }))).toEqual(
        referenceTokens(grammar, text),
      );
      checkFresh(tokenizer, tree, text);
    });
    fc.assert(property, runs(15));
  });

  test("and survive edits", () => {
    const property = fc.property(
      stretches,
      steps([...'a ."()', "a".repeat(40_000)]),
      fc.boolean(),
      (parts, session, small) =>
        small ? checkSteps(tiny, join(parts), session, TINY) : checkSteps(tokenizer, join(parts), session),
    );
    fc.assert(property, runs(15));
  });

  test.each([TINY, { leaf: 8, branch: 12 }, DEFAULT_SHAPE])(
    "a long session keeps a tree of shape %o balanced",
    (shape) => {
      const shaped = withShape(tokenizer, shape);
      const size = fc.constantFrom(0, 0, 1, 2, 20, shape.leaf * 10);
      let text = "a.".repeat(shape.leaf * 100);
      let tree = shaped.tokenize(text);
      for (const [at, remove, count] of fc.sample(fc.tuple(fc.noBias(fc.nat()), size, size), {
        ...runs(1),
        numRuns: 1000,
      })) {
        const from = at % (text.length + 1);
        const changes = [{ from, to: Math.min(from + 2 * remove, text.length), insert: "a.".repeat(count) }];
        text = applyChanges(text, changes);
        tree = shaped.retokenize(tree, editsOf(changes), text);
        checkBalance(tree, shape);
      }
      checkFresh(shaped, tree, text);
    },
  );
});
