import { readFileSync } from "node:fs";
import { json } from "@codemirror/lang-json";
import { foldable, getIndentation, indentRange } from "@codemirror/language";
import fc from "fast-check";
import { expect, test } from "vitest";
import { completions, editor, folds, type } from "./support.js";

test("JSON folds as Lezer's does, and indents as JSON.stringify does", () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue(), { maxLength: 30, size: "max" }), async (value) => {
      const text = JSON.stringify(value, null, 2);
      expect(folds(await editor("json", text))).toEqual(folds(await editor([json()], text)));
      const flat = await editor("json", text.replace(/\n +/g, "\n"));
      expect(indentRange(flat, 0, flat.doc.length).apply(flat.doc).toString()).toBe(text);
    }),
    { seed: 1, numRuns: 30 },
  ));

test("a real JSON file folds as Lezer's does", async () => {
  const text = readFileSync("node_modules/@readme/oas-examples/3.0/json/petstore.json", "utf8");
  const expected = folds(await editor([json()], text));
  expect(Object.keys(expected).length).toBeGreaterThan(100);
  expect(folds(await editor("json", text))).toEqual(expected);
});

const pieces = [
  ..."(){}[]\"'`#-:>< \n\n\n",
  "  ",
  "/*",
  "*/",
  "<a>",
  "</a>",
  "/>",
  "<script>",
  "</script>",
  "```py\n",
  "else",
  "fi",
  "- ",
  "x",
];

test.each(["tsx", "python", "yaml", "html", "markdown", "shell"])("any text gets sound answers in %s", (name) =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }), async (parts) => {
      const state = type(await editor(name, parts.join("")), "\n", true);
      for (let number = 1; number <= state.doc.lines; number++) {
        const { from, to } = state.doc.line(number);
        expect(getIndentation(state, from) ?? 0).toBeGreaterThanOrEqual(0);
        const range = foldable(state, from, to);
        if (range)
          expect(from <= range.from && range.from <= to && to < range.to && range.to <= state.doc.length).toBe(true);
      }
      completions(state, true);
    }),
    { seed: 2, numRuns: 150 },
  ),
);
