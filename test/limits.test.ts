import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, derive, GrammarError, load, stringifyGrammar } from "../src/index.js";
import { registry } from "../src/languages/registry.js";
import * as fixture from "./fixtures/saved-v1.js";
import { FUZZ_TIMEOUT, runs, slots } from "./support/fuzz.js";
import { assertSameTokens, edit } from "./support/law.js";
import { spell } from "./support/text.js";

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const one = (source) => ({ rules: [{ match: "x" }, { match: { source } }] });
const modes = (length, rules) => Object.fromEntries(times(length, (index) => [`m${index}`, rules(index)]));

describe("past a limit, the error names the rule", { timeout: FUZZ_TIMEOUT }, () => {
  const nested = (depth) => (depth === 0 ? [] : [{ match: "a", rules: nested(depth - 1) }]);
  test.each([
    ["100000 DFA states", one("[ab]*a[ab]{40}")],
    ["100000 parts", one("(?:(?:a{999}){999}){999}")],
    ["100000 parts", one("(?:){99999999999}a")],
    ["200 deep", one(`${"(".repeat(50_000)}a${")".repeat(50_000)}`)],
    ["200000 characters", one("a".repeat(200_001))],
    ["400000 states", { rules: [{ match: "a".repeat(1e6) }] }],
    ["8000 groups", { rules: [{ words: times(9000, (index) => String.fromCharCode(0x4e00 + index)) }] }],
    ["30000 rules", { rules: times(30_001, (index) => ({ match: `${index}`, role: `r${index}` })) }],
    ["too large to build", { rules: times(3000, (index) => ({ match: { source: `(?:a{300}){300}${index}` } })) }],
    [
      "together with the rules",
      { rules: [..."abcdefghijklmnopqrstuvwxyz"].map((c) => ({ match: { source: `\\w*${c}\\w*!` } })) },
    ],
    ["form a cycle", { rules: [{ include: "m0" }], modes: modes(3, (index) => [{ include: `m${(index + 1) % 3}` }]) }],
    [
      "includes nest",
      { rules: [{ include: "m0" }], modes: modes(9000, (index) => [{ include: `m${(index + 1) % 9000}` }]) },
    ],
    ["sub-rules nest", { rules: nested(2000) }],
    ["its own sub-rules", { rules: [{ match: "a", rules: [{ include: "main" }] }] }],
    ["at most 200 modes", { rules: [], modes: modes(300, (index) => [{ match: "a", inside: `m${index}` }]) }],
  ])("%s", (cause, grammar) => {
    expect(() => compile(grammar)).toThrow(new RegExp(`^grammar, mode "\\w+", rule [\\d.]+: .*${cause}`));
  });

  test("and the next grammar compiles", () => {
    expect(compile(one("y")).tokenize("xy").tokenCount).toBe(2);
  });
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary name", (name) => {
  const source = `{ "name": "N", "rules": [{ "name": "N", "match": "(", "role": "N", "push": "N" }],
    "modes": { "N": [{ "words": ["N"], "role": "N.N", "inside": "N", "pop": true }] } }`.replaceAll("N", name);
  const grammar = derive(JSON.parse(source), { changes: [{ add: { match: "!" }, mode: name }] });
  const text = `(${name}${name}`;
  for (const tokenizer of [load(compile(grammar).save()), compile(JSON.parse(stringifyGrammar(grammar)))]) {
    expect(spell(tokenizer.tokenize(text), text)).toEqual([`${name}:(`, `${name}.${name}:${name}`, `none:${name}`]);
  }
  expect(() => compile({ rules: [{ match: "a", push: name }] })).toThrow("there is no mode");
});

test("more pairs of role and mode than there are kinds", { timeout: FUZZ_TIMEOUT }, () => {
  const letter = (index) => String.fromCharCode(0x100 + index);
  const shared = [
    ...times(300, (index) => ({ match: letter(index), role: `r${index}` })),
    ...times(300, (index) => ({ match: letter(300 + index), next: `m${index}` })),
  ];
  const tokenizer = compile({
    rules: shared,
    modes: modes(300, (index) => [{ match: "?", role: `in${index}` }, { include: "main" }]),
  });
  const text = times(300, (mode) => `${letter(300 + mode)}${times(300, letter).join("")}?`).join("");
  const tree = tokenizer.tokenize(text);
  expect([tree.tokenAt(text.length - 2).role, tree.tokenAt(text.length - 1).role]).toEqual(["r299", "in299"]);
  const edited = edit(tokenizer, tree, text, {
    from: text.length - 50,
    to: text.length - 50,
    insert: `?${letter(307)}`,
  }).tree;
  expect([edited.tokenAt(text.length - 50).role, edited.tokenAt(text.length + 1).role]).toEqual(["in299", "in7"]);
});

