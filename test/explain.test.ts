import { build } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, explain, type Grammar } from "../src/index.js";
import { grammar as html, tokenizer as htmlTokenizer } from "../src/languages/generated/html.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { EVERYTHING, grammar, PIECES, textOf } from "./support/grammars.js";

const reasons = ({ lost }) => lost.map(({ reason, text }) => `${reason} ${text}`.trim());
const modes = ({ modes }) => modes.map(({ language, mode }) => `${language}.${mode}`).join(" ");

const toy: Grammar = {
  name: "toy",
  rules: [
    { name: "keyword", words: ["if", "i"], role: "keyword" },
    { name: "name", match: /[a-z]+/, role: "variableName" },
    { match: /[a-z]+!/, inside: "deep" },
    { match: "x", wins: true, role: "atom" },
    { name: "comment", match: /#.*/, role: "comment", rules: [{ match: /(TO)DO/, groups: ["strong"] }] },
    { name: "digit", match: /\d/, rescan: true, push: "deep" },
    { match: "~", rescan: true, next: "main" },
    { name: "string", match: /"[^"]*"/, role: "string" },
  ],
  modes: { deep: [{ match: /\d+/, role: "number", pop: true }] },
};

test("names the rule, and why each other one lost", () => {
  expect(explain(toy, "if!", 1).rule).toEqual({
    grammar: "toy",
    mode: "main",
    rule: [1],
    name: "keyword",
    pattern: '{ words: ["if", "i"] }',
    role: "keyword",
  });
  expect(reasons(explain(toy, "if!", 1)).slice(0, 3)).toEqual(["tie if", "inside if!", "no match"]);
  expect(reasons(explain(toy, "iffy", 3))[0]).toBe("shorter if");
  expect(reasons(explain(toy, "xyz", 0))[1]).toBe("wins xyz");
});

test("follows rescans, sub-rules and groups", () => {
  const number = explain(toy, "a 12", 3);
  expect([modes(number), number.rescans.map(({ rule }) => rule?.name)]).toEqual(["toy.main toy.deep", ["digit"]]);
  const todo = explain(toy, "# TODO", 2);
  expect([todo.rule?.rule, todo.group, todo.within[0].rule?.name]).toEqual([[5, 1], "strong", "comment"]);
  expect(explain(toy, "# TODO", 4).group).toBeUndefined();
});

test("tells unmatched text from a circle of rescans", () => {
  expect(explain(toy, "a  b", 2)).toMatchObject({ rule: undefined, text: "", circular: false, token: { from: 1 } });
  expect(explain(toy, "~", 0)).toMatchObject({ rule: undefined, circular: true, rescans: [{ text: "~" }] });
});

test("sees through holes", () => {
  const template = { name: "t", host: toy, rules: [{ name: "hole", match: /<.*?>/, role: "meta", hole: "_" }] };
  const text = '<1> "a<b>c" if';
  expect(explain(template, text, 9)).toMatchObject({ text: '"a_c"', rule: { name: "string" }, token: { from: 9 } });
  expect(modes(explain(template, text, 9))).toBe("t.main toy.main");
  expect(explain(template, text, 7)).toMatchObject({ text: "<b>", rule: { name: "hole" } });
  expect(explain(template, text, 12).rule?.name).toBe("keyword");
});

test("a tokenizer gives modes and matches, and rules too with its grammar", () => {
  const text = "<style>a { top: 0 }</style>";
  const bare = explain(htmlTokenizer, text, 11);
  expect(bare).toMatchObject({ text: "top", rule: undefined, lost: undefined });
  const full = explain(htmlTokenizer, text, 11, { grammars: [toy, html], tree: htmlTokenizer.tokenize(text) });
  expect([full.rule?.grammar, full.rule?.role, full.modes]).toEqual(["css", bare.token.role, bare.modes]);
  expect(explain(compile(toy), "if", 0, { grammars: [{ name: "toy", rules: [] }] }).rule).toBeUndefined();
});

test.each([-1, 2, 0.5, NaN])("refuses the position %d", (pos) => {
  expect(() => explain(toy, "if", pos)).toThrow(/no character at position/);
});

test("agrees with the tokens of random grammars, and every reason holds", { timeout: FUZZ_TIMEOUT }, () => {
  const check = (source: Grammar, texts: string[]) => {
    try {
      compile(source);
    } catch {
      fc.pre(false);
    }
    for (const text of texts) {
      for (let pos = 0; pos < text.length; pos++) {
        const { token, rule, group, lost, circular, text: match, within } = explain(source, text, pos);
        if (rule) expect(match).toContain(text[pos]);
        if (group ?? rule?.role) expect(token.role).toBe(group ?? rule?.role);
        for (const outer of within) expect(outer.text).toContain(text[pos]);
        for (const { reason, text: own } of circular ? [] : lost!) {
          if (reason === "tie") expect(own).toBe(match);
          if (reason === "shorter") expect(own).toBe(match.slice(0, Math.min(own.length, match.length - 1)));
        }
      }
    }
  };
  fc.assert(
    fc.property(grammar(EVERYTHING), fc.array(textOf(PIECES, 20), { minLength: 3, maxLength: 3 }), check),
    runs(60),
  );
});

test("is not in the bundle of a page that only compiles", async () => {
  const bundle = async (names: string) => {
    const stdin = { contents: `export { ${names} } from "./src/index.ts";`, resolveDir: "." };
    return (await build({ stdin, bundle: true, format: "esm", write: false })).outputFiles[0].text;
  };
  expect(await bundle("compile")).not.toContain("src/explain/");
  expect(await bundle("explain")).toContain("src/explain/");
});
