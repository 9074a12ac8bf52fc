import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compile, derive, stringifyGrammar } from "../src/index.js";
import { grammar as javascript } from "../src/languages/javascript.js";

const rule = (name) => Object.freeze({ name, match: name });
const base = Object.freeze({
  name: "base",
  aliases: ["b"],
  rules: Object.freeze([rule("a"), rule("b"), { include: "other" }]),
  modes: Object.freeze({ other: Object.freeze([rule("b"), rule("c")]) }),
});
const outline = ({ rules, modes }) =>
  [rules, modes.other].map((list) => list.map((item) => item.name ?? "…").join("")).join(" ");

describe("derive", () => {
  it.each([
    [{ add: rule("x") }, "ab…x bc"],
    [{ add: rule("x"), mode: "other" }, "ab… bcx"],
    [{ add: [rule("x"), rule("y")], before: "b" }, "axyb… xybc"],
    [{ add: rule("x"), after: "b", mode: "main" }, "abx… bc"],
    [{ add: rule("x"), before: "other" }, "abx… bc"],
    [{ remove: "b" }, "a… c"],
    [{ replace: "c", with: [rule("x"), rule("y")] }, "ab… bxy"],
    [{ update: "a", with: { name: "z" } }, "zb… bc"],
    [{ move: "a", after: "b" }, "ba… bc"],
    [{ move: "c", before: "b" }, "ab… cb"],
  ])("applies %j", (change, expected) => {
    expect(outline(derive(base, { changes: [change] }))).toBe(expected);
  });

  it("keeps the keys that an update does not set, and drops aliases with the name", () => {
    const derived = derive(base, { name: "new", changes: [{ update: "a", with: { role: "keyword" } }] });
    expect(derived.rules[0]).toEqual({ name: "a", match: "a", role: "keyword" });
    expect(derived.aliases).toBeUndefined();
    expect(derive(base, {}).aliases).toEqual(["b"]);
  });

  it.each([
    [{ remove: "cc" }, 'base, change 1: there is no rule "cc"\nDid you mean "c"?'],
    [{ remove: "c", mode: "main" }, 'base, change 1, mode "main": there is no rule "c"'],
    [{ move: "c", before: "a" }, 'mode "other": there is no rule "a"'],
    [{ remove: "a", mode: "otehr" }, 'there is no mode "otehr"\nDid you mean "other"?'],
    [{ remvoe: "a" }, 'unknown key "remvoe"'],
    [{ replace: "a" }, "this is not a change"],
    [null, "this is not a change"],
  ])("refuses %j", (change, message) => {
    expect(() => derive(base, { changes: [change] })).toThrow(message);
  });
});

describe("the JSON form", () => {
  it("gives the same tokens", () => {
    const text = readFileSync("node_modules/acorn/dist/acorn.mjs", "utf8").slice(0, 60_000);
    const tokens = (grammar) => [...compile(grammar).tokenize(text).tokens()];
    expect(tokens(JSON.parse(stringifyGrammar(javascript)))).toEqual(tokens(javascript));
  });

  it("refuses a compiled language", () => {
    expect(() => stringifyGrammar({ rules: [], languages: [compile(base)] })).toThrow("has no JSON form");
  });
});

describe("withLanguages", () => {
  const inner = compile({ name: "inner", rules: [{ match: /\d/, role: "number" }] });
  const host = compile({
    rules: [{ match: ["<", { embed: /\w+/ }, " "], push: "end" }],
    modes: { end: [{ match: ">", pop: true }] },
  });

  it("changes what a captured name finds, in a new tokenizer", () => {
    expect(host.withLanguages([inner]).tokenize("<INNER 1>").tokenAt(7).role).toBe("number");
    expect(host.tokenize("<INNER 1>").tokenAt(7).role).toBe("none");
  });

  it("refuses what is not a tokenizer, and embedding without end", () => {
    expect(() => host.withLanguages([base])).toThrow("list of tokenizers");
    let nested = host;
    expect(() => {
      for (let depth = 0; depth < 20; depth++) nested = host.withLanguages([nested]);
    }).toThrow("more than 8 deep");
  });
});
