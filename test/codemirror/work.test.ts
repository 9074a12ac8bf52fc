import { DocInput, syntaxTree, syntaxTreeAvailable } from "@codemirror/language";
import { EditorState, Text } from "@codemirror/state";
import { Tree, TreeFragment } from "@lezer/common";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { relex } from "../../src/codemirror/index.js";
import { counting, expectLaw, expectSpans, freshSpans, highlighted, LINE, lines, parsed, treeOf } from "./support.js";

const { tokenizer, during } = counting();
const support = relex(tokenizer);
const { parser } = support.language;
const create = (doc) => EditorState.create({ doc, extensions: support });
const text = lines(20_000);

function subtrees(tree, found = new Set()) {
  found.add(tree);
  for (const child of tree.children) if (child instanceof Tree) subtrees(child, found);
  return found;
}

describe("the work of a parse", () => {
  it("reads little for a keystroke and shares the rest of the tree", () => {
    const state = parsed(create(text));
    const old = subtrees(syntaxTree(state));
    for (const from of [5, 9000 * LINE.length + 5, text.length]) {
      let tree;
      const { read } = during(() => (tree = treeOf(state.update({ changes: { from, insert: "x" } }).state)));
      expect(read).toBeLessThan(512);
      expect([...subtrees(tree)].filter((node) => !old.has(node)).length).toBeLessThan(100);
    }
  });

  it("reads only the first screen of a new document, and little for a keystroke in it", () => {
    let state;
    expect(during(() => (state = create(text))).read).toBeLessThan(10_000);
    expect(during(() => state.update({ changes: { from: 1000, insert: "x" } }).state).read).toBeLessThan(512);
  });

  it("scans a file in bounded steps and large slices", () => {
    const parse = parser.startParse(new DocInput(Text.of(text.split("\n"))));
    let tree = null;
    let chunks = 0;
    while (!tree) {
      const step = during(() => (tree = parse.advance()));
      expect(step.read).toBeLessThan(100_000);
      chunks += step.chunks;
    }
    expect(chunks).toBeLessThan(text.length / 2000);
    expect([tree.length, parse.stoppedAt]).toEqual([text.length, null]);
  });

  it("finishes at once after stopAt, and goes on from there later", () => {
    const parse = parser.startParse(text);
    expect(parse.advance()).toBeNull();
    parse.stopAt(parse.parsedPos);
    let tree;
    expect(during(() => (tree = parse.advance())).read).toBe(0);
    expect(tree.length).toBe(parse.stoppedAt);
    const { read } = during(() => (tree = parser.parse(text, TreeFragment.addTree(tree, [], true))));
    expect(read).toBeLessThan(text.length * 1.4);
    expectSpans(highlighted(tree), freshSpans(text));
  });

  it("stops soon after the viewport when a string opens, and reuses the rest when it closes", () => {
    let state = parsed(create(text));
    const opening = during(() => (state = state.update({ changes: { from: 0, insert: '"' } }).state));
    expect(opening.read).toBeLessThan(150_000);
    expect(syntaxTreeAvailable(state)).toBe(false);
    expectLaw(state, 3000);
    state = state.update({ changes: { from: 1, insert: "a" } }).state;
    const closing = during(() => treeOf((state = state.update({ changes: { from: 2, insert: '"' } }).state)));
    expect(closing.read).toBeLessThan(200_000);
    expectLaw(state);
  });

  it("keeps background work that a keystroke interrupts", () => {
    const doc = Text.of(text.split("\n"));
    const first = parser.startParse(new DocInput(doc));
    first.stopAt(3000);
    const fragments = TreeFragment.addTree(first.advance(), [], true);
    const background = parser.startParse(new DocInput(doc), fragments);
    while (background.parsedPos < text.length - 100_000) background.advance();

    const edited = doc.replace(1000, 1000, Text.of(["x"]));
    const moved = TreeFragment.applyChanges(fragments, [{ fromA: 1000, toA: 1000, fromB: 1000, toB: 1001 }]);
    let tree;
    expect(during(() => (tree = parser.parse(new DocInput(edited), moved))).read).toBeLessThan(150_000);
    expectSpans(highlighted(tree), freshSpans(edited.toString()));
  });

  it("does not keep the nodes of all that was read", () => {
    const tree = treeOf(create(text));
    let leaf = tree;
    while (leaf instanceof Tree) leaf = leaf.children[0];
    const first = leaf.buffer;
    expect(leaf.buffer).toBe(first);
    tree.iterate({ enter() {} });
    expect(leaf.buffer).not.toBe(first);
    expect(leaf.buffer).toEqual(first);
  });

  it.each([true, false])("lets go of old trees and documents (complete: %s)", async (complete) => {
    setFlagsFromString("--expose-gc");
    const collect = runInNewContext("gc");
    let state = complete ? parsed(create(text)) : create(text);
    const old = [];
    for (let index = 0; index < 20; index++) {
      old.push(new WeakRef(state.doc), new WeakRef(syntaxTree(state)));
      state = state.update({ changes: { from: 500 + index, insert: "x" } }).state;
    }
    await new Promise((resolve) => setTimeout(resolve));
    collect();
    expect(old.filter((ref) => ref.deref()).length).toBeLessThanOrEqual(2);
    expectLaw(state, 3000);
  });
});
