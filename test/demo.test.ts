import { tags, type Tag } from "@lezer/highlight";
import { describe, expect, test } from "vitest";
import { formatGrammar } from "../demo/grammar-pane/format.js";
import { locator } from "../demo/grammar-pane/positions.js";
import { languages } from "../demo/languages.js";
import { highlightStyle } from "../demo/theme.js";
import { proseTags } from "../demo/tokenizer.js";
import { stringifyGrammar } from "../src/index.js";
import { registry } from "../src/languages/registry.js";

const PLAIN = ["none", "whitespace", "content", "word", "symbol"];

test("the playground offers every shipped language, and prose", () => {
  expect(languages.map(({ name }) => name)).toEqual([...registry.map(({ name }) => name), "prose"].sort());
});

describe.each(languages)("$label in the playground", ({ load }) => {
  test("the theme styles every role", async () => {
    const roles = new Set<string>();
    const { rules, modes } = ((await load()).tokenizer as any).tables;
    for (const { role, outer, groups = [] } of [...rules, ...modes]) {
      for (const one of [role, outer, ...groups].filter(Boolean)) roles.add(one);
    }
    const unstyled = [...roles].filter((role) => {
      if (role in proseTags) return !highlightStyle.style([(proseTags as any)[role]]);
      const [base, ...modifiers] = role.split(".").map((name) => (tags as any)[name]);
      return (
        !PLAIN.includes(role) && !highlightStyle.style([modifiers.reduce((tag: Tag, modify) => modify(tag), base)])
      );
    });
    expect(unstyled).toEqual([]);
  });

  test("the grammar pane shows the whole grammar, with embedded ones by name", async () => {
    const { grammar } = await load();
    const languages = grammar.languages?.map(({ name }) => name);
    expect(JSON.parse(formatGrammar(grammar))).toEqual({
      ...JSON.parse(stringifyGrammar(grammar)),
      languages,
      host: grammar.host?.name,
    });
  });
});

test("a problem in an embedded grammar is found in that grammar", () => {
  const text =
    '{ "rules": [{ "match": "a" }], "languages": ["css", { "name": "inner", "rules": [{ "match": "b" }] }] }';
  const { from, to } = locator(text)({ grammar: "inner", mode: "main", rule: [1] });
  expect(text.slice(from, to)).toBe('{ "match": "b" }');
});
