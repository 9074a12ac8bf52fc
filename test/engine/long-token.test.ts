import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { checkSteps, editsOf, applyChanges, steps } from "../support/law.js";
import { chunked } from "../support/text.js";

// Within a string the automaton counts the letters b modulo 2, so an edit can change its state for good.
const tokenizer = compile({
  rules: [
    { match: /"(?:[ac]|b[ac]*b)*"?/, role: "even" },
    { match: /"(?:[ac]|b[ac]*b)*b[ac]*"?/, role: "odd" },
    { match: /(?:a|c(?!c!))+/, role: "name" },
    { match: " ", role: "whitespace" },
  ],
});

test.each([
  ["closed", '" a'],
  ["at the end of the text", ""],
])("keystrokes in a string of 2 MB, %s, read little of it", (_, end) => {
  let text = `a "${"a".repeat(2e6)}${end}`;
  let tree = tokenizer.tokenize(text);
  for (const from of [1e6, 1e6 + 1, 3, 2e6, 1e6 - 5000, 77_777]) {
    const changes = [{ from, to: from, insert: "bb" }];
    text = applyChanges(text, changes);
    const source = chunked(text, 64);
    tree = tokenizer.retokenize(tree, editsOf(changes), source);
    expect([...tree.tokens()]).toEqual([...tokenizer.tokenize(text).tokens()]);
    expect(source.read).toBeLessThan(60_000);
  }
});

test("any edits in long tokens give the tokens of a fresh run", { timeout: FUZZ_TIMEOUT }, () => {
  const texts = fc.constantFrom(`"${"aabac".repeat(30_000)}" a`, `${"ac".repeat(40_000)} "${"a".repeat(90_000)}`);
  const property = fc.property(texts, steps([...'abc!" 😀', "a".repeat(9000)]), (text, session) =>
    checkSteps(tokenizer, text, session),
  );
  fc.assert(property, runs(25));
});
