import { html } from "@codemirror/lang-html";
import { jinja } from "@codemirror/lang-jinja";
import { liquid } from "@codemirror/lang-liquid";
import { getIndentation, indentRange, LanguageSupport } from "@codemirror/language";
import { expect, test } from "vitest";
import { relex, relexLanguage } from "../../../src/codemirror/index.js";
import { compile } from "../../../src/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { editor, shown, type } from "./support.js";

const flat = (text) => text.replace(/^ +/gm, "");
const reindented = (state) => indentRange(state, 0, state.doc.length).apply(state.doc).toString();

/** Its `if` opens a block only at the start of a statement, where it has another role. */
const blocks = compile({
  editor: {
    blocks: [{ open: ["def", "if", "do"], middle: ["elsif", "else"], close: "end", role: "controlKeyword" }],
    continueAfter: ["+"],
    continueBefore: ["."],
  },
  rules: [
    { match: / if\b/, role: "modifier" },
    { match: /\n */, role: "whitespace" },
    { words: ["def", "if", "do", "elsif", "else", "end"], role: "controlKeyword" },
    { match: /\w+/, role: "variableName" },
    { match: /[+.]/, role: "operator" },
  ],
});

const released = compile({
  editor: { indentAfter: ["then", "else"], dedentAfter: ["stop"], align: { end: ["when", "else"], else: ["when"] } },
  rules: [{ match: /\w+/, role: "variableName" }],
});

const grammars = { blocks, released };

