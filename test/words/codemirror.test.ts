// @vitest-environment happy-dom
import { CompletionContext } from "@codemirror/autocomplete";
import { markdown } from "@codemirror/lang-markdown";
import { codeFolding, foldEffect } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { afterEach, describe, expect, test, vi } from "vitest";
import { completeWords, markWords, relex, relexLanguage } from "../../src/codemirror/index.js";
import { tokenizer } from "../../src/languages/generated/javascript.js";
import { Dictionary } from "../../src/words/index.js";
import { parsed } from "../codemirror/support.js";

const javascript = relex(tokenizer);
const of = (...keys) => new Dictionary<string>(keys.map((key) => [key, key]));

describe("markWords", () => {
  let view: EditorView;
  const open = (doc, ...extensions) =>
    (view = new EditorView({ state: parsed(EditorState.create({ doc, extensions })), parent: document.body }));
  const marks = (selector = ".cm-relex-word") =>
    [...view.dom.querySelectorAll(selector)].map((mark) => `${view.posAtDOM(mark)} ${mark.textContent}`);
  afterEach(() => view.destroy());

  test("marks whole words in a role and its kinds, after edits too", () => {
    open('TODO; "TODO"; // TODO TODOS todo\n/* TODO */', javascript, markWords(of("TODO"), { roles: ["comment"] }));
    expect(marks()).toEqual(["17 TODO", "36 TODO"]);
    view.dispatch({ changes: { from: 0, insert: "//" } });
    expect(marks()).toEqual(["2 TODO", "9 TODO", "19 TODO", "38 TODO"]);
  });

  test("follows the dictionary with one update, until the editor is gone", async () => {
    const words = of("a");
    open("a b c", markWords(words));
    const dispatch = vi.spyOn(view, "dispatch");
    words.set("b", "").set("c", "").delete("a");
    await null;
    expect(marks()).toEqual(["2 b", "4 c"]);
    words.clear();
    view.destroy();
    await null;
    expect([dispatch.mock.calls.length, words.watchers.size]).toEqual([1, 0]);
  });

  test("takes classes and titles from values, as text", () => {
    const options = { ignoreCase: true, wholeWords: false, class: (value) => value, title: (value) => `<b>${value}` };
    open("xABC", markWords(of("ab", "abc"), options));
    expect(marks('.abc[title="<b>abc"]')).toEqual(["1 ABC"]);
  });

  test("works in a fence", () => {
    const language = relexLanguage(tokenizer);
    const extension = markWords(of("TODO"), { roles: ["comment"] });
    open("TODO\n```js\nTODO // TODO\n```", markdown({ codeLanguages: () => language }), extension);
    expect(marks()).toEqual(["19 TODO"]);
  });

  test("reads only what is visible, even of one long token", () => {
    const words = of("TODO");
    const findAll = vi.spyOn(words, "findAll");
    open(`/*${"TODO\n".repeat(100_000)}*/`, javascript, markWords(words, { roles: ["comment"] }));
    expect(marks().length).toBeGreaterThan(5);
    expect(findAll.mock.calls.reduce((sum, [text]) => sum + text.length, 0)).toBeLessThan(10_000);
  });

  test("a fold makes no word whole", () => {
    open(`cat cats${" ".repeat(50)}scat cat`, codeFolding(), markWords(of("cat")));
    view.dispatch({ effects: foldEffect.of({ from: 7, to: 59 }) });
    expect(marks()).toEqual(["0 cat", "63 cat"]);
  });
});

describe("completeWords", () => {
  const words = of("order_id", "order_total", "Order line", "other", "");
  function offered(marked, options = {}, explicit = false) {
    const pos = marked.indexOf("|");
    const extensions = [completeWords(words, options), javascript];
    const state = parsed(EditorState.create({ doc: marked.replace("|", ""), extensions }));
    const [source] = state.languageDataAt<any>("autocomplete", pos);
    const result = source(new CompletionContext(state, pos, explicit));
    return result && [result.from, ...result.options.map(({ label, detail }) => detail ?? label)].join();
  }

  test("offers the keys that start with what is typed", () => {
    expect(offered("a.ord|")).toBe("2,order_id,order_total");
    expect(offered("a\nord|", { ignoreCase: true, limit: 2 })).toBe("2,Order line,order_id");
    expect(offered("// an Order l|", { describe: (value) => ({ detail: `${value}!` }) })).toBe("6,Order line!");
    expect([offered("bord|"), offered("a |"), offered("b|", {}, true)]).toEqual([null, null, null]);
  });

  test("keeps to its roles, also before anything is typed", () => {
    const options = { roles: ["variableName"] };
    expect([offered("ot|", options), offered("// ot|", options)]).toEqual(["0,other", null]);
    expect(offered("a + |", options, true)).toBe("4,Order line,order_id,order_total,other");
    expect(offered("// |", options, true)).toBe(null);
  });
});

test("wrong arguments are named", () => {
  expect(() => markWords(["a"] as any)).toThrow("markWords: expected a Dictionary");
  expect(() => completeWords(of(), { roles: "comment" as any })).toThrow("roles must be a list");
});
