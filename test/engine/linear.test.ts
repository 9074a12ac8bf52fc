import { describe, expect, test } from "vitest";
import type { Grammar } from "../../src/grammar/types.js";
import { compile } from "../../src/index.js";
import { chunked } from "../support/text.js";

// The scanner keeps a window on the text, so counting reads cannot see all of its work. At this size a quadratic scan
// takes some 5 × 10^9 steps and overruns the test's time limit, while a linear one needs a fraction of a second.
const SIZE = 100_000;

const any = { match: /[^]/, role: "any" };
const open = { match: "(", role: "open", push: "group" };
const host = (inner: Grammar["rules"], terminator: RegExp): Grammar => ({
  rules: [{ match: "<", push: "end", embed: "inner" }],
  modes: { end: [{ match: terminator, pop: true }] },
  languages: [{ name: "inner", rules: inner }],
});
const fenced = (close: Grammar["rules"][number]): Grammar => ({
  rules: [{ match: [{ capture: /a+/ }, "<"], push: "body" }],
  modes: { body: [close, any] },
});
const run = "a".repeat(SIZE);
// A comparison with a capture costs up to the capture's length at each position, so these cases keep it short.
const fence = "a".repeat(8);

const cases: [name: string, grammar: Grammar, text: string, tokens: number][] = [
  ["a match that fails late", { rules: [{ match: /a*b/ }, any] }, run, SIZE],
  ["the same with nothing else to match", { rules: [{ match: /a*b/ }] }, run, 1],
  ["a failing cycle of several states", { rules: [{ match: /(?:aaa)*b|(?:aa)*c/ }, any] }, run, SIZE],
  ["nested repeats", { rules: [{ match: /(?:a+)+b/ }, any] }, run, SIZE],
  ["astral characters", { rules: [{ match: /😀*b/u }, any] }, "😀".repeat(SIZE), SIZE],
  ["a lookahead that fails late", { rules: [{ match: /a(?=a*b)/ }, any] }, run, SIZE],
  ["a lookahead that succeeds late", { rules: [{ match: /a(?=a*b)/ }] }, `${run}b`, SIZE + 1],
  [
    "lookaheads in lookaheads",
    { rules: [{ match: /(?:(?=(?:(?=(?:(?=(?:(?=a*b)a)*b)a)*b)a)*b)a)/ }] },
    `${run.slice(0, 9999)}b`,
    10_000,
  ],
  ["a negative lookahead", { rules: [{ match: /a(?!a*b)/ }] }, run, SIZE],
  ["a lookahead in a repeat", { rules: [{ match: /(?:a(?=a*b))+/ }] }, `${run}b`, 2],
  ["comments that never close", { rules: [{ match: /\/\*[^]*?\*\// }, any] }, "/* ".repeat(SIZE / 2), SIZE * 1.5],
  ["sub-rules", { rules: [{ match: /a+/, rules: [{ match: /a*b/ }, any] }] }, run, SIZE],
  [
    "a long match that is rescanned",
    { rules: [{ match: /a+/, push: "one", rescan: true }], modes: { one: [{ ...any, pop: true }] } },
    run,
    SIZE,
  ],
  ["a long match in a rescan loop", { rules: [{ match: /a+/, next: "main", rescan: true }] }, run, 1],
  ["a long first part", { rules: [{ match: [/a+/, "b"] }, any] }, run, SIZE],
  ["a long later part", { rules: [{ match: ["a", /a*/, "b"] }, any] }, run, SIZE],
  [
    "near misses of a captured text",
    fenced({ match: [{ captured: "text" }, /a*b/], pop: true }),
    `${fence}<${run}`,
    SIZE + 1,
  ],
  [
    "near misses of a captured length",
    fenced({ match: [{ captured: "length", of: "a" }, /a*b/], pop: true }),
    `${fence}<${run}`,
    SIZE + 1,
  ],
  ["a terminator that fails late", host([any], /a*b/), `<${run}`, SIZE + 1],
  ["an embedded match that fails late", host([{ match: /a*b/ }, any], />/), `<${run}>`, SIZE + 2],
  ["many regions whose tokens would run on", host([{ match: /[^]+/ }], />/), "<a>".repeat(SIZE / 2), SIZE * 1.5],
  ["deep nesting", { rules: [open], modes: { group: [open] } }, "(".repeat(SIZE), SIZE],
  [
    "a deep stack that rescans unwind",
    { rules: [open], modes: { group: [open, { match: ";", pop: true, rescan: true }] } },
    `${"(".repeat(SIZE)};`,
    SIZE + 1,
  ],
];

describe("hostile input takes linear work", { timeout: 30_000 }, () => {
  test.each(cases)("%s", (_, grammar, text, tokens) => {
    const tokenizer = compile(grammar);
    const source = chunked(text, 64);
    const tree = tokenizer.tokenize(source);
    expect(tree.tokenCount).toBe(tokens);
    expect(source.read).toBeLessThan(text.length * 8);

    const edited = tokenizer.retokenize(tree, [{ from: 1, to: 2, insertLength: 1 }], text);
    expect(edited.tokenCount).toBe(tokens);
  });

  test("an edit below a deep stack", () => {
    const tokenizer = compile({ rules: [open, { match: "[", push: "main" }], modes: { group: [{ include: "main" }] } });
    const text = "(".repeat(SIZE);
    const tree = tokenizer.retokenize(
      tokenizer.tokenize(`(${text}`),
      [{ from: 0, to: 1, insertLength: 1 }],
      `[${text}`,
    );
    expect(tree.tokenCount).toBe(SIZE + 1);
  });

  test("a batch of many edits that one token reads", () => {
    const tokenizer = compile({ rules: [{ match: /a*b/ }, any] });
    const edits = Array.from({ length: SIZE / 4 }, (_, index) => ({
      from: index * 4,
      to: index * 4 + 1,
      insertLength: 1,
    }));
    expect(tokenizer.retokenize(tokenizer.tokenize(run), edits, run).tokenCount).toBe(SIZE);
  });
});

test("terminators that each read on do not multiply when embeddings nest", () => {
  let grammar: Grammar = { name: "inner", rules: [any] };
  for (let depth = 0; depth < 7; depth++) grammar = { ...host([], /a{0,40}b/), name: "inner", languages: [grammar] };
  expect(compile(grammar).tokenize("<".repeat(7) + "a".repeat(2000)).tokenCount).toBe(2007);
});
