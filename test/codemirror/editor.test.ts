import { insertBracket } from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { matchBrackets, syntaxTree } from "@codemirror/language";
import { Compartment, EditorState } from "@codemirror/state";
import { classHighlighter, highlightCode, tags } from "@lezer/highlight";
import { describe, expect, it } from "vitest";
import { relex, relexLanguage } from "../../src/codemirror/index.js";
import { compile } from "../../src/index.js";
import { expectLaw, highlighted, lines, parsed, toy } from "./support.js";

const support = relex(toy);
const create = (doc) => parsed(EditorState.create({ doc, extensions: support }));

function classes(language, code) {
  const out = [];
  const put = (text, style) => style && out.push(`${text}:${style}`);
  highlightCode(code, language.parser.parse(code), classHighlighter, put, () => {});
  return out;
}

describe("roles", () => {
  const roles = [
    "variableName.definition",
    "keyword.mine",
    "column",
    "column.definition",
    "a/b !",
    "constructor",
    "local",
    "(",
  ];
  const odd = compile({ name: "odd", rules: roles.map((role, index) => ({ match: String(index), role })) });

  it("become tags, and unknown ones stay plain", () => {
    expect(classes(relexLanguage(odd), "01234567")).toEqual(["0:tok-variableName tok-definition", "1:tok-keyword"]);
  });

  it("take the user's tags", () => {
    const language = relexLanguage(odd, { tags: { column: tags.propertyName, "a/b !": [tags.number, tags.strong] } });
    expect(classes(language, "2 3 4")).toEqual([
      "2:tok-propertyName",
      "3:tok-propertyName tok-definition",
      "4:tok-number tok-strong",
    ]);
  });
});

describe("the language", () => {
  it("says what it wants in place of a grammar", () => {
    expect(() => relex({ name: "toy", rules: [] })).toThrow(/compile\(grammar\)/);
  });

  it("carries its name and language data", () => {
    const extension = relex(toy, { languageData: { commentTokens: { line: "#" } } });
    expect(extension.language.name).toBe("toy");
    const state = EditorState.create({ doc: "a", extensions: extension });
    expect(state.languageDataAt("commentTokens", 1)).toEqual([{ line: "#" }]);
  });

  it("serves several editors in turn", () => {
    let states = [create(lines(50)), create(`"${lines(50)}`)];
    for (let from = 200; from < 210; from++) {
      states = states.map((state) => state.update({ changes: { from, insert: '"' } }).state);
      for (const state of states) expectLaw(state);
    }
  });

  it("can be swapped for another of the same tokenizer", () => {
    const slot = new Compartment();
    const state = EditorState.create({ doc: "let", extensions: slot.of(support) });
    const swapped = state.update({ effects: slot.reconfigure(relex(toy, { tags: { keyword: tags.number } })) }).state;
    expect(highlighted(syntaxTree(swapped))).toEqual([{ from: 0, to: 3, role: "number" }]);
    expectLaw(state);
  });

  it("can be walked both ways over stretches that have no nodes", () => {
    const tree = support.language.parser.parse(`let${" ?".repeat(2000)}1`);
    const names = (move) => {
      const found = [];
      for (const cursor = tree.cursor(); cursor[move]();) if (cursor.name !== "Chunk") found.push(cursor.name);
      return found;
    };
    expect(names("next")).toEqual(["keyword", "number"]);
    expect(names("prev")).toEqual(["number", "keyword"]);
  });

  it("keeps the indentation on Enter", () => {
    let state = create("    let a").update({ selection: { anchor: 9 } }).state;
    insertNewlineAndIndent({ state, dispatch: (transaction) => (state = transaction.state) });
    expect(state.doc.toString()).toBe("    let a\n    ");
  });
});

describe("brackets", () => {
  it("match across node borders, and not in strings or comments", () => {
    const doc = `(${'f(1) ")" /* ( */\n'.repeat(400)})`;
    const state = create(doc);
    expect(syntaxTree(state).topNode.getChildren("Chunk").length).toBeGreaterThan(2);
    expect(matchBrackets(state, 0, 1)).toMatchObject({ matched: true, end: { from: doc.length - 1 } });
    expect(matchBrackets(state, doc.length, -1)).toMatchObject({ matched: true, end: { from: 0 } });
  });

  it("of different roles are a mismatch", () => {
    expect(matchBrackets(create("(a] b)"), 0, 1)).toMatchObject({ matched: false, end: { from: 2 } });
  });

  it("and quotes close outside strings only, wherever the node borders fall", () => {
    const unit = '"a\\n  %s  "  1  ';
    const state = create(unit.repeat(500));
    const typeQuote = (anchor) => insertBracket(state.update({ selection: { anchor } }).state, '"');
    for (let start = 0; start < state.doc.length; start += unit.length) {
      expect(syntaxTree(state).resolveInner(start + 5, -1)).toMatchObject({
        name: "string",
        from: start,
        to: start + 11,
      });
      expect(typeQuote(start + 5)).toBeNull();
      expect(typeQuote(start + 9)).toBeNull();
      expect(typeQuote(start + 12)?.newDoc.length).toBe(state.doc.length + 2);
    }
  });
});
