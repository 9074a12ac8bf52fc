import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compile, derive, type Grammar, stringifyGrammar } from "../src/index.js";
import { spell } from "./support/text.js";

const released = readFileSync(new URL("fixtures/released-names.tsv", import.meta.url), "utf8")
  .split("\n")
  .filter((line) => /^\w/.test(line))
  .map((line) => line.split("\t"));

test.each([...new Set(released.map(([language]) => language))])("%s keeps its released names", async (language) => {
  const { grammar } = await import(`../src/languages/${language}.ts`);
  const lost = [];
  for (const [, mode, ...rules] of released.filter(([name]) => name === language)) {
    const changes = [
      { mode, add: [] },
      ...rules.flatMap((rule) => [{ mode, remove: rule }, { remove: rule }, { mode, add: [], before: rule }]),
      ...rules.slice(1).map((rule, index) => ({ mode, move: rule, before: rules[index] })),
    ];
    for (const change of changes) {
      try {
        derive(grammar, { changes: [change] });
      } catch {
        lost.push(JSON.stringify(change));
      }
    }
  }
  expect(lost, 'Give each a successor in "renamed". A rule that only changed its mode is its own.').toEqual([]);
});

describe("former names", () => {
  const base: Grammar = {
    rules: [
      { name: "a", match: "a", role: "a" },
      { name: "open", match: "(", role: "open", push: "group" },
    ],
    modes: { group: [{ name: "b", match: "b", role: "b" }, { include: "main" }] },
    renamed: {
      rules: { oldA: "a", olderA: "oldA", b: "b", x: "y", y: "x" },
      modes: { oldGroup: "group", top: "main" },
    },
  };
  const tokens = (grammar, text) => spell(compile(grammar).tokenize(text), text).join(" ");
  const changed = (change, text, from = base) => tokens(derive(from, { changes: [change] }), text);
  const rule = { match: /[ab]/, role: "new" };

  test.each([
    [{ remove: "oldA" }, "none:a open:( b:b"],
    [{ update: "olderA", with: { role: "new" } }, "new:a open:( b:b"],
    [{ replace: "oldA", with: rule }, "new:a open:( b:b"],
    [{ add: rule, before: "oldA" }, "new:a open:( b:b"],
    [{ mode: "oldGroup", add: rule, before: "b" }, "a:a open:( new:b"],
    [{ mode: "oldGroup", remove: "oldA" }, "none:a open:( b:b"],
    [{ mode: "main", remove: "b" }, "a:a open:( none:b"],
    [{ move: "oldA", before: "b" }, "a:a open:( b:b"],
  ])("in %j", (change, expected) => expect(changed(change, "a(b")).toBe(expected));

  test("of an include", () => expect(changed({ remove: "top" }, "(a")).toBe("open:( none:a"));

  test("as a key of modes", () => {
    expect(tokens(derive(base, { modes: { oldGroup: [rule] } }), "(b")).toBe("open:( new:b");
    expect(tokens(derive(base, { modes: { top: [rule] } }), "a")).toBe("new:a");
  });

  test("in a rule", () => {
    const add = [
      { match: "[", role: "open", push: "oldGroup" },
      { match: "]", role: "close", inside: "oldGroup", next: "top" },
    ];
    expect(changed({ add }, "[b]b")).toBe("open:[ b:b close:] none:b");
  });

  test("last through deriving and JSON", () => {
    const again = JSON.parse(stringifyGrammar(derive(base, { renamed: { rules: { paren: "open" } } })));
    expect(changed({ remove: "oldA" }, "a", again)).toBe("none:a");
    expect(changed({ remove: "paren" }, "(", again)).toBe("none:(");
  });

  test("excuse no mistake", () => {
    expect(() => changed({ mode: "group", remove: "open" }, "")).toThrow('there is no rule "open"');
    expect(() => changed({ remove: "x" }, "")).toThrow('there is no rule "x"');
    expect(() => changed({ remove: "constructor" }, "")).toThrow('there is no rule "constructor"');
    expect(() => changed({ move: "oldA", before: "c" }, "")).toThrow('there is no rule "c"');
    expect(() => compile({ rules: [], renamed: { a: "b" } })).toThrow('{ rules: { old: "new" }');
  });
});
