import { markdown } from "@codemirror/lang-markdown";
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { relex, tokenAt, tokenTree } from "../../src/codemirror/index.js";
import { LINE, lines, parsed, toy, treeOf } from "./support.js";

const support = relex(toy);
const create = (doc, extensions = support) => parsed(EditorState.create({ doc, extensions }));
const edit = (state, changes) => state.update({ changes }).state;

// With the clocks stopped, no transaction runs out of time.
beforeEach(() => void vi.useFakeTimers({ toFake: ["performance", "Date"] }));
afterEach(() => void vi.useRealTimers());

describe("tokenTree", () => {
  it("is undefined without relex, and for an outer language", () => {
    expect(tokenTree(EditorState.create({ doc: "let" }))).toBeUndefined();
    expect(tokenAt(EditorState.create({ doc: "let" }), 0)).toBeUndefined();
    expect(tokenTree(create("~~~\nlet\n~~~", markdown({ defaultCodeLanguage: support })))).toBeUndefined();
  });

  it.each(["", lines(3)])("holds the tokens of a fresh run over %j", (doc) => {
    expect([...tokenTree(create(doc)).tokens()]).toEqual([...toy.tokenize(doc).tokens()]);
  });

  it("covers what the syntax tree covers, whatever is parsed later", () => {
    const state = EditorState.create({ doc: lines(2000), extensions: support });
    treeOf(state);
    expect(tokenTree(state).validTo).toBe(syntaxTree(state).length);
    expect(tokenTree(state).validTo).toBeLessThan(state.doc.length);
    expect(tokenAt(state, state.doc.length - 1)).toBeUndefined();
  });

  it.each([0, 1, 500])("says what an edit in line %i rescanned", (line) => {
    const start = line * LINE.length;
    const state = edit(create(lines(1000)), { from: start + 5, insert: "x" });
    expect(tokenTree(state).changed).toEqual([{ from: start + 4, to: start + 8 }]);
    expect(tokenTree(state.update({ selection: { anchor: 1 } }).state)).toBe(tokenTree(state));
  });

  it("gathers the ranges of several edits, and of several steps", () => {
    const far = 500 * LINE.length;
    const state = create(lines(1000));
    const twice = edit(
      state,
      [5, far + 5].map((from) => ({ from, insert: "x" })),
    );
    expect(tokenTree(twice).changed).toEqual([
      { from: 4, to: 8 },
      { from: far + 5, to: far + 9 },
    ]);
    expect(tokenTree(edit(state, { from: 0, insert: '"' })).changed).toEqual([{ from: 0, to: state.doc.length + 1 }]);
  });
});

describe("tokenAt", () => {
  it("gives the token that starts on a boundary, and none outside the text", () => {
    const state = create("let a");
    expect(tokenAt(state, 3)).toEqual({ role: "whitespace", from: 3, to: 4, lookahead: 5 });
    expect(tokenAt(state, 4)).toEqual({ role: "variableName", from: 4, to: 5, lookahead: 6 });
    for (const pos of [-1, 5, 6, NaN]) expect(tokenAt(state, pos)).toBeUndefined();
  });

  it.each(["", "> "])("works in a fence with the prefix %j, also after text before it has moved it", (prefix) => {
    const fence = `~~~\nlet 12 /* a\nb */ if\n~~~`.replace(/^/gm, prefix);
    const padding = "Words.\n\n".repeat(100);
    const first = create(`${padding}${fence}\n\n${padding}`, markdown({ defaultCodeLanguage: support }));
    for (const state of [first, parsed(edit(first, { from: 0, insert: "More " }))]) {
      const doc = state.doc.toString();
      const at = (text, offset = 0) => {
        const token = tokenAt(state, doc.indexOf(text) + offset);
        return token && [token.role, doc.slice(token.from, token.to)];
      };
      expect(at("let")).toEqual(["keyword", "let"]);
      expect(at("12", 1)).toEqual(["number", "12"]);
      expect(at("b */")).toEqual(["comment", `/* a\n${prefix}b */`]);
      expect(at("if")).toEqual(["keyword", "if"]);
      expect([at("Words"), at("~~~"), at("if", 2)]).toEqual([undefined, undefined, undefined]);
      if (prefix) expect([at("> b"), at("> b", 1)]).toEqual([undefined, undefined]);
    }
  });
});
