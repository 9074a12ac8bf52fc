// @vitest-environment happy-dom
import { readFileSync } from "node:fs";
import { completionStatus, startCompletion } from "@codemirror/autocomplete";
import { toggleBlockComment, toggleComment } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { insertNewlineContinueMarkupCommand, markdown, markdownLanguage } from "@codemirror/lang-markdown";
import { syntaxTreeAvailable } from "@codemirror/language";
import { EditorSelection, EditorState } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { basicSetup } from "codemirror";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { relex } from "../../../src/codemirror/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { lines, parsed, toy } from "../support.js";
import { run } from "./support.js";

const views = [];
afterEach(() => {
  for (const view of views.splice(0)) view.destroy();
  vi.unstubAllGlobals();
  vi.useRealTimers();
});

/** Each `‸` is a cursor, and `«»` is a selection. The default keymap comes first. */
async function open(language, text: string) {
  const ranges = [];
  let doc = "";
  let anchor;
  for (const character of text) {
    if (character === "«") anchor = doc.length;
    else if (character === "»") ranges.push(EditorSelection.range(anchor, doc.length));
    else if (character === "‸") ranges.push(EditorSelection.cursor(doc.length));
    else doc += character;
  }
  const extensions = [basicSetup, typeof language === "string" ? relex(await loadLanguage(language)) : language];
  const state = parsed(EditorState.create({ doc, selection: EditorSelection.create(ranges), extensions }));
  views.push(new EditorView({ state, parent: document.body }));
  return views.at(-1);
}

const KEYS = { "\n": "Enter", "\b": "Backspace" };

function press(view, keys: string): string {
  for (const key of keys) {
    const { from, to } = view.state.selection.main;
    const insert = () => view.state.update(view.state.replaceSelection(key), { userEvent: "input.type" });
    if (KEYS[key]) runScopeHandlers(view, new KeyboardEvent("keydown", { key: KEYS[key] }), "editor");
    else if (!view.state.facet(EditorView.inputHandler).some((handler) => handler(view, from, to, key, insert))) {
      view.dispatch(insert());
    }
  }
  const { doc, selection } = view.state;
  return selection.ranges.reduceRight((text, { head }) => `${text.slice(0, head)}‸${text.slice(head)}`, `${doc}`);
}

const typing = (cases) =>
  it.each(cases)("%s: %j and %j", async (language, text, keys, expected) => {
    expect(press(await open(language, text), keys)).toBe(expected);
  });

describe("comments", () => {
  const element = (children) => `a = (\n  <div>\n${children}\n  </div>\n);`;
  it.each([
    ["jsx", element("    <b>hi</b>‸"), element("    {/* <b>hi</b> */}")],
    ["tsx", element("    ‸{x}"), element("    {/* {x} */}")],
    ["jsx", element("«    it's\n    <br />»"), element("    {/* it's\n    <br /> */}")],
    ["jsx", "<>\n  a‸\n</>", "<>\n  {/* a */}\n</>"],
    ["jsx", "<a>\nb‸\n</a>", "<a>\n{/* b */}\n</a>"],
    ["jsx", element("    <b\n      c‸\n    />"), element("    <b\n      // c\n    />")],
    ["jsx", element("    {f(\n      c‸\n    )}"), element("    {f(\n      // c\n    )}")],
    ["jsx", element("    {c &&\n      <b />‸\n    }"), element("    {c &&\n      // <b />\n    }")],
    ["jsx", "a = (\n  «<b>\n  </b>»\n);", "a = (\n  // <b>\n  // </b>\n);"],
    ["jsx", "a = <b />;\nc‸", "a = <b />;\n// c"],
    ["markdown", "```jsx\n<a>\n  b‸\n</a>\n```", "```jsx\n<a>\n  {/* b */}\n</a>\n```"],
    ["markdown", "<details>\n\n```jsx\nb‸\n```", "<details>\n\n```jsx\n// b\n```"],
    ["markdown", "```js\n«a\nb\n»```", "```js\n// a\n// b\n```"],
    ["markdown", "«a\n```js\nb\n```\nc»", "<!-- a\n```js\nb\n```\nc -->"],
  ])("toggle on and off in %s: %j", async (language, text, expected) => {
    const view = await open(language, text);
    toggleComment(view);
    expect(`${view.state.doc}`).toBe(expected);
    toggleComment(view);
    expect(`${view.state.doc}`).toBe(text.replace(/[‸«»]/g, ""));
  });

  it("go around a part of a line, and come off it", async () => {
    const view = await open("jsx", "<a>b «c» d</a>");
    toggleBlockComment(view);
    expect(`${view.state.doc}`).toBe("<a>b {/* c */} d</a>");
    toggleBlockComment(view);
    expect(`${view.state.doc}`).toBe("<a>b c d</a>");
  });

  it.each([
    "```js‸\na\n```",
    "```js\na\n```‸\nb",
    "~~~\na\n‸~~~",
    "- ```py\n  a\n  ```‸",
    "> ```js\n> a\n> ```‸",
    "```js\n«a\n```\nb»",
    "«a\n```js»\nb\n```",
  ])("stay off a fence's lines: %j", async (text) => {
    expect(toggleComment(await open("markdown", text))).toBe(false);
  });
});

