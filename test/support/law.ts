// The law: after any edits, the tokens before `validTo` are those of a fresh run, lookahead included.
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Tokenizer } from "../../src/retokenize/tokenizer.js";
import { DEFAULT_SHAPE, type Shape } from "../../src/tree/node.js";
import type { Token, TokenTree } from "../../src/tree/tree.js";
import { checkBalance } from "./balance.js";
import { runs } from "./fuzz.js";
import { textOf } from "./grammars.js";
import { chunked } from "./text.js";

export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** One call of `retokenize`, or of `resume` if there are no changes. Positions wrap around the text's length. */
export interface Step {
  changes: { at: number; remove: number; insert: string }[];
  upTo?: number;
  chunk?: number;
}

export const TINY: Shape = { leaf: 4, branch: 4 };

export function withShape(tokenizer: Tokenizer, shape: Shape): Tokenizer {
  return Object.assign(tokenizer.withLanguages(tokenizer.languages), { shape });
}

/** Random editing sessions that insert the given pieces of text. */
export function steps(pieces: readonly string[]): fc.Arbitrary<Step[]> {
  const position = fc.noBias(fc.nat(1_000_000));
  const remove = fc.constantFrom(0, 0, 0, 1, 1, 2, 5, 30);
  const step = fc.record({
    changes: fc.array(fc.record({ at: position, remove, insert: textOf(pieces, 3) }), { maxLength: 3 }),
    upTo: fc.option(position, { nil: undefined, freq: 2 }),
    chunk: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined, freq: 2 }),
  });
  return fc.array(step, { minLength: 1, maxLength: 8 });
}

/** Checks the law for random edits of `text` that insert `pieces`, such as a language's delimiters. */
export function checkEditLaw(tokenizer: Tokenizer, text: string, pieces: readonly string[], count = 50): void {
  const tiny = withShape(tokenizer, TINY);
  const property = fc.property(steps(pieces), fc.boolean(), (session, small) =>
    small ? checkSteps(tiny, text, session, TINY) : checkSteps(tokenizer, text, session),
  );
  fc.assert(property, runs(count));
}

/** Checks the law, `changed` and balance after each step, and at the end that no tree has changed since it was made. */
export function checkSteps(tokenizer: Tokenizer, text: string, session: Step[], shape = DEFAULT_SHAPE): void {
  const history: [TokenTree, Token[]][] = [];
  let tree = tokenizer.tokenize(text, { upTo: wrap(session[session.length - 1].upTo, text) });
  for (const step of [...session, { changes: [] }] as Step[]) {
    const before = tree;
    history.push([before, [...before.tokens()]]);
    const changes = place(step, text);
    text = applyChanges(text, changes);
    const upTo = wrap(step.upTo, text);
    const source = step.chunk ? chunked(text, step.chunk) : text;
    if (changes.length === 0) tree = tokenizer.resume(before, source, { upTo });
    else tree = tokenizer.retokenize(before, editsOf(changes), source, { upTo });
    assert.ok(tree.validTo >= (upTo ?? text.length), `valid to ${tree.validTo}, asked for ${upTo ?? "all"}`);
    checkFresh(tokenizer, tree, text);
    if (tree !== before) checkChanged(before, tree, changes);
    checkBalance(tree, shape);
  }
  for (const [old, tokens] of history) assertSameTokens([...old.tokens()], tokens);
}

/** Makes the changes, checks the law and `changed`, and gives the new tree and text. */
export function edit(tokenizer: Tokenizer, before: TokenTree, oldText: string, ...changes: Change[]) {
  const text = applyChanges(oldText, changes);
  const tree = tokenizer.retokenize(before, editsOf(changes), text);
  assert.equal(tree.validTo, text.length);
  checkFresh(tokenizer, tree, text);
  checkChanged(before, tree, changes);
  return { tree, text };
}

export function checkFresh(tokenizer: Tokenizer, tree: TokenTree, text: string): void {
  const expected = [...tokenizer.tokenize(text).tokens(0, tree.validTo)];
  assertSameTokens([...tree.tokens()], expected);
  assert.equal(tree.length, text.length);
  assert.equal(tree.tokenCount, expected.length);
}

const sameOuter = (a?: Token, b?: Token) => a?.outer === b?.outer || `${a?.outer}` === `${b?.outer}`;

/** Reports only the first difference, since a diff of whole token lists is slow and hard to read. */
export function assertSameTokens(actual: Token[], expected: Token[]): void {
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    const [a, b] = [actual[index], expected[index]];
    if (
      a?.role === b?.role &&
      sameOuter(a, b) &&
      a?.from === b?.from &&
      a?.to === b?.to &&
      a?.lookahead === b?.lookahead
    )
      continue;
    assert.fail(`token ${index} is ${JSON.stringify(a)}, expected ${JSON.stringify(b)}`);
  }
}

export function applyChanges(text: string, changes: readonly Change[]): string {
  return changes.reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

export function editsOf(changes: readonly Change[]) {
  return changes.map(({ from, to, insert }) => ({ from, to, insertLength: insert.length }));
}

function checkChanged(before: TokenTree, after: TokenTree, changes: readonly Change[]): void {
  let end = 0;
  for (const { from, to } of after.changed) {
    assert.ok(end <= from && from <= to && to <= after.length, `changed is ${JSON.stringify(after.changed)}`);
    end = to;
  }
  for (const token of after.tokens()) {
    if (after.changed.some(({ from, to }) => from <= token.from && token.to <= to)) continue;
    const from = oldPosition(token.from, changes);
    const old = from === undefined ? undefined : before.tokenAt(from);
    if (
      old?.role === token.role &&
      sameOuter(old, token) &&
      old.from === from &&
      old.to - old.from === token.to - token.from
    )
      continue;
    assert.fail(`${JSON.stringify(token)} is new, but changed is ${JSON.stringify(after.changed)}`);
  }
}

/** Where the character at `pos` was, unless it is an inserted one. */
function oldPosition(pos: number, changes: readonly Change[]): number | undefined {
  for (const { from, to, insert } of changes) {
    if (pos < from) break;
    if (pos < from + insert.length) return undefined;
    pos += to - from - insert.length;
  }
  return pos;
}

function wrap(pos: number | undefined, text: string): number | undefined {
  return pos === undefined ? undefined : pos % (text.length + 1);
}

function place({ changes }: Step, text: string): Change[] {
  const sorted = changes
    .map((change) => ({ ...change, at: change.at % (text.length + 1) }))
    .sort((a, b) => a.at - b.at);
  return sorted.map(({ at, remove, insert }, index) => {
    return { from: at, to: Math.min(at + remove, sorted[index + 1]?.at ?? text.length), insert };
  });
}
