import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Grammar } from "../../src/grammar/types.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import {
  CLASSES,
  compileOrSkip,
  EVERYTHING,
  type Features,
  grammar,
  PIECES,
  regex,
  textOf,
} from "../support/grammars.js";
import { assertSameTokens, checkSteps, steps, TINY, withShape } from "../support/law.js";
import { referenceTokens } from "../support/reference.js";
import { chunked, cutAt } from "../support/text.js";

function checkReference(random: Grammar, texts: string[]) {
  const tokenizer = compileOrSkip(random);
  for (const text of texts) {
    const actual = [...tokenizer.tokenize(text).tokens()].map(({ role, outer, from, to }) => ({
      role,
      outer,
      from,
      to,
    }));
    expect(actual, JSON.stringify(text)).toEqual(referenceTokens(random, text));
  }
}

const options = { timeout: FUZZ_TIMEOUT };
const some = <T>(arbitrary: fc.Arbitrary<T>) => fc.array(arbitrary, { minLength: 1, maxLength: 12, size: "max" });

describe("one rule matches what its RegExp matches", options, () => {
  test("deeply nested patterns", () => {
    const property = fc.property(regex(3), some(textOf(PIECES, 7)), (match, texts) =>
      checkReference({ rules: [{ match, role: "hit" }] }, texts),
    );
    fc.assert(property, runs(500));
  });

  test("case folding, line ends and Unicode classes", () => {
    const exotic = String.raw`k s ſ ß σ İ 𐐀 [^k] [^\W] [j-t] \d \S \r \p{Lu} \P{Ll} [^\p{Lu}] [\ud800-\udfff]`;
    const pieces = [..."aAkK\u212asSſßẞσςΣiIİı𐐀𐐨1_\r\n\u2028\u00a0\ufeff\0\uffff\u{10ffff}", "\ud801", "\udc00"];
    const patterns = regex(1, [...CLASSES.slice(8), ...exotic.split(" ")]);
    const property = fc.property(patterns, some(textOf(pieces, 12)), (match, texts) =>
      checkReference({ rules: [{ match, role: "hit" }] }, texts),
    );
    fc.assert(property, runs(200));
  });
});

describe.each<[string, Features, number]>([
  ["one mode", {}, 150],
  ["modes", { modes: true }, 80],
  ["sub-rules", { modes: true, subRules: true }, 40],
  ["captures", { modes: true, sequences: true }, 60],
  ["embedding", { modes: true, embedding: 2 }, 40],
  ["groups, spans and queues", { modes: true, extras: true }, 50],
  ["holes", { modes: true, holes: true, embedding: 2 }, 30],
  ["everything", EVERYTHING, 25],
])("random grammars with %s", (_, features, count) => {
  const grammars = grammar(features);
  const text = textOf(PIECES, 24);

  test("tokens equal the reference's", options, () => {
    fc.assert(fc.property(grammars, some(text), checkReference), runs(count));
  });

  test("edits give the tokens of a fresh run", options, () => {
    const sessions = some(fc.tuple(textOf(PIECES, 80), steps(PIECES)));
    const property = fc.property(grammars, sessions, (random, all) => {
      const tokenizer = compileOrSkip(random);
      const tiny = withShape(tokenizer, TINY);
      for (const [start, session] of all) {
        checkSteps(tokenizer, start, session);
        checkSteps(tiny, start, session, TINY);
      }
    });
    fc.assert(property, runs(count));
  });

  test("chunks change nothing, and neither does text past the lookahead", options, () => {
    const property = fc.property(grammars, some(fc.tuple(text, textOf(PIECES, 3))), (random, cases) => {
      const tokenizer = compileOrSkip(random);
      for (const [whole, tail] of cases) {
        const tokens = [...tokenizer.tokenize(whole).tokens()];
        assertSameTokens([...tokenizer.tokenize(chunked(whole, 1)).tokens()], tokens);
        for (const { to, lookahead } of tokens) expect(to <= lookahead && lookahead <= whole.length + 1).toBe(true);
        for (let cut = 0; cut <= whole.length; cut++) {
          assertSameTokens([...tokenizer.tokenize(cutAt(whole, cut)).tokens()], tokens);
          const affected = tokens.findIndex(({ lookahead }) => lookahead > cut);
          const safe = affected < 0 ? tokens : tokens.slice(0, affected);
          assertSameTokens([...tokenizer.tokenize(whole.slice(0, cut) + tail).tokens()].slice(0, safe.length), safe);
        }
      }
    });
    fc.assert(property, runs(count / 2));
  });
});

// The scanner remembers outcomes only of runs that are dozens of characters long, which short texts never cause.
describe("random grammars on long runs", options, () => {
  const pieces = ["a".repeat(70), "a".repeat(33), "ab".repeat(35), " ".repeat(70), "😀".repeat(35), ..."abc \n"];
  const grammars = fc.oneof(
    grammar({}),
    grammar({ modes: true, sequences: true }),
    grammar({ modes: true, holes: true, embedding: 1 }),
  );

  test("tokens equal the reference's", () => {
    // Native RegExp takes exponential time on a repeated group.
    const tame = grammars.filter((random) => !/\)[*+{]/.test(JSON.stringify(random)));
    fc.assert(fc.property(tame, some(textOf(pieces, 4)), checkReference), runs(60));
  });

  test("edits give the tokens of a fresh run", () => {
    const property = fc.property(grammars, some(fc.tuple(textOf(pieces, 10), steps(pieces))), (random, all) => {
      const tiny = withShape(compileOrSkip(random), TINY);
      for (const [start, session] of all) checkSteps(tiny, start, session, TINY);
    });
    fc.assert(property, runs(40));
  });
});
