// @vitest-environment happy-dom
import { language } from "@codemirror/language";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { afterEach, expect, test, vi } from "vitest";
import { relex, tokenAt, tokenTree } from "../../src/codemirror/index.js";
import { markdown } from "../../src/codemirror/markdown.js";
import { withFences } from "../../src/fences/missing.js";
import { loadLanguage } from "../../src/languages/index.js";
import { shippedLanguage } from "../../src/languages/registry.js";

const views = [];
afterEach(() => {
  views.splice(0).forEach((view) => view.destroy());
  vi.restoreAllMocks();
});

const open = (config) => views[views.push(new EditorView({ ...config, parent: document.body })) - 1];
const loaded = ({ state }) => state.facet(language).parser.tokenizer.languages.map(({ name }) => name);
const settled = (read) => expect.poll(read, { timeout: 20_000 });
const rust = "~~~rs\nfn\n~~~\n";

test("loads just the languages that the text needs, and then gives the tokens of the whole Markdown", async () => {
  const doc = `---\na: 1\n---\n\n<p>a</p>\n\n> ~~~go\n> func\n\nNo ~~~lua here\n\n~~~nothing\n~~~\n${rust}`;
  const view = open({ doc, extensions: markdown() });
  expect(loaded(view)).toEqual([]);
  await settled(() => loaded(view).sort()).toEqual(["go", "html", "rust", "yaml"]);
  const whole = await withFences(await loadLanguage("markdown"), doc);
  const spelt = (tree) => [...tree.tokens()].map(({ to, role, language }) => [to, role, language]);
  expect(spelt(tokenTree(view.state))).toEqual(spelt(whole.tokenize(doc)));
});

test("loads a language that is typed, and keeps the language data that was added", async () => {
  const support = markdown();
  const view = open({ extensions: [support, support.language.data.of({ mine: 1 })] });
  view.dispatch({ changes: { from: 0, insert: rust } });
  await settled(() => tokenAt(view.state, 6).role).toBe("definitionKeyword");
  expect(view.state.languageDataAt("mine", 0)).toEqual([1]);
  expect(support.language.isActiveAt(view.state, 0)).toBe(true);
});

test("a view on a state from before the load catches up, and one in another language is left alone", async () => {
  const [support, slot] = [markdown(), new Compartment()];
  const state = EditorState.create({ doc: rust, extensions: slot.of(support) });
  const json = relex(await loadLanguage("json"));
  const [first, overruled] = [open({ state }), open({ doc: rust, extensions: [json, support] })];
  await settled(() => loaded(first)).toEqual(["rust"]);
  const late = open({ state });
  await settled(() => loaded(late)).toEqual(["rust"]);
  late.dispatch({ effects: slot.reconfigure(json) });
  for (const view of [late, overruled]) expect(view.state.facet(language)).toBe(json.language);
});

test("a language that fails to load is reported, and its fence stays plain", async () => {
  const error = new Error("offline");
  vi.spyOn(shippedLanguage("rust"), "load").mockRejectedValue(error);
  const errors = [];
  const view = open({ doc: rust, extensions: [markdown(), EditorView.exceptionSink.of((e) => errors.push(e))] });
  await settled(() => errors).toEqual([error]);
  expect([loaded(view), tokenAt(view.state, 6).role]).toEqual([[], "none"]);
});
