import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modeToNet } from "../../src/fst/index.js";
import { matrixOf } from "../../src/fst/matrix.js";
import { segment } from "../../src/fst/segment.js";
import { compile } from "../../src/index.js";
import { runs } from "../support/fuzz.js";
import { ANY, BOUND, netOf, stringsOf } from "./support.js";

describe("lookup", () => {
  const outputs = (lines: string[], text: string, limit?: number) =>
    netOf(...lines)
      .lookup(text, { limit })
      .map(({ output }) => output);

  test("ends on cycles that read nothing", () => {
    expect(outputs(["0 1 @0@ @0@", "1 0 @0@ @0@", "1 2 a b", "2"], "a")).toEqual(["b"]);
    expect(outputs(["0 0 @0@ x", "0 1 a b", "1"], "a", 3)).toEqual(["b", "xb", "xxb"]);
    expect(outputs(["0 0 @0@ x", "0 0 @0@ y", "0 1 a b 5", "1"], "a")).toHaveLength(100);
    expect(outputs(["0 0 @0@ x -1", "0 1 a b", "1"], "b")).toEqual([]);
    expect(outputs(["0 1 @0@ @0@ 0.3", "1 2 @0@ @0@ -0.1", "2 0 @0@ @0@ -0.2", "0"], "")).toEqual([""]);
    expect(() => outputs(["0 0 @0@ x -1", "0 1 a b", "1"], "a")).toThrow("line 1: a cycle");
    expect(() => outputs(["0 0 @0@ " + "x".repeat(99), "0"], "", Infinity)).toThrow("steps");
  });

  test("is not slowed by exponentially many paths", () => {
    expect(outputs(["0 0 a x 0.1", "0 0 a y 0.1", "0"], "a".repeat(500))).toHaveLength(100);
    expect(outputs(["0 0 a x", "0 1 a x", "1 0 a x", "1 1 a x", "0"], "a".repeat(500))).toEqual(["x".repeat(500)]);
  });

  test("gives what trying every path gives", () => {
    const symbol = (...symbols: string[]) => fc.constantFrom("", ...symbols);
    const arc = fc.tuple(
      fc.nat(3),
      fc.nat(3),
      symbol("a", "b"),
      symbol("x", "y", "xy"),
      fc.integer({ min: -2, max: 3 }),
    );
    const property = fc.property(
      fc.array(arc, { maxLength: 30, size: "max" }),
      fc.stringMatching(/^[ab]{0,3}$/),
      (all, text) => {
        const arcs = all.filter(([from, to, input]) => input || from < to);
        const best = new Map<string, number>();
        const walk = (state: number, rest: string, output: string, weight: number) => {
          if (state === 3 && !rest) best.set(output, Math.min(best.get(output) ?? Infinity, weight + 1));
          for (const [from, to, read, written, cost] of arcs) {
            if (from === state && rest.startsWith(read))
              walk(to, rest.slice(read.length), output + written, weight + cost);
          }
        };
        walk(0, text, "", 0);
        const net = netOf(
          ...arcs.map((fields) => fields.map((field) => (field === "" ? "@0@" : field)).join(" ")),
          "3 1",
        );
        const found = net.lookup(text, { limit: Infinity });
        expect(found.map(({ output, weight }) => [output, weight]).sort()).toEqual([...best].sort());
        expect(found).toEqual(found.toSorted((a, b) => a.weight - b.weight || a.output.length - b.output.length));
      },
    );
    fc.assert(property, runs(500));
  });
});

