import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { schema } from "../../scripts/grammar-schema.js";
import { EDITOR_KEYS } from "../../src/grammar/editor.js";
import { PATTERN_KEYS, STEP_KEYS } from "../../src/grammar/validate-pattern.js";
import { GRAMMAR_KEYS, RULE_KEYS } from "../../src/grammar/validate.js";
import { compile, GrammarError, stringifyGrammar } from "../../src/index.js";
import { registry } from "../../src/languages/registry.js";

const fits = new Ajv({ strict: true, strictRequired: false }).compile(schema);

test.each([...registry, { name: "prose", module: () => import("../../src/prose/grammar.js") }])(
  "$name fits",
  async ({ module }) => {
    fits(JSON.parse(stringifyGrammar((await module()).grammar)));
    expect(fits.errors).toBeNull();
  },
);

test("the rarer keys fit", () => {
  const opener = ["<<", { capture: { source: "\\w+" }, as: "tag" }];
  const grammar = {
    ignoreCase: true,
    host: { rules: [] },
    rules: [
      { match: opener, queue: "body", outer: "meta" },
      { match: "\n", dequeue: true, wins: true },
      { match: { source: "(a)(b)" }, groups: ["atom", null], push: ["body", "body"], hole: "x" },
      { match: "{", push: "body", embed: { mode: "body" }, balanced: true },
    ],
    modes: { body: [{ default: "string" }, { match: [{ captured: "mirror", from: "tag" }], pop: "all" }] },
  };
  expect(fits(grammar)).toBe(true);
  expect(compile(grammar as never).warnings).toEqual([]);
});

test("a grammar may name its schema", () => {
  const grammar = { $schema: "./node_modules/relex/dist/grammar.schema.json", rules: [{ match: "a" }] };
  expect(fits(grammar)).toBe(true);
  expect(compile(grammar).warnings).toEqual([]);
});

test.each([
  {},
  { rules: [], rule: [] },
  { rules: [], modes: { main: [] } },
  { rules: [], languages: [{}] },
  { rules: [], editor: { brackets: ["("] } },
  ...[
    {},
    { match: "a", words: ["a"] },
    { match: "a", rol: "atom" },
    { match: "a", role: "" },
    { match: "a", pop: "yes" },
    { match: {} },
    { match: { source: "a", flags: "x" } },
    { match: { union: [] } },
    { match: [{ captured: "length" }] },
    { match: "a", rules: [7] },
    { include: "main", role: "atom" },
  ].map((rule) => ({ rules: [rule] })),
])("%j is refused by both the schema and the compiler", (grammar) => {
  expect(fits(grammar)).toBe(false);
  expect(() => compile(grammar as never)).toThrow(GrammarError);
});

test("the schema has the keys that the compiler accepts", () => {
  const { action, rules, pattern, part, editor } = schema.definitions as any;
  const keys = (...objects: any[]) =>
    [...new Set(objects.flatMap(({ properties = {} }) => Object.keys(properties)))].sort();
  const accepted = (table: object) => Object.keys(table).sort();
  expect(keys(schema)).toEqual(accepted(GRAMMAR_KEYS));
  expect(keys(action, ...rules.items.anyOf)).toEqual(accepted(RULE_KEYS));
  expect(keys(...pattern.anyOf)).toEqual(accepted(PATTERN_KEYS));
  expect(keys(...part.anyOf)).toEqual(accepted({ ...STEP_KEYS, ignoreCase: PATTERN_KEYS.ignoreCase }));
  expect(keys(editor)).toEqual(accepted(EDITOR_KEYS));
});
