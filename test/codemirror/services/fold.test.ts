import { foldable, getIndentation, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { relex } from "../../../src/codemirror/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { Cursor } from "../../../src/tree/cursor.js";
import { completions, editor, folds, query } from "./support.js";

test.each([
  ["javascript", 'f({\n  a: "}", // }\n}, [\n  1,\n]);\ng(); // {\n', { 1: '\n  a: "}", // }\n', 3: "\n  1,\n" }],
  ["javascript", "a; /* b\n {\n*/ c\n// d\n// e\n", { 1: " b\n {\n" }],
  ["javascript", "{\n  a\n", {}],
  ["python", 'def f():\n  a = """\nb\n"""\n# c\n  d\n\ne\n', { 1: '\n  a = """\nb\n"""\n# c\n  d', 2: '\nb\n"""' }],
  ["yaml", "a:\n- b: 1\n  c: 2\n- d\ne: |\n  f\ng: 1", { 1: "\n- b: 1\n  c: 2\n- d", 2: "\n  c: 2", 5: "\n  f" }],
  ["shell", "f() {\ncase a in\nb) c;;\nesac\n}", { 1: "\ncase a in\nb) c;;\nesac\n" }],
  ["html", '<ul a=">">\n<li>b\n<br>\n</UL>\n<!-- c\n-->', { 1: "\n<li>b\n<br>\n", 5: " c\n" }],
  ["html", "<script>\nif (a) {\n}\n</script>", { 1: "\nif (a) {\n}\n", 2: "\n" }],
  ["xml", "<a>\n<a>\n<a/>\n</a>\n</a>", { 1: "\n<a>\n<a/>\n</a>\n", 2: "\n<a/>\n" }],
  ["markdown", "# a *b*\nc\n## d\ne\n\n# f\n```py\n# g\n```", { 1: "\nc\n## d\ne", 3: "\ne", 6: "\n```py\n# g\n```" }],
  ["markdown", "a\n===\nb\n\nc\n===\n", { 1: "\n===\nb", 5: "\n===" }],
  ["markdown", "```py\nif a:\n  b\n```\n```js\n{\n}\n```", { 2: "\n  b", 6: "\n" }],
  ["markdown", "```js\n{\n```\n\n```js\n}\n```", {}],
])("%s: %j", async (name, text, expected) => {
  expect(folds(await editor(name, text))).toEqual(expected);
});

test.each(["punctuation", "bracket", undefined])("brackets of role %s and comments fold by default", async (role) => {
  expect(folds(await editor(query(role), 'a ((\n")"\n))\n/* b\n*/'))).toEqual({ 1: '\n")"\n', 4: " b\n" });
});

const long = [
  ["json", "[", '  { "a": [1, 2, 3] },\n', "]"],
  ["javascript", "/*", " * a (\n", "*/"],
  ["xml", "<a>", "  <a>b</a>\n", "</a>"],
  ["python", "def f():", "  a(b)\n", "\nc"],
  ["markdown", "# a", "b\n", "\n# c"],
];

test.each(long)("a long fold in %s ends past what the editor has scanned", async (name, open, line, close) => {
  const body = `${open}\n${line.repeat(20_000)}`;
  const state = EditorState.create({ doc: body + close, extensions: relex(await loadLanguage(name)) });
  expect(syntaxTree(state).length).toBeLessThan(body.length);
  const to = body.length - (close[0] === "\n" ? 1 : 0);
  expect(foldable(state, 0, open.length)).toEqual({ from: open.length, to });
});

test.each([...long, ["javascript", "{", "a(b);", "\n}"], ["javascript", "a", "}\n", ""]])(
  "work in %s after %j does not grow with the file",
  async (name, open, line, close) => {
    const work = async (count) => {
      const state = await editor(name, `${open}\n${line.repeat(count)}${close}`);
      let steps = 0;
      const { read } = Cursor.prototype as any;
      (Cursor.prototype as any).read = function () {
        steps++;
        read.call(this);
      };
      try {
        for (const number of [1, 2, state.doc.lines - 1]) {
          const { from, to } = state.doc.line(number);
          foldable(state, from, to);
          getIndentation(state, to);
        }
        getIndentation(state, state.doc.line(state.doc.lines).from);
        completions(state, true);
      } finally {
        (Cursor.prototype as any).read = read;
      }
      return steps;
    };
    const small = await work(10_000);
    expect(small).toBeGreaterThan(0);
    expect(small).toBeLessThan(100_000);
    expect(await work(40_000)).toBeLessThan(small * 1.1);
  },
);