const samples = [
  ["javascript", "const a =\n  1;\nnext();"],
  ["javascript", "if (a)\n  b();\nc();"],
  ["javascript", "for (;;)\n  if (a)\n    b();\n  else\n    c();\nd();"],
  ["javascript", "if (a)\n{\n  b\n}\nelse\n{\n  c\n}\nelsewhere"],
  ["javascript", "a\n  .b()\n  .c();\nd();"],
  ["javascript", "x =\n  a\n    .b(() => {\n      c;\n    })\n    ?.d\ne"],
  ["javascript", "switch (a) {\n  case 1:\n    b();\n    break;\n  case 2:\n  default:\n    c();\n}"],
  ["javascript", "switch (a) {\n  case 1: {\n    b();\n  }\n  case f(2): c();\n  default:\n    cases();\n}"],
  ["javascript", "x = {\n  default: 1,\n  case: 2,\n  a:\n    b,\n  c,\n};"],
  ["javascript", "const a = 1,\n  b = {\n    c,\n  },\n  d = 2;\ne;"],
  ["javascript", "x = a\n  ? f({\n      b,\n    })\n  : c\n    ? d\n    : e;\ng;"],
  ["javascript", "if (\n  a &&\n  b\n) {\n  f(\n    c ||\n      d,\n    e,\n  );\n}"],
  ["javascript", "if (a &&\n  b) {\n  c;\n}"],
  ["javascript", "a++\nb\n++c\n-d\n[...e]"],
  ["javascript", "x = `\n${a}\n`;\ny = `${f(\n  b,\n)}`;\nz;"],
  ["typescript", "interface A<\n  T,\n> {\n  b: T;\n}"],
  ["typescript", "type A =\n  | {\n      b: 1;\n    }\n  | C<D>\nlet e"],
  ["typescript", "class A\n  extends B<C>\n  implements D {\n  e = 1;\n}"],
  ["typescript", "interface A\n  extends\n    B,\n    C {\n  d: 1;\n}"],
  ["tsx", "x = (\n  <A\n    b={1}\n  >\n    <C />\n  </A>\n);"],
  ["tsx", "x = (\n  <>\n    <C />\n  </>\n);"],
  ["tsx", "x = (\n  <a>\n    b +\n    {c && (\n      <D\n        e\n      />\n    )}\n    .f\n  </a>\n);"],
  ["html", '<p>\n  <input\n    id="a"\n  />\n  b\n</p>'],
  ["html", "<ul>\n  <li>a\n  <li>b\n</ul>\nc"],
  ["html", "<div>\n  <script>\n    a\n      .b();\n    c;\n  </script>\n</div>"],
  ["html", '<p>\n  <a\n    style="\n      top: 0;\n      left: 0;\n    "\n    id="b"\n  >\n    c\n  </a>\n</p>'],
  ["html", "<a\n  onclick='\n    if (b)\n      f(\n        \"c\",\n      );\n    d\n      .e();\n  '\n></a>"],
  ["html", '<a style="\n  content: &quot;b&quot;;\n  top: 0;\n">\n  c\n</a>'],
  ["html", '<a\n  onclick="\n    b(;\n  "\n  id="c"\n></a>'],
  ["vue", '<a\n  v-if="\n    b &&\n    c\n  "\n  :d="{\n    e,\n  }"\n  f\n>\n  {{\n    g\n  }}\n</a>'],
  ["vue", '<a\n  v-for="b in\n    c"\n  d\n/>'],
  ["svelte", '<a\n  style="\n    top: {b};\n    left: 0;\n  "\n  c={\n    d\n  }\n></a>'],
  ["jinja", '<a\n  style="\n    top: {{ b }};\n    {% if c %}\n      left: 0;\n    {% endif %}\n  "\n  d\n></a>'],
  ["css", "a {\n  transition:\n    top 1s,\n    left 1s;\n  color: red;\n}"],
  ["css", "@media a {\n  b:hover,\n  .c {\n    d: e,\n      f;\n  }\n  .g {\n  }\n}"],
  ["go", "func f() {\n  switch a {\n  case 1:\n    b()\n  default:\n    c()\n  }\n}"],
  ["go", "func f() {\nloop:\n  for a &&\n    b {\n    c := d +\n      e\n    *p = 1\n  }\n}"],
  ["go", "switch a {\ncase 1,\n  2:\n  b()\n}"],
  ["rust", "fn f<T>(a: T)\nwhere\n  T: Copy,\n{\n  g();\n}"],
  ["rust", "fn f()\nwhere\n  A: B,\n  C: D,\n{\n  a\n    .b()?\n    .c();\n  d\n}\nfn g() {}"],
  ["c", "void f() {\n#if A\n  g();\n#endif\n  h();\n}"],
  ["c", "void f() {\n  if (a)\n#define B \\\n  c\n    g(d,\n      e);\n  h();\n}"],
  ["cpp", "class A {\npublic:\n  A();\nprivate:\n  std::string b;\n};"],
  ["java", "class A {\n  @B\n  void f()\n      throws C {\n    d();\n  }\n  default void g() {\n  }\n  int h;\n}"],
  ["java", "a = b ?\n    c :\n    d;\ne(\n    f\n        .g());\nh();"],
  ["cpp", 'namespace a {\nint b;\nextern "C" int f() {\n  c;\n}\n}'],
  ["go", "x = T{\n  A: 1,\n  B: 2,\n}"],
  ["java", "switch (a) {\n  case 1 -> b();\n  case 2 -> {\n    c();\n  }\n  default -> d();\n}"],
  ["shell", "if a\nthen\n  b |\n    c\n  d \\\n    e\nelif f; then\n  g\nfi\nh"],
  ["shell", "case a in\n  b)\n    c $(d)\n    ;;\n  e) f ;;\n  *)\n    g\n    ;;\nesac"],
  [
    "blocks",
    "def f\n  if a\n    b if c\n    d\n  elsif e\n    ending +\n      g\n  else\n    h do\n      i\n    end\n  end\nend",
  ],
  ["released", "when a then\n  b\n  c\nelse\n  when d then\n    stop\n  e\nend\nf"],
];

test.each(samples)("%s is reindented: %j", async (name, text) => {
  expect(reindented(await editor(grammars[name] ?? name, flat(text)))).toBe(text);
});

test.each(samples)("%s is indented as it is typed: %j", async (name, text) => {
  expect(type(await editor(grammars[name] ?? name, ""), flat(text)).doc.toString()).toBe(text);
});

