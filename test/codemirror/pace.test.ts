// @vitest-environment happy-dom
import { syntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { relex } from "../../src/codemirror/index.js";
import { expectLaw, lines, parsed, toy, treeOf } from "./support.js";

// The clock moves only while relex scans: a millisecond for each call.
let now = 0;
const slow = Object.create(toy);
for (const method of ["tokenize", "retokenize", "resume"]) slow[method] = (...args) => (now++, toy[method](...args));
const support = relex(slow);
const text = lines(30_000);

function elapsed(work) {
  const start = now;
  work();
  return now - start;
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(Date, "now").mockImplementation(() => now);
});

afterEach(() => {
  vi.restoreAllMocks().unstubAllGlobals();
  vi.useRealTimers();
});

it.each([
  ["an insertion", { from: 200, insert: text }],
  ["a new text", { from: 0, to: lines(10).length, insert: text }],
])("a transaction with %s ends its scan early, and ensureSyntaxTree never does", (_, changes) => {
  let state = parsed(EditorState.create({ doc: lines(10), extensions: support }));
  expect(elapsed(() => (state = state.update({ changes }).state))).toBeLessThanOrEqual(10);
  expect(syntaxTree(state).length).toBeLessThan(text.length);
  expect(elapsed(() => treeOf(state))).toBeGreaterThan(20);
  expectLaw(state);
});

it("CodeMirror's worker gets a short slice, however far away the viewport is", () => {
  // The page is never idle, so that scanning ahead adds no slices of its own.
  vi.stubGlobal("requestIdleCallback", () => 0).stubGlobal("cancelIdleCallback", () => {});
  const view = new EditorView({ doc: text, extensions: support, scrollTo: EditorView.scrollIntoView(text.length) });
  try {
    view.dispatch({});
    expect(view.viewport.to).toBe(text.length);
    const slice = elapsed(() => vi.advanceTimersByTime(500));
    expect(slice).toBeGreaterThan(0);
    expect(slice).toBeLessThanOrEqual(10);
    expectLaw(view.state);
  } finally {
    view.destroy();
  }
});
