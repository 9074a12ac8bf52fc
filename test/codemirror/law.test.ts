import { history, redo, undo } from "@codemirror/commands";
import { syntaxTree } from "@codemirror/language";
import { EditorSelection, EditorState } from "@codemirror/state";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { relex } from "../../src/codemirror/index.js";
import { expectLaw, expectSpans, freshSpans, highlighted, LINE, lines, parsed, toy } from "./support.js";

const support = relex(toy);
const create = (doc) =>
  EditorState.create({ doc, extensions: [support, history(), EditorState.allowMultipleSelections.of(true)] });

function command(state, run) {
  run({ state, dispatch: (transaction) => (state = transaction.state) });
  return state;
}

const insert = fc
  .array(fc.constantFrom('"', "\\", "/*", "*/", "a", "let", "1", "(", " ", "\n", "%s", "😀", lines(40)), {
    maxLength: 3,
  })
  .map((parts) => parts.join(""));
const place = fc.oneof(fc.nat(128), fc.nat(4000), fc.integer({ min: 0, max: 1e6 }), fc.constant(-1));
const step = fc.record({
  action: fc.constantFrom("edit", "edit", "edit", "edit", "undo", "redo", "branch"),
  changes: fc.array(fc.record({ place, remove: fc.constantFrom(0, 0, 1, 3, 200, 5000), insert }), { maxLength: 4 }),
  parseTo: fc.option(place, { freq: 2 }),
});

function play(lineCount, steps) {
  const states = [create(lines(lineCount))];
  for (const { action, changes, parseTo } of steps) {
    let state = action === "branch" ? states[states.length >> 1] : states.at(-1);
    const at = (place) => (place < 0 ? state.doc.length : place % (state.doc.length + 1));
    if (action === "undo" || action === "redo") state = command(state, action === "undo" ? undo : redo);
    else {
      const specs = changes.map(({ place, remove, insert }) => {
        return { from: at(place), to: Math.min(at(place) + remove, state.doc.length), insert };
      });
      state = state.update({ changes: specs }).state;
    }
    const own = syntaxTree(state);
    expectSpans(highlighted(own), freshSpans(state.doc.toString(), own.length));
    if (parseTo !== null) expectLaw(state, at(parseTo));
    states.push(state);
  }
  expectLaw(states.at(-1));
  expectLaw(states[0]);
}

describe("highlighting in an EditorState equals a fresh run", () => {
  it("after random edits, undo, branching and partial parses", () => {
    const steps = fc.array(step, { minLength: 4, maxLength: 12 });
    fc.assert(fc.property(fc.constantFrom(0, 2, 30, 400), steps, play), { seed: 1, numRuns: 120 });
  }, 60_000);

  it("in a document that takes several steps and reaches past the viewport's margin", () => {
    fc.assert(
      fc.property(fc.array(step, { minLength: 6, maxLength: 8 }), (steps) => play(6000, steps)),
      { seed: 2, numRuns: 5 },
    );
  }, 60_000);

  it("with a cursor on every line, and after undo", () => {
    let state = parsed(create(lines(500)));
    const cursors = Array.from({ length: 500 }, (_, line) => EditorSelection.cursor(line * LINE.length + 5));
    state = state.update({ selection: EditorSelection.create(cursors) }).state;
    state = state.update(state.replaceSelection('"')).state;
    expect(state.doc.length).toBe((LINE.length + 1) * 500);
    expectLaw(state);
    state = command(state, undo);
    expect(state.doc.toString()).toBe(lines(500));
    expectLaw(state);
  });

  it("for an edit at each of the first 130 positions", () => {
    const state = parsed(create(lines(20)));
    for (let from = 0; from <= 130; from++) {
      expectLaw(state.update({ changes: { from, insert: '"' } }).state);
      expectLaw(state.update({ changes: { from, to: from + 1, insert: "7" } }).state);
      expectLaw(state.update({ changes: { from: 0, to: from } }).state);
    }
  });

  it("when an edit of the same length lies beyond a partial tree", () => {
    let state = parsed(create(lines(8000)));
    state = state.update({ changes: { from: 0, insert: '"' } }).state;
    expect(syntaxTree(state).length).toBeLessThan(7000 * LINE.length);
    state = state.update({
      changes: { from: 7000 * LINE.length + 1, to: 7000 * LINE.length + 4, insert: "123" },
    }).state;
    expectLaw(state.update({ changes: { from: 0, to: 1 } }).state);
  });

  it.each([65_534, 65_535, 65_536, 200_000])("around tokens of %i characters", (length) => {
    const long = [`/*${"x".repeat(length - 4)}*/`, `"${"y".repeat(length)}"`, " ".repeat(length), "z".repeat(length)];
    for (const token of long) {
      let state = create(`let 1${token}2 if`);
      expectLaw(state);
      for (const changes of [
        { from: 9000, insert: "x" },
        { from: 9000, to: 9002 },
        { from: 5, to: 6 },
      ]) {
        state = state.update({ changes }).state;
        expectLaw(state);
      }
    }
  });

  it("in a string of very many escapes", () => {
    const state = create(`let "${"\\na%s\\t".repeat(5000)}" 1`);
    expectLaw(state);
    expectLaw(state.update({ changes: { from: 5001, insert: '"' } }).state);
  });
});