test.each([
  ["javascript", "if (a)‸ b();", "if (a)\n  ‸b();"],
  ["javascript", "a.b()‸.c()", "a.b()\n  ‸.c()"],
  ["javascript", "a‸\n.b()", "a\n‸\n.b()"],
  ["javascript", "{\n      a;‸\n}", "{\n      a;\n      ‸\n}"],
  ["javascript", "do {\n} while (a)‸", "do {\n} while (a)\n‸"],
  ["html", '<a\n  style="‸top: 0">', '<a\n  style="\n    ‸top: 0">'],
  ["html", "<a\n  onclick=\"‸'b'\">", "<a\n  onclick=\"\n    ‸'b'\">"],
  ["html", "<a\n  onclick=\"\n    b = 'c'‸\">", "<a\n  onclick=\"\n    b = 'c'\n  ‸\">"],
  ["html", '<a\n  title="b‸c">', '<a\n  title="b\n  ‸c">'],
  ["markdown", '<div style="‸\n">', '<div style="\n  ‸\n">'],
  ["c", "call(a,‸)", "call(a,\n     ‸)"],
  ["c", "#define A \\‸", "#define A \\\n  ‸"],
  ["c", "#include <a.h>‸", "#include <a.h>\n‸"],
  ["python", "call(a,‸", "call(a,\n     ‸"],
  ["python", "x = {\n  a:‸", "x = {\n  a:\n    ‸"],
  ["blocks", "def f(a)‸", "def f(a)\n  ‸"],
])("Enter in %s: %j", async (name, before, after) => {
  expect(shown(type(await editor(grammars[name] ?? name, before), "\n"))).toBe(after);
});

test("Prettier's way of keeping space out of HTML is kept", async () => {
  const text = '<p>\n  <a href="b"\n    ><img\n      src="c"\n  /></a>\n  <b\n    >d</b\n  >\n  e\n</p>';
  expect(reindented(await editor("html", flat(text)))).toBe(text);
});

test.each([
  ["javascript", "{\n  /**\n   * a\n   */\n  b;\n}"],
  ["javascript", "outer:\nfor (;;) {\n  a;\n}"],
  ["javascript", "a\n  // b\n  .c();\nswitch (d) {\n  // e\n  case 1:\n    // f\n  case 2:\n}"],
])("%s is reindented by what comes next: %j", async (name, text) => {
  expect(reindented(await editor(name, flat(text)))).toBe(text);
});

test("the first label of a block decides for the rest", async () => {
  const state = type(await editor("c", "switch (a) {\ncase 1:\n  b();"), "\ncase 2:\nc");
  expect(state.doc.toString()).toBe("switch (a) {\ncase 1:\n  b();\ncase 2:\n  c");
});

test("HTML in Markdown is not indented into a block of code", async () => {
  const text = "<div>\n<div>\n\n<b>a</b>\n\n</div>\n</div>";
  expect(reindented(await editor("markdown", text))).toBe(text);
});

test("an opener is found at any distance", async () => {
  const state = await editor("javascript", `  f(() => {\n${"a(b);\n".repeat(20_000)}})`);
  expect(getIndentation(state, state.doc.line(state.doc.lines).from)).toBe(2);
});

test("lang-html keeps its own lines around a script", async () => {
  const { parser } = relexLanguage(await loadLanguage("javascript"));
  const text = "<div>\n  <script>\n    if (a)\n      b();\n    c();\n  </script>\n  <p>d</p>\n</div>";
  const host = html({ nestedLanguages: [{ tag: "script", attrs: () => true, parser }] });
  for (const support of [[], relex(await loadLanguage("javascript")).support]) {
    expect(reindented(await editor([host, support], flat(text)))).toBe(text);
  }
});

test.each([
  ["Liquid", liquid],
  ["Jinja", jinja],
])("%s keeps its own lines", async (_, host) => {
  const text =
    "<div>\n  {% if a %}\n    <p>\n      {{ b }}\n    </p>\n    <br>\n  {% else %}\n    c\n  {% endif %}\n  <hr>\n  d\n</div>";
  const base = relex(await loadLanguage("html"));
  expect(reindented(await editor([host({ base })], flat(text)))).toBe(text);
  // Within the host's blocks, a bare parser is not asked.
  const plain = text.replace(/<p>[^]*<.p>/, "b");
  expect(reindented(await editor([host({ base: new LanguageSupport(base.language) })], flat(plain)))).toBe(plain);
});