describe("Enter in an empty pair", () => {
  typing([
    ["html", "<div>‸</div>", "\n", "<div>\n  ‸\n</div>"],
    ["html", '<p>\n  <A b="c"> ‸ </a>\n</p>', "\n", '<p>\n  <A b="c">\n    ‸\n  </a>\n</p>'],
    ["html", "<script>‸</script>", "\n", "<script>\n  ‸\n</script>"],
    ["html", '<a\n  style="‸"\n>', "\n", '<a\n  style="\n    ‸\n  "\n>'],
    ["vue", "<a @b=' ‸ '>", "\n", "<a @b='\n  ‸\n'>"],
    ["xml", "<a:b>‸</a:b>", "\n", "<a:b>\n  ‸\n</a:b>"],
    ["tsx", "<A<B> c={() => d}>‸</A>", "\n", "<A<B> c={() => d}>\n  ‸\n</A>"],
    ["javascript", "if (a) { ‸ }", "\n", "if (a) {\n  ‸\n}"],
    ["json", "[‸  ]", "\n", "[\n  ‸\n]"],
    ["css", "a { ‸ }\nb {‸}\nc {}‸", "\n", "a {\n  ‸\n}\nb {\n  ‸\n}\nc {}\n‸"],
  ]);

  it.each([
    ["html", "<p><br>‸</p>"],
    ["html", "<p></p>‸<p></p>"],
    ["html", '<a title="‸">'],
    ["html", "<!-- <p>‸</p> -->"],
    ["jsx", "<a><b />‸</a>"],
    ["javascript", "`{ ‸ }`"],
    ["javascript", "// { ‸ }"],
    ["javascript", "({ ‸ )"],
  ])("is an ordinary line break in %s: %j", async (language, text) => {
    expect(press(await open(language, text), "\n").split("\n")).toHaveLength(2);
  });

  it("opens a fragment", async () => {
    expect(press(await open("jsx", "<>‸</>"), "\n")).toBe("<>\n  ‸\n</>");
  });

  it("leaves a read-only editor alone", async () => {
    for (const [name, text] of Object.entries({ html: "<a>‸</a>", markdown: "- ‸" })) {
      const view = await open([relex(await loadLanguage(name)), EditorState.readOnly.of(true)], text);
      expect(press(view, "\n\b")).toBe(text);
    }
  });

  it("is left to an open completion", async () => {
    const autocomplete = ({ pos }) => ({ from: pos, options: [{ label: "chosen" }] });
    const view = await open(relex(await loadLanguage("html"), { languageData: { autocomplete } }), "<a>‸</a>");
    startCompletion(view);
    await expect.poll(() => completionStatus(view.state)).toBe("active");
    // A completion ignores keys just after it opens.
    vi.useFakeTimers({ now: Date.now() + 1000 });
    expect(press(view, "\n")).toBe("<a>chosen‸</a>");
  });
});

