import { expect, test } from "vitest";
import { compile, derive, stringifyGrammar } from "../../../src/index.js";
import { grammar, tokenizer } from "../../../src/languages/generated/python.js";

const rules = [{ words: ["let"], role: "keyword" }];

test("settings survive JSON and the shipped tables", () => {
  expect(tokenizer.tables.editor).toMatchObject(grammar.editor);
  expect(compile(JSON.parse(stringifyGrammar(grammar))).tables.editor).toEqual(tokenizer.tables.editor);
});

test("derive adds to the base's settings, and keywords follow the new rules", () => {
  const base = { rules, editor: { lineComment: "#", quotes: ["'"] } };
  const changes = [{ add: { match: "unless", role: "controlKeyword" } }];
  expect(compile(derive(base, { editor: { lineComment: ";" }, changes })).tables.editor).toEqual({
    lineComment: ";",
    quotes: ["'"],
    keywords: ["let", "unless"],
  });
});

test("operators and the words of comments are no keywords", () => {
  const comment = { match: /#.*/, role: "comment", rules: [{ words: ["TODO"], role: "comment.special" }] };
  const { editor } = compile({ rules: [...rules, { words: ["<="], role: "operator" }, comment] }).tables;
  expect(editor).toEqual({ lineComment: "#", keywords: ["let"] });
});

test.each([
  [[], 'toy: "editor" must be an object'],
  [{ lineComent: "#" }, 'toy, editor: unknown key "lineComent"\nDid you mean "lineComment"?'],
  [{ lineComment: "" }, '"lineComment" must be a string that is not empty'],
  [{ blockComment: ["/*"] }, '"blockComment" must be two strings'],
  [{ brackets: ["(", ")"] }, '"brackets" must be a list of pairs'],
  [{ brackets: ["||"] }, '"brackets" must be a list of pairs'],
  [{ quotes: ["''"] }, '"quotes" must be'],
  [{ align: { "(": ["if"] } }, '"align" must be'],
  [{ elements: { void: "br" } }, '"void" must be'],
  [{ elements: { endedBy: { li: "li" } } }, '"endedBy" must be'],
  [{ continueAfter: "+" }, '"continueAfter" must be a list'],
  [{ continuationLevels: 0 }, '"continuationLevels" must be 1 or 2'],
  [{ fold: ["regions"] }, '"fold" must be a list of "brackets"'],
  [{ fold: ["elements"] }, 'needs the key "elements"'],
])("refuses %j", (editor, message) => {
  expect(() => compile({ name: "toy", rules, editor })).toThrow(message);
});