describe("large inputs", { timeout: FUZZ_TIMEOUT * 2 }, () => {
  const language = (name) => registry.find((entry) => entry.name === name).load();
  const around = (tree, pos) => [...tree.tokens(pos - 40, pos + 40)];

  test.each([
    ["javascript", "`${", "}`"],
    ["rust", "/*", "*/"],
    ["shell", '"$(', ')"'],
  ])("a million nested openers in %s", async (name, open, close) => {
    const tokenizer = await language(name);
    const text = `${open.repeat(1e6)}a${close.repeat(1e6)}\nif x`;
    const tree = tokenizer.tokenize(text);
    expect(tree.tokenAt(text.length - 3).role).toMatch(/keyword/i);

    const middle = open.length * 1e6;
    const typed = `${text.slice(0, middle)}b${text.slice(middle)}`;
    const edited = tokenizer.retokenize(tree, [{ from: middle, to: middle, insertLength: 1 }], typed);
    expect(edited.changed[0].to - edited.changed[0].from).toBeLessThan(20);
    const deeper = tokenizer.retokenize(edited, [{ from: 0, to: 0, insertLength: open.length }], open + typed);
    const fresh = tokenizer.tokenize(open + typed);
    expect(deeper.tokenCount).toBe(fresh.tokenCount);
    for (const pos of [0, middle, deeper.length]) assertSameTokens(around(deeper, pos), around(fresh, pos));
  });

  test("a document of 100 MB", async () => {
    const tokenizer = await language("javascript");
    const line = "let value = call('text', 42); // a note on it....\n";
    const lines = 1e8 / line.length;
    const perLine = tokenizer.tokenize(line).tokenCount;
    const text = line.repeat(lines);
    const tree = tokenizer.tokenize(text);
    expect([tree.validTo, tree.tokenCount]).toEqual([1e8, lines * perLine]);

    const at = 1e8 - 2 * line.length;
    const commented = {
      length: 1e8 + 2,
      chunk: (from) => (from < at ? text.slice(from, at) : `/*${line}${line}`.slice(from - at)),
    };
    const edited = tokenizer.retokenize(tree, [{ from: at, to: at, insertLength: 2 }], commented);
    expect([edited.tokenAt(at - 8).role, edited.tokenAt(1e8 - 30).role]).toEqual(["lineComment", "blockComment"]);
    expect(edited.tokenCount).toBe((lines - 2) * perLine + 3);
  });
});

test("a mutated JSON grammar gets our error, or tokenizes and edits", { timeout: FUZZ_TIMEOUT }, () => {
  const sets = {
    match: {
      difference: [
        { source: "[x-z]+" },
        { words: ["y"] },
        { automaton: { accepting: [1], edges: [[0, 1, 122, 122]] } },
      ],
    },
  };
  const json = stringifyGrammar({ ...fixture.grammar, rules: [...fixture.grammar.rules, sets] });
  const values = [
    null,
    undefined,
    true,
    0,
    -1,
    1e9,
    "",
    "main",
    "end",
    "__proto__",
    [],
    [[]],
    [null],
    {},
    { length: 1 },
  ];
  const syntax = [..."()[]{}\\|*+?^$.-,<=!0k", "\\p{", "\\u", "(?", "{9}", "\ud800"];
  const position = fc.noBias(fc.nat());
  const outcomes = { compiled: 0, refused: 0 };
  const survives = (mutations) => {
    const grammar = JSON.parse(json);
    for (const [kind, first, second] of mutations) {
      const all = slots(grammar);
      const [[owner, key], [other, otherKey]] = [all[first % all.length], all[second % all.length]];
      const regexes = all.filter(([, name]) => name === "source");
      const [source] = regexes[first % regexes.length] ?? [{}];
      if (kind === 0) owner[key] = structuredClone(values[second % values.length]);
      else if (kind === 1) owner[key] = structuredClone(other[otherKey]);
      else if (kind === 2) owner[otherKey] = structuredClone(other[otherKey]);
      else
        source.source = [...String(source.source)]
          .toSpliced(second % 9, first % 2, syntax[second % syntax.length])
          .join("");
    }
    let tokenizer;
    try {
      tokenizer = compile(JSON.parse(JSON.stringify(grammar)));
    } catch (error) {
      if (!(error instanceof GrammarError)) throw error;
      return void outcomes.refused++;
    }
    outcomes.compiled++;
    const loaded = load(tokenizer.save());
    edit(loaded, loaded.tokenize(fixture.text), fixture.text, { from: 20, to: 22, insert: "%(" });
  };
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), position, position), { minLength: 1, maxLength: 2 }), survives),
    runs(1200),
  );
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(50);
});