describe("closing tags", () => {
  typing([
    ["html", "‸", '<a href="b>c">', '<a href="b>c">‸</a>'],
    ["html", "‸", "<br><IMG><a/><!-- <b> -->", "<br><IMG><a/><!-- <b> -->‸"],
    ["html", "‸", "<script>", "<script>‸</script>"],
    ["html", "<script>‸</script>", "a<b>'</", "<script>a<b>'</‸'</script>"],
    ["html", "<div>‸</div>", "<div>", "<div><div>‸</div></div>"],
    ["html", "<div><p>‸</p></div>", "<div>", "<div><p><div>‸</div></p></div>"],
    ["html", "<div‸a</div>", ">", "<div>‸a</div>"],
    ["html", "<div ‸\n  <p></p>\n</div>", ">", "<div >‸\n  <p></p>\n</div>"],
    ["html", "<a><b>c<br>‸", "</</", "<a><b>c<br></b></a>‸"],
    ["html", "<ul><li>a<li>b</ul><p>‸", "</", "<ul><li>a<li>b</ul><p></p>‸"],
    ["html", "<a>b<‸>", "/", "<a>b</a>‸"],
    ["html", "<a>‸</a>", "</", "<a></‸</a>"],
    ["html", "<a‸ <b></b> <c‸", ">", "<a>‸</a> <b></b> <c>‸</c>"],
    ["xml", "‸", "<?a?><b:c d='e'><br>", "<?a?><b:c d='e'><br>‸</br></b:c>"],
    ["xml", "‸", "<>", "<>‸"],
    ["jsx", "‸", "<><A.B c={d > 1} e={() => f}>", "<><A.B c={d > 1} e={() => f}>‸</A.B></>"],
    ["jsx", "a = <>b‸", "</", "a = <>b</>‸"],
    ["jsx", "a = <b>{c ‸", "</", "a = <b>{c </‸"],
    ["jsx", "‸", "a<b>c", "a<b>c‸"],
    ["jsx", "<a b={‸} />", "<c>", "<a b={<c>‸</c>} />"],
    ["jsx", "<a>{b && ‸}</a>", "<a>", "<a>{b && <a>‸</a>}</a>"],
    ["jsx", "<a><b>‸</b></a>", "<b>", "<a><b><b>‸</b></b></a>"],
    ["jsx", "f(‸);\ng(<a></a>);", "<a>", "f(<a>‸</a>);\ng(<a></a>);"],
    ["jsx", "<a>‸</a>", "<b />", "<a><b />‸</a>"],
    ["xml", "<a><b ‸</b>", ">", "<a><b >‸</b>"],
    ["html", "‸", "<a>\nb</a>", "<a>\n  b</a>‸"],
    ["markdown", "‸", "<div>a</div>", "<div>a</div>‸"],
    ["tsx", "‸", "let a: B<C> = f<D>(<T,>(e) => e)", "let a: B<C> = f<D>(<T,>(e) => e)‸"],
    ["tsx", "‸", "<A<B>>", "<A<B>>‸</A>"],
    ["typescript", "‸", "a = <B>c", "a = <B>c‸"],
    ["markdown", "```html\n‸\n```", "<a>", "```html\n<a>‸</a>\n```"],
    ["markdown", "<div>\n\n```jsx\na = ‸\n```", "</", "<div>\n\n```jsx\na = </‸\n```"],
  ]);

  it.each([
    ["html", '<div class="a"><div><p>b &amp; <b>c</b><br></p></div><style>a > b {}</style></div>', html()],
    ["html", "<ul><li>a</li><li><script>if (a < b) c();</script></li></ul>", html()],
    ["jsx", "a = <><B c={<d />}>{e.map((f) => <i>{f}</i>)}</B></>;", javascript({ jsx: true })],
    ["tsx", "function a() { return <b><b>c</b></b>; }", javascript({ jsx: true, typescript: true })],
  ])("gives back %s that is typed in full, which the stock language does not: %s", async (language, text, stock) => {
    expect(press(await open(language, "‸"), text)).toBe(`${text}‸`);
    expect(press(await open(stock, "‸"), text).length).toBeGreaterThan(text.length + 1);
  });

  it("can be switched off", async () => {
    const view = await open(relex(await loadLanguage("html"), { autoCloseTags: false }), "‸");
    expect(press(view, "<a></")).toBe("<a></‸");
  });

  it("happens in a fence of lang-markdown, and nothing does in the text around it", async () => {
    const { language, support } = relex(await loadLanguage("html"));
    const host = [markdown({ codeLanguages: () => language, addKeymap: false }).language, support];
    expect(press(await open(host, "a\n\n```html\n‸\n```"), "<b>\n")).toBe("a\n\n```html\n<b>\n  ‸\n</b>\n```");
    expect(press(await open(host, "- ‸"), "<b>\n")).not.toMatch(/<\/|\n.*-/);
  });
});