describe("a tokenizer net", () => {
  const words = netOf(
    "0 0 _ @0@",
    `0 1 ${ANY} ${ANY}`,
    `1 1 ${ANY} ${ANY}`,
    `1 0 @0@ ${BOUND}`,
    "0 2 . .",
    `2 3 @0@ ${BOUND}`,
    `3 0 @0@ ${BOUND}`,
  );

  test("gives offsets and sentences", () => {
    expect(words.tokens("_😀a._b")).toEqual([
      { text: "😀a", from: 1, to: 4, sentence: 0 },
      { text: ".", from: 4, to: 5, sentence: 0 },
      { text: "b", from: 6, to: 7, sentence: 1 },
    ]);
    expect(words.sentences("\x04a\x04\x04b_\x04c._")).toEqual([["a"], ["b"], ["c", "."]]);
    expect(words.sentences("__")).toEqual([]);
  });

  test("without a bound, gives what it read", () => {
    expect(netOf("0 1 a a", "1 2 b b", "2 3 c c").sentences("ab😀abca")).toEqual([["ab", "😀", "abc", "a"]]);
  });

  test("is refused at the arc that breaks the conventions", () => {
    expect(() => netOf("0 1 a a", "0 1 b c").tokens("")).toThrow(/^line 2: .*turns "b" into "c"/);
    expect(() => netOf("0 1 a a", "1", "0 2 a a").tokens("")).toThrow(/^line 3: .*deterministic/);
  });

  test.each(["a", "😀"])("reads a hostile run of %s a bounded number of times", (a) => {
    const net = netOf(
      `0 1 ${a} ${a}`,
      `1 0 @0@ ${BOUND}`,
      `1 2 ${a} ${a}`,
      `2 3 ${a} ${a}`,
      `3 2 ${a} ${a}`,
      "2 1 b b",
    );
    const text = `b${a.repeat(50_000)}`;
    let count = 0;
    expect(segment(matrixOf(net.graph), text, () => count++)).toBeLessThan(80 * text.length);
    expect(count).toBe(50_001);
  });

  test("agrees with a plain reading of the conventions", () => {
    const arc = fc.option(fc.tuple(fc.nat(3), fc.boolean()), { freq: 6 });
    const state = fc.record({ a: arc, b: arc, "😀": arc, bound: fc.option(fc.nat(3), { freq: 2 }) });
    const stretches = fc.array(fc.tuple(fc.constantFrom("a", "b", "😀", "ab", "z"), fc.constantFrom(1, 1, 2, 90)), {
      maxLength: 7,
    });
    const property = fc.property(
      fc.array(state, { minLength: 4, maxLength: 4 }),
      stretches,
      (states: any[], pieces) => {
        const characters = [...pieces.map(([piece, count]) => piece.repeat(count)).join("")];
        const expected: string[][] = [[]];
        for (let pos = 0, at = 0, stalls = 0; pos < characters.length;) {
          const origin = pos;
          let start = pos;
          let bound: number[] | undefined;
          for (; ; pos++) {
            if (states[at].bound !== null && (pos > origin || stalls < 16)) bound = [pos, states[at].bound];
            const step = states[at][characters[pos]];
            if (!step) break;
            if (step[1] && pos === start) start++;
            at = step[0];
          }
          [pos, at] = bound ?? [Math.max(pos, Math.min(start + 1, characters.length)), 0];
          stalls = pos > origin ? 0 : stalls + 1;
          if (pos > start) expected.at(-1)!.push(characters.slice(start, pos).join(""));
          else expected.push([]);
        }
        const lines = states.flatMap(({ bound, ...arcs }, from) => [
          ...Object.entries<any>(arcs).map(([read, step]) =>
            step ? `${from} ${step[0]} ${read} ${step[1] ? "@0@" : read}` : "",
          ),
          bound === null ? "" : `${from} ${bound} @0@ ${BOUND}`,
        ]);
        expect(netOf(...lines).sentences(characters.join(""))).toEqual(expected.filter((tokens) => tokens.length > 0));
      },
    );
    fc.assert(property, runs(1500));
  });
});

describe("a mode as a net", () => {
  test("follows mode and inside", () => {
    const tokenizer = compile({
      rules: [{ match: "(", push: "list" }],
      modes: { list: [{ match: /a*/ }, { match: ")", inside: "list", pop: true }] },
    });
    const accepted = (options: object) =>
      ["", "(", "aa", ")"].filter((text) => modeToNet(tokenizer, options).lookup(text)[0]);
    expect([{}, { mode: "list" }, { mode: "list", inside: "list" }].map(accepted)).toEqual([
      ["("],
      ["aa"],
      ["aa", ")"],
    ]);
    expect(() => accepted({ mode: "lost" })).toThrow('no mode "lost". The modes are "main", "list"');
  });

  test.each([
    /a(?=b*c)[a-c]+/,
    /(?:(?!ab).)+/,
    /(?:a(?!b(?=c+a))|b|c)+/,
    /(?:.(?=(?<=a)bc|.?$))+?c/,
    /a(?=bc)|ab|b+(?!a*c)/,
  ])("accepts the texts that %s matches whole", (match) => {
    const net = modeToNet(compile({ rules: [{ match }] }));
    const texts = stringsOf("abcz", 5);
    const expected = texts.filter((text) => new RegExp(match, "y").exec(text)?.[0] === text);
    expect(expected).not.toEqual([]);
    expect(texts.filter((text) => net.lookup(text).length > 0)).toEqual(expected);
  });

  test("refuses what an acceptor cannot say", () => {
    expect(() => modeToNet(compile({ rules: [{ match: ["a", /b*/] }] }))).toThrow("list of parts");
  });
});
