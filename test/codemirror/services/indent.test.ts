import { indentRange } from "@codemirror/language";
import { expect, test } from "vitest";
import { editor, query, shown, type } from "./support.js";

const flat = (text) => text.replace(/^ +/gm, "");
const reindented = (state) => indentRange(state, 0, state.doc.length).apply(state.doc).toString();

const samples = [
  [
    "javascript",
    'function f(a) {\n  if (a) {\n    g("{", /[(]/); // {\n  } else {\n    h([{\n      b: 1,\n    }]);\n  }\n}\nx',
  ],
  ["typescript", "function f(\n  a: Map<A, B>,\n): void {\n  `${a}`;\n}\nx"],
  ["json", '{\n  "a{": [\n    1\n  ],\n  "b": 2\n}'],
  ["css", "a {\n  color: red;\n}\nb"],
  ["c", "int f() {\n  char c = '{';\n  /* { */\n}\nx"],
  ["rust", "#[test]\nfn f<'a>() {\n  g();\n}\nx"],
  [
    "html",
    '<div>\n  <br>\n  <img src="a" />\n  <P>\n    a (\n  </p>\n  <script>\n    if (a) {\n      b;\n    }\n  </script>\n</div>\nx',
  ],
  ["xml", '<a>\n  <b/>\n  <c\n    d="e"\n  />\n  <br>\n    x\n  </br>\n</a>'],
  ["jsx", "x = (\n  <A b={() => 1}>\n    <br />\n    <c.D>\n      e\n    </c.D>\n  </A>\n);"],
  ["shell", "f() {\n  if a; then\n    for b in c; do\n      file\n    done\n  else\n    d\n  fi\n}\nx"],
];

test.each(samples)("%s is indented as it is typed", async (name, text) => {
  expect(type(await editor(name, ""), flat(text)).doc.toString()).toBe(text);
});

test.each(samples)("%s is reindented", async (name, text) => {
  expect(reindented(await editor(name, flat(text)))).toBe(text);
});

test.each(["punctuation", "bracket", "mine", undefined])("brackets of role %s indent by default", async (role) => {
  const text = 'a {\n  b ("(", [\n    c -- (\n  ])\n}\nd';
  expect(type(await editor(query(role), ""), flat(text)).doc.toString()).toBe(text);
});

test.each([
  ["javascript", "  f({‸})", "  f({\n    ‸\n  })"],
  ["javascript", "  /*\n   * {‸\n   */", "  /*\n   * {\n   ‸\n   */"],
  ["javascript", "{\n  /*\n   * a\n   */‸", "{\n  /*\n   * a\n   */\n  ‸"],
  ["javascript", "if (a &&\n    b) {‸", "if (a &&\n    b) {\n  ‸"],
  ["javascript", "  a = `\nb`;‸", "  a = `\nb`;\n  ‸"],
  ["python", "if a: # b‸", "if a: # b\n  ‸"],
  ["python", "a # b:‸", "a # b:\n‸"],
  ["python", "def f(a,\n      b):‸", "def f(a,\n      b):\n  ‸"],
  ["python", "def f():\n  return 1‸", "def f():\n  return 1\n‸"],
  ["python", "if a:\n  b\n‸", "if a:\n  b\n\n‸"],
  ["yaml", "a:‸", "a:\n  ‸"],
  ["yaml", "a: b‸", "a: b\n‸"],
  ["yaml", "a: |‸", "a: |\n  ‸"],
  ["yaml", "a: |\n  b:‸", "a: |\n  b:\n  ‸"],
  ["yaml", "- a‸", "- a\n‸"],
  ["yaml", "- a: 1‸", "- a: 1\n  ‸"],
  ["yaml", "- a:‸", "- a:\n    ‸"],
  ["markdown", "```py\nif a:‸\n```", "```py\nif a:\n  ‸\n```"],
  ["markdown", "if a:‸", "if a:\n‸"],
])("Enter in %s: %j", async (name, before, after) => {
  expect(shown(type(await editor(name, before), "\n"))).toBe(after);
});

test("Python's else finds its statement", async () => {
  const state = type(await editor("python", ""), "if a:\nif b:\nreturn\nelse:\nc\nelse:\nelsewhere");
  expect(state.doc.toString()).toBe("if a:\n  if b:\n    return\n  else:\n    c\nelse:\n  elsewhere");
});

test.each([
  [
    "python",
    'def f():\n    if a: b\n    else: c\n    """\n x:\n    """\n\n    if d:\n        if e:\n            g\n    else:\n        h\ni',
  ],
  ["yaml", "a:\nb:\n- c: 1\n  d: |\n      e\n- f"],
  ["markdown", "- a\n  - b\n\n      c\n\nd"],
  ["diff", "@@ -1 +1 @@\n a {\n-b\n+c\n }"],
])("reindenting keeps the meaning of %s", async (name, text) => {
  expect(reindented(await editor(name, text))).toBe(text);
});

test("a bracket closes a block of thousands of lines", async () => {
  const state = type(await editor("javascript", `  f(() => {\n${"    a(b);\n".repeat(5000)}    `), "}");
  expect(state.doc.line(state.doc.lines).text).toBe("  }");
});
