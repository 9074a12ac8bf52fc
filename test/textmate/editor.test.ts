import { foldable, LanguageDescription } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { bundledLanguages, bundledLanguagesInfo } from "shiki/langs";
import { describe, expect, test } from "vitest";
import { matchingBracket, relex } from "../../src/codemirror/index.js";
import { textmateLanguages } from "../../src/codemirror/textmate.js";
import { modeToDot } from "../../src/fst/index.js";
import { compile, explain, GrammarError, modeStack, statistics } from "../../src/index.js";
import { toHtml } from "../../src/render/index.js";
import { textmate } from "../../src/textmate/index.js";
import samples from "./editor-samples.json" with { type: "json" };

const tiny = { scopeName: "source.tiny", patterns: [{ match: "\\b(begin|end)\\b", name: "keyword.control" }] };
const load = async (id: string) => textmate((await bundledLanguages[id as "c"]()).default);
const stateOf = async (id: string, doc: string) => EditorState.create({ doc, extensions: relex(await load(id)) });

describe("a language configuration", () => {
  const configuration = `\ufeff{ // saved by hand
    "comments": { "lineComment": { "comment": "-- " }, "blockComment": ["{-", "-}"], },
    "brackets": [["(", ")"], ["<", ">"], ["#{", "}"], ["begin", "end"]],
    "autoClosingPairs": [{ "open": "f'", "close": "'", "notIn": ["string"] }, ["|", "|"], ["(", ")"], ["/**", " */"]],
    "folding": { "offSide": true }, "wordPattern": "(",
  }`;

  test("gives comments, brackets, blocks and quotes", () => {
    const tokenizer = textmate(tiny, { configuration });
    const state = EditorState.create({ doc: "begin a end", extensions: relex(tokenizer) });
    expect(state.languageDataAt("commentTokens", 8)[0]).toEqual({ line: "--", block: { open: "{-", close: "-}" } });
    expect(state.languageDataAt("closeBrackets", 8)[0]).toEqual({ brackets: ["(", "'", "|"], stringPrefixes: ["f"] });
    expect(matchingBracket(state, 0)).toEqual({ from: 8, to: 11 });
    expect(tokenizer.editor.offside).toBe("loose");
  });

  test("yields to editor, key by key", () => {
    const { editor } = textmate(tiny, { configuration, editor: { lineComment: "#" } });
    expect(editor).toMatchObject({ lineComment: "#", blockComment: ["{-", "-}"] });
  });

  test.each([
    ['{\n "a" 1 }', "line 2, column 6: colon expected"],
    ["[]", "must be an object"],
    ["[".repeat(100_000), "nested too deeply"],
    [{ brackets: [["("]] }, '"brackets[0]" must be a pair'],
    [{ autoClosingPairs: 1 }, '"autoClosingPairs" must be a list'],
    [{ comments: { lineComment: 1 } }, '"comments.lineComment" must be a string'],
  ])("fault %# is named", (configuration, message) => {
    expect(() => textmate(tiny, { configuration })).toThrow(GrammarError);
    expect(() => textmate(tiny, { configuration })).toThrow(message);
  });
});

describe("roles from real grammars", () => {
  test.each(samples.roles)("%s: in %j, %j is %s", async (id, text, piece, role) => {
    expect((await load(id)).tokenize(text).tokenAt(text.indexOf(piece))!.role).toBe(role);
  });

  test.each(samples.pairs)("%s: the first bracket of %j pairs with its end", async (id, doc) => {
    expect(matchingBracket(await stateOf(id, doc), doc.search(/[([{]/))?.to).toBe(doc.length);
  });

  test.each(samples.folds)("%s: %j folds %j", async (id, doc, hidden) => {
    const { from, to } = foldable(await stateOf(id, doc), 0, doc.indexOf("\n"))!;
    expect(doc.slice(from, to).trim()).toBe(hidden);
  });

  test("toHtml gives classes", () => {
    expect(toHtml(textmate(tiny).tokenize("end"), "end")).toMatch(/class="[^"]*keyword[^"]*">end</i);
  });
});

test("what needs a native grammar says so", () => {
  const tokenizer = textmate(tiny);
  const native = compile({ rules: [] });
  for (const use of [
    () => modeStack(tokenizer, tokenizer.tokenize("a"), 0),
    () => statistics(tokenizer),
    () => explain(tokenizer, "a", 0),
    () => modeToDot(tokenizer),
    () => compile({ rules: [], languages: [tokenizer] }),
    () => compile({ rules: [], host: tokenizer }),
    () => native.withLanguages([tokenizer]),
    () => tokenizer.withLanguages([]),
    () => tokenizer.withHost(native),
    () => tokenizer.save(),
  ]) {
    expect(use, String(use)).toThrow(/TextMate/);
  }
});

test("Shiki's list gives language descriptions", async () => {
  const languages = textmateLanguages(bundledLanguagesInfo, { settings: () => ({ editor: { lineComment: "#" } }) });
  expect(languages).toHaveLength(bundledLanguagesInfo.length);
  const python = LanguageDescription.matchFilename(languages, "a.py")!;
  expect(LanguageDescription.matchLanguageName(languages, "py", false)).toBe(python);
  const state = EditorState.create({ extensions: await python.load() });
  expect(state.languageDataAt("commentTokens", 0)[0]).toMatchObject({ line: "#" });
  expect(() => textmateLanguages(bundledLanguages as never)).toThrow("bundledLanguagesInfo");
});