describe("Markdown's lists and quotes", () => {
  typing(
    [
      ["- a‸", "\n", "- a\n- ‸"],
      ["*   a ‸b", "\n", "*   a\n*   ‸b"],
      ["- [x] a‸", "\n", "- [x] a\n- [ ] ‸"],
      ["9) a‸\n   - b\n10) c\n11) d\n20) e", "\n", "9) a\n10) ‸\n   - b\n11) c\n12) d\n20) e"],
      ["1. a‸\n1. b", "\n", "1. a\n2. ‸\n1. b"],
      ["- a\n\n- b‸", "\n", "- a\n\n- b\n\n- ‸"],
      ["- a\n\t- b‸", "\n", "- a\n\t- b\n\t- ‸"],
      ["- a‸", "\n\n", "- a\n‸"],
      ["1. a\n2. ‸\n3. b", "\n", "1. a\n‸\n2. b"],
      ["1. a\n   - b‸\n2. c", "\n\n", "1. a\n   - b\n2. ‸\n3. c"],
      ["> - a‸", "\n\n", "> - a\n> ‸"],
      ["- > a‸", "\n", "- > a\n  > ‸"],
      ["> a‸", "\n\n\n", "> a\n\n‸"],
      ["> > a‸", "\n\n\n", "> > a\n>\n> ‸"],
      ["- a‸\n\nb\n\n> c‸", "\n", "- a\n- ‸\n\nb\n\n> c\n> ‸"],
      ["‸- a", "\n", "\n‸- a"],
      ["* * *‸", "\n", "* * *\n‸"],
      ["```\n- a‸\n```", "\n", "```\n- a\n‸\n```"],
      ["```sh\n> a‸\n```", "\n", "```sh\n> a\n‸\n```"],
      ["- ```\n  - a‸\n  ```", "\n", "- ```\n  - a\n  ‸\n  ```"],
      ["    - a‸", "\n", "    - a\n    ‸"],
      ["- a\n\n      > b‸", "\n", "- a\n\n      > b\n      ‸"],
      ["> - a\n>   b‸", "\n", "> - a\n>   b\n>   ‸"],
      ["```a``` b\n- c‸", "\n", "```a``` b\n- c\n- ‸"],
      ["- ‸a", "\b", "‸a"],
      ["1. a\n2. ‸", "\b", "1. a\n   ‸"],
      ["> > ‸a", "\b", "> ‸a"],
      ["- a - ‸", "\b", "- a -‸"],
      ["> a - ‸", "\b", "> a -‸"],
      ["> a > ‸", "\b", "> a >‸"],
    ].map((row) => ["markdown", ...row]),
  );

  it("continues the items and quotes of real READMEs as lang-markdown does", async () => {
    const ours = relex(await loadLanguage("markdown"));
    const stock = insertNewlineContinueMarkupCommand({ nonTightLists: false });
    const differing = [];
    let count = 0;
    for (const name of ["commonmark", "eslint", "moo", "highlight.js", "fast-check", "saxes", "yaml", "acorn"]) {
      const doc = readFileSync(`node_modules/${name}/README.md`, "utf8");
      const [mine, theirs] = [ours, markdownLanguage].map((extensions) =>
        parsed(EditorState.create({ doc, extensions })),
      );
      const enter = mine
        .facet(keymap)
        .flat()
        .find(({ key }) => key === "Enter").run;
      for (let number = 1; number <= mine.doc.lines; number++) {
        const { text, to } = mine.doc.line(number);
        if (!/^\s*(>|([-+*]|\d+[.)])\s)/.test(text)) continue;
        const after = (state, command) => run(state.update({ selection: { anchor: to } }).state, command);
        const [a, b] = [after(mine, enter), after(theirs, stock)];
        count++;
        if (!a.doc.eq(b.doc) || !a.selection.eq(b.selection)) differing.push(`${name}:${number}: ${text}`);
      }
    }
    expect(differing).toEqual([]);
    expect(count).toBeGreaterThan(150);
  });
});

it.each(["markdown", "html", "tsx"])("loses no letter of scrambled %s, at any cursors", async (language) => {
  const pieces = ["‸", "‸", "\n", " ", "\t", "- ", "1. ", "> ", "[ ] ", "```", "<q>", "</q>", "<", "{", "}", "z"];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 25, size: "max" }).map((all) => `${all.join("")}‸`);
  const keys = fc.string({ unit: fc.constantFrom("\n", ">", "<", "/"), maxLength: 4 });
  const property = fc.asyncProperty(text, keys, async (text, keys) => {
    expect(press(await open(language, text), keys).split("z").length).toBeGreaterThanOrEqual(text.split("z").length);
    views.pop().destroy();
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it("scans ahead without requestIdleCallback", async () => {
  vi.stubGlobal("requestIdleCallback", undefined);
  const view = new EditorView({ doc: lines(20_000), extensions: relex(toy) });
  views.push(view);
  expect(syntaxTreeAvailable(view.state)).toBe(false);
  await expect.poll(() => syntaxTreeAvailable(view.state), { timeout: 10_000 }).toBe(true);
});
