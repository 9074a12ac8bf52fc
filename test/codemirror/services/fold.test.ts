import { foldable, getIndentation, syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { relex } from "../../../src/codemirror/index.js";
import { compile } from "../../../src/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { Cursor } from "../../../src/tree/cursor.js";
import { parsed } from "../support.js";
import { completions, editor, folds, query } from "./support.js";

test.each([
  ["javascript", 'f({\n  a: "}", // }\n}, [\n  1,\n]);\ng(); // {\n', { 1: '\n  a: "}", // }\n', 3: "\n  1,\n" }],
  ["javascript", "a; /* b\n {\n*/ c\n// d\n// e\n", { 1: " b\n {\n" }],
  ["javascript", "{\n  a\n", {}],
  ["python", 'def f():\n  a = """\nb\n"""\n# c\n  d\n\ne\n', { 1: '\n  a = """\nb\n"""\n# c\n  d', 2: '\nb\n"""' }],
  ["yaml", "a:\n- b: 1\n  c: 2\n- d\ne: |\n  f\ng: 1", { 1: "\n- b: 1\n  c: 2\n- d", 2: "\n  c: 2", 5: "\n  f" }],
  ["shell", "f() {\ncase a in\nb) c;;\nesac\n}", { 1: "\ncase a in\nb) c;;\nesac\n", 2: "\nb) c;;\n" }],
  ["shell", "if a; then\nwhile b\ndo c\ndone\nfi; echo if\nfi", { 1: "\nwhile b\ndo c\ndone\n", 2: "\ndo c\n" }],
  ["shell", "(\ncase a in b) c;; esac\n)", { 1: "\ncase a in b) c;; esac\n" }],
  ["rust", "/* a /* b */\n/* c */\n*/ d", { 1: " a /* b */\n/* c */\n" }],
  ["tsx", "<>\n<A b={<C />}>\n</A>\n</>", { 1: "\n<A b={<C />}>\n</A>\n", 2: "\n" }],
  ["markdown", "- a\n  b\n  1. c\n\n     d\n- e\n\nf", { 1: "\n  b\n  1. c\n\n     d", 3: "\n\n     d" }],
  ["markdown", "- a\n\n> b\n\n- c\n  > d", { 5: "\n  > d" }],
  ["markdown", "> - a\n>   b\n> c\n\n- ```\n  d\n  ```", { 1: "\n>   b", 5: "\n  d" }],
  ["markdown", "```\na\n```\nb\n```\n```\n~~~\nc", { 1: "\na", 7: "\nc" }],
  ["html", '<ul a=">">\n<li>b\n<br>\n</UL>\n<!-- c\n-->', { 1: "\n<li>b\n<br>\n", 5: " c\n" }],
  ["html", "<script>\nif (a) {\n}\n</script>", { 1: "\nif (a) {\n}\n", 2: "\n" }],
  ["xml", "<a>\n<a>\n<a/>\n</a>\n</a>", { 1: "\n<a>\n<a/>\n</a>\n", 2: "\n<a/>\n" }],
  [
    "markdown",
    "# a *b*\nc\n## d\ne\n\n# f\n```py\n# g\n```",
    { 1: "\nc\n## d\ne", 3: "\ne", 6: "\n```py\n# g\n```", 7: "\n# g" },
  ],
  ["markdown", "a\n===\nb\n\nc\n===\n", { 1: "\n===\nb", 5: "\n===" }],
  ["markdown", "```py\nif a:\n  b\n```\n```js\n{\n}\n```", { 1: "\nif a:\n  b", 2: "\n  b", 5: "\n{\n}", 6: "\n" }],
  ["markdown", "```js\n{\n```\n\n```js\n}\n```", { 1: "\n{", 5: "\n}" }],
])("%s: %j", async (name, text, expected) => {
  expect(folds(await editor(name, text))).toEqual(expected);
});

test.each(["punctuation", "bracket", undefined])("brackets of role %s and comments fold by default", async (role) => {
  expect(folds(await editor(query(role), 'a ((\n")"\n))\n/* b\n*/'))).toEqual({ 1: '\n")"\n', 4: " b\n" });
});

test("a comment with a captured delimiter folds between its marks", async () => {
  const tokenizer = compile({
    editor: { lineComment: "--", blockComment: ["--[[", "]]"] },
    rules: [{ match: ["--[", { capture: /=*/ }, "["], role: "blockComment", push: "comment" }],
    modes: {
      comment: [
        { match: ["]", { captured: "text" }, "]"], role: "blockComment", pop: true },
        { match: /[^\]]+|\]/, role: "blockComment" },
      ],
    },
  });
  expect(folds(await editor(tokenizer, "--[==[ a\n]]\n]==] b"))).toEqual({ 1: " a\n]]\n" });
});

test("a line of any length folds, and one whose bracket is never closed does not", async () => {
  const filler = "a(b);".repeat(5000);
  expect(Object.keys(folds(await editor("javascript", `{${filler}\n}\n{\n${filler}`)))).toEqual(["1"]);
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
  "work in %s after %j and a keystroke does not grow with the file",
  async (name, open, line, close) => {
    const work = async (count) => {
      let state = await editor(name, `${open}\n${line.repeat(count)}${close}`);
      foldable(state, 0, open.length);
      getIndentation(state, state.doc.length);
      state = parsed(state.update({ changes: { from: open.length + 1, insert: " " } }).state);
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
    // Four times the text may add a level to the tree.
    expect(await work(40_000)).toBeLessThan(small * 1.25);
  },
);
