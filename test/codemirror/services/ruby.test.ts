import { indentRange } from "@codemirror/language";
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { grammar } from "../../../src/languages/ruby.js";
import { editor } from "./support.js";

const ruby = compile(grammar);

async function reindented(text: string) {
  const state = await editor(ruby, text);
  return indentRange(state, 0, state.doc.length).apply(state.doc).toString();
}

test.each([
  ["a modifier opens no block", "def a\n  b if c\n  return unless d\n  e rescue f\nend\ng"],
  ["a value may be a block", "a = if b\n  c\nelse\n  d\nend\ne"],
  ["a loop with do opens one block", "while a do\n  b.each do |c|\n    d\n  end\nend\ne"],
  ["a method defined with = opens none", "class A\n  def b(c) = c\n  def d=(e)\n    f.end\n  end\nend"],
  ["clauses stand with their block", "case a\nwhen 1\n  b\nelse\n  c\nend\nbegin\n  d\nrescue\n  e\nend"],
])("%s", async (_, text) => {
  expect(await reindented(text.replace(/^ +/gm, ""))).toBe(text);
});

test("a heredoc's lines stay where they are", async () => {
  const text = "def a\n  b <<-C\n     d\ne\n  C\n  f\nend";
  expect(await reindented(text)).toBe(text);
});
