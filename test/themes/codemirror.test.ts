// @vitest-environment happy-dom
import { markdown } from "@codemirror/lang-markdown";
import { defaultHighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { expect, onTestFinished, test } from "vitest";
import { relex, relexLanguage } from "../../src/codemirror/index.js";
import { compile } from "../../src/index.js";
import { textmate } from "../../src/textmate/index.js";
import { readTheme } from "../../src/themes/index.js";

const theme = readTheme({
  colors: { "editor.background": "#101010", "editor.foreground": "#eeeeee" },
  tokenColors: [{ scope: "keyword", settings: { foreground: "#ff0000" } }],
});
const native = compile({ name: "toy", rules: [{ match: /if/, role: "keyword" }] });
const scoped = textmate({ scopeName: "source.toy", patterns: [{ match: "if", name: "keyword.control" }] });

function open(doc: string, extensions: Extension) {
  const view = new EditorView({ doc, extensions, parent: document.body });
  onTestFinished(() => view.destroy());
  return view;
}
const red = (view: EditorView) =>
  [...view.contentDOM.querySelectorAll('[style*="#ff0000"]')].map((span) => span.textContent);

test.each([native, scoped])("a theme colours the text and the editor, through edits", (tokenizer) => {
  const view = open("if x", [
    relex(tokenizer, { theme }),
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
  ]);
  expect(red(view)).toEqual(["if"]);
  expect(view.contentDOM.querySelector("span[class]")).toBeNull();
  view.dispatch({ changes: { from: 4, insert: "\nif" } });
  expect(red(view)).toEqual(["if", "if"]);
  expect(view.state.facet(EditorView.darkTheme)).toBe(true);
  expect(getComputedStyle(view.dom).backgroundColor).toBe("#101010");
});

test("a nested language is coloured in its own stretches", () => {
  const language = relexLanguage(scoped);
  const view = open("if\n\n> ```a\n> x if\n> if\n> ```", [
    markdown({ codeLanguages: () => language }),
    relex(scoped, { theme }).support,
  ]);
  expect(red(view)).toEqual(["if", "if"]);
});

test("a theme that was not read is refused", () => {
  expect(() => relex(native, { theme: { tokenColors: [] } as any })).toThrow("readTheme");
});
