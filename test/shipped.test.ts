import { expect, test } from "vitest";
import { grammarText } from "../scripts/grammar-text.js";
import { shippedGrammar } from "../src/grammar/shipped.js";
import { registry } from "../src/languages/registry.js";
import { TableTokenizer } from "../src/scan/tokenizer.js";
import { headOf } from "../src/tables/format.js";

/** For each object in a value, in the order met, the number of its first meeting. Embedded grammars are left out. */
function sharing(grammar) {
  const numbers = new Map();
  const visit = (value) => {
    if (!(value instanceof Object)) return [];
    if (numbers.has(value)) return [numbers.get(value)];
    return [numbers.set(value, numbers.size).size - 1, ...Object.values(value).flatMap(visit)];
  };
  return visit({ ...grammar, languages: undefined, host: undefined });
}

test.each(registry)("the entry of $name has its source's grammar, and the head of its tables", async (entry) => {
  const { grammar: source } = await import(`../src/languages/${entry.name}.ts`);
  const { grammar, tokenizer } = await entry.module();
  const spelt = ({ languages, host, ...rest }) =>
    JSON.stringify([rest, languages?.map(({ name }) => name), host?.name], (_, value) =>
      value instanceof RegExp ? { regex: String(value) } : value === undefined ? "(undefined)" : value,
    );
  expect(spelt(grammar)).toBe(spelt(source));
  expect(sharing(grammar).join()).toBe(sharing(source).join());
  expect(tokenizer.head).toEqual(headOf(tokenizer.tables));
});

test("a shipped grammar is not read until a field is, and its fields can be set", () => {
  const broken = shippedGrammar(["rules"], "not JSON", []);
  expect(Object.keys(broken)).toEqual(["rules"]);
  expect(() => broken.rules).toThrow(SyntaxError);

  const source = { name: "toy", rules: [{ match: /a/iu }] };
  const grammar = shippedGrammar(Object.keys(source), grammarText(source, []), []);
  grammar.name = "other";
  expect(structuredClone(grammar)).toEqual({ ...source, name: "other" });
});

test("an embedded language is unpacked when a text first enters it", async () => {
  const markdown = await registry.find(({ name }) => name === "markdown").load();
  const unpacked = new Set();
  const watch = (language) =>
    new TableTokenizer(
      { head: language.head, tables: () => (unpacked.add(language.name), language.tables) },
      language.languages.map(watch),
      undefined,
      language.pack,
    );
  const tokenizer = watch(markdown);
  expect([...unpacked]).toEqual([]);
  tokenizer.tokenize("# A title\n\n```json\n1\n```\n");
  expect([...unpacked]).toEqual(["markdown", "json"]);
});
