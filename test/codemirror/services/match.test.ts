// @vitest-environment happy-dom
import { markdown } from "@codemirror/lang-markdown";
import { bracketMatching, forceParsing } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, runScopeHandlers } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { afterEach, expect, test } from "vitest";
import { matchingBracket, rainbowBrackets, relex } from "../../../src/codemirror/index.js";
import { loadLanguage } from "../../../src/languages/index.js";
import { editor, shown } from "./support.js";

test.each([
  ["javascript", "‸(a, ')', [b]«)»"],
  ["javascript", "«(»a)‸ b"],
  ["javascript", "(a)‸[b«]»"],
  ["javascript", "`‸${ {} «}»`"],
  ["javascript", "‸(a]"],
  ["javascript", "'‸()'"],
  ["html", "«<div id='>'>»<div></div>‸</div>"],
  ["html", "<UL>‸a<li>b«</ul>»"],
  ["html", "‸<br>"],
  ["html", "‸<script>a < b«</script>»"],
  ["xml", "‸<a><a/>«</a >»"],
  ["xml", "‸<a></b>"],
  ["tsx", "‸<><A b={<C />} />«</>»"],
  ["tsx", "f‸<A<B>«>»(c)"],
  ["shell", "«for» a in b; do echo done; done‸"],
  ["shell", "if a; ‸then b; «fi»"],
  ["markdown", "```js\n‸{\n```\n```js\n}\n```"],
])("%s: %s", async (name, marked) => {
  const state = await editor(name, marked.replace(/[«»]/g, ""));
  const text = marked.replace("‸", "");
  const expected = text.includes("«") ? { from: text.indexOf("«"), to: text.indexOf("»") - 1 } : undefined;
  expect(matchingBracket(state, state.selection.main.head)).toEqual(expected);
});

test("a partner is found in text that the editor has not scanned, in both directions", async () => {
  const doc = `[${'{"a": "]"},\n'.repeat(100_000)}1]`;
  const fresh = async () => EditorState.create({ doc, extensions: relex(await loadLanguage("json")) });
  expect(matchingBracket(await fresh(), 0)).toEqual({ from: doc.length - 1, to: doc.length });
  expect(matchingBracket(await fresh(), doc.length)).toEqual({ from: 0, to: 1 });
});

let view;
afterEach(() => view?.destroy());

async function open(name, text, extensions = [basicSetup]) {
  const language = name ? relex(await loadLanguage(name)) : [];
  const selection = { anchor: Math.max(0, text.indexOf("‸")) };
  view = new EditorView({
    doc: text.replace("‸", ""),
    selection,
    extensions: [extensions, language],
    parent: document.body,
  });
  forceParsing(view, text.length, 10_000);
}
const press = (key, shiftKey = false) =>
  runScopeHandlers(view, new KeyboardEvent("keydown", { key, ctrlKey: true, shiftKey }), "editor");
const drawn = (selector) => [...view.dom.querySelectorAll(selector)].map((node) => node.textContent);

test.each([
  ["javascript", `‸{${"a;".repeat(20_000)}}`, `{${"a;".repeat(20_000)}}‸`],
  ["javascript", "f(‸a, b)", "f(a, b‸)"],
  ["html", "‸<p>a</p>", "<p>a</p>‸"],
  ["html", "<div>a</d‸iv>", "‸<div>a</div>"],
  ["shell", "case a in b) ;; esac‸", "‸case a in b) ;; esac"],
])("the jump key in %s, case %#", async (name, text, expected) => {
  await open(name, text);
  press("\\", true);
  expect(shown(view.state)).toBe(expected);
});

test.each([
  [
    "javascript",
    "a; f(b, ['c‸\\n', d]);",
    ["'c\\n'", "'c\\n', d", "['c\\n', d]", "b, ['c\\n', d]", "(b, ['c\\n', d])"],
  ],
  [
    "html",
    "x<p><b id='a'>c‸c</b> d</p>",
    ["cc", "<b id='a'>cc</b>", "<b id='a'>cc</b> d", "<p><b id='a'>cc</b> d</p>"],
  ],
  ["shell", "a; if b; then c‸c; fi", ["cc", " b; then cc; ", "if b; then cc; fi"]],
])("the selection grows by pairs in %s", async (name, text, expected) => {
  await open(name, text);
  const steps = [];
  while (steps.length < 10 && steps.at(-1) !== view.state.doc.toString()) {
    press("i");
    steps.push(view.state.sliceDoc(view.state.selection.main.from, view.state.selection.main.to));
  }
  expect(steps.slice(-expected.length - 1, -1)).toEqual(expected);
});

test("the selection does not stop at the borders of the tree's nodes", async () => {
  await open("json", `[${"1, ".repeat(5000)}2‸2, ${"1, ".repeat(5000)}1]`);
  press("i");
  press("i");
  expect(view.state.selection.main).toMatchObject({ from: 1, to: view.state.doc.length - 1 });
});

test("matches are drawn once, and only where the editor has bracketMatching", async () => {
  for (const [name, text, extensions, expected] of [
    ["html", "<p>a</p‸>", bracketMatching(), ["<p", "</p"]],
    ["shell", "‸if a; then b; fi", bracketMatching(), ["if", "fi"]],
    ["javascript", "‸(a)", bracketMatching(), ["(", ")"]],
    ["html", "<p>a</p‸>", [], []],
  ]) {
    await open(name, text, extensions);
    expect(drawn(".cm-matchingBracket")).toEqual(expected);
    view.destroy();
  }
});

test("rainbow brackets go by depth, in a fence of another parser too", async () => {
  const { language } = relex(await loadLanguage("javascript"));
  await open(undefined, "(a)\n\n> ```js\n> f([\n> '('], {}))\n> ```", [
    markdown({ codeLanguages: () => language }),
    rainbowBrackets(),
  ]);
  expect([0, 1, 2].map((depth) => drawn(`.cm-rainbow-${depth}`).join(""))).toEqual(["()", "[]{}", ""]);
});
