import { getIndentation, IndentContext, indentString } from "@codemirror/language";
import {
  EditorSelection,
  type EditorState,
  type Extension,
  Prec,
  type SelectionRange,
  type StateCommand,
  Text,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { type Code, settingsAt } from "../../structure/code.js";
import { type Change, continueList, deleteMarker } from "../../structure/lists.js";
import { emptyPair, endTagOf, parentAt, startTagBefore } from "../../structure/tags.js";
import { codeAt } from "./code.js";

type Outcome = ReturnType<Parameters<EditorState["changeByRange"]>[0]>;
type Habit = (state: EditorState, pos: number) => Outcome | undefined;

/** The cursor goes `offset` characters into what the first change inserts. */
function outcome(changes: Change[], offset = changes[0].insert.length): Outcome {
  return {
    changes: changes.map((change) => ({ ...change, insert: Text.of(change.insert.split("\n")) })),
    range: EditorSelection.cursor(changes[0].from + offset),
  };
}

/** What a habit does at each cursor, and `otherwise` at the rest. Undefined if it does nothing at any. */
function atCursors(state: EditorState, habit: Habit, otherwise: (range: SelectionRange) => Outcome | undefined) {
  const found = state.selection.ranges.map((range) => (range.empty ? habit(state, range.head) : undefined));
  if (state.readOnly || !found.some(Boolean)) return;
  const all = state.selection.ranges.map((range, i) => found[i] ?? otherwise(range));
  return all.every(Boolean) ? state.changeByRange(() => all.shift()!) : undefined;
}

function inList(decide: (code: Code, pos: number) => Change[] | undefined): Habit {
  return (state, pos) => {
    const code = codeAt(state, pos);
    const changes = code && decide(code, code.toText(pos));
    const place = (at: number): number => code!.toDocument(at, false);
    return changes && outcome(changes.map(({ from, to, insert }) => ({ from: place(from), to: place(to), insert })));
  };
}

/** A line break at `pos`, and the indentation after it. */
function newline(state: EditorState, pos: number, simulateDoubleBreak?: boolean): string {
  const context = new IndentContext(state, { simulateBreak: pos, simulateDoubleBreak });
  return `\n${indentString(state, getIndentation(context, pos) ?? context.lineIndent(pos, -1))}`;
}

const openBlock: Habit = (state, pos) => {
  const line = state.doc.lineAt(pos);
  const from = line.from + state.sliceDoc(line.from, pos).trimEnd().length;
  const to = line.to - state.sliceDoc(pos, line.to).trimStart().length;
  const code = codeAt(state, pos);
  const open = code && from > line.from && to < line.to && emptyPair(code, code.toText(from), code.toText(to));
  if (!open) return;
  const inner = newline(state, from, true);
  const outer = indentString(state, new IndentContext(state).lineIndent(code.toDocument(open.from, false)));
  return outcome([{ from, to, insert: `${inner}\n${outer}` }], inner.length);
};

const enter: StateCommand = ({ state, dispatch }) => {
  const changes = atCursors(
    state,
    (_, pos) => inList(continueList)(state, pos) ?? openBlock(state, pos),
    ({ from, to }) => outcome([{ from, to, insert: newline(state, from) }]),
  );
  if (changes) dispatch(state.update(changes, { scrollIntoView: true, userEvent: "input" }));
  return !!changes;
};

const backspace: StateCommand = ({ state, dispatch }) => {
  const changes = atCursors(state, inList(deleteMarker), () => undefined);
  if (changes) dispatch(state.update(changes, { scrollIntoView: true, userEvent: "delete" }));
  return !!changes;
};

/** Above the default keymap, and below that of an open completion. */
export const bindings: Extension = /* @__PURE__ */ (() =>
  Prec.high(
    keymap.of([
      { key: "Enter", run: enter },
      { key: "Backspace", run: backspace },
    ]),
  ))();

/** What follows from a `>` or a `/` that was just typed before `pos`. */
const closeTag: Habit = (state, pos) => {
  const code = codeAt(state, pos);
  const elements = code && settingsAt(code, code.toText(pos) - 1).elements;
  if (!elements) return;
  const to = pos + +(state.sliceDoc(pos, pos + 1) === ">");
  const typed = /<\/(?:[^\s<>/]*>)?$/.exec(state.sliceDoc(Math.max(0, pos - 200), pos))?.[0];
  if (!typed) {
    const element = startTagBefore(code, code.toText(pos));
    // Only where children are code is a tag without a name a fragment.
    if (!element || !(element.name || elements.comment) || endTagOf(code, element)) return;
    return outcome([{ from: pos, to, insert: `</${element.name}>` }], 0);
  }
  // Half an end tag changes how the rest is read, so the text is judged without it.
  const from = pos - typed.length;
  const without = codeAt(state.update({ changes: { from, to: pos }, filter: false }).state, from);
  const parent = without && parentAt(without, without.toText(from));
  if (!parent) return;
  const end = endTagOf(without, parent);
  if (typed === "</") return end ? undefined : outcome([{ from: pos, to, insert: `${parent.name}>` }]);
  // An end tag that is typed out takes the place of the one that was put there.
  const next = end && without.toDocument(end.from, false) + typed.length;
  if (next && state.sliceDoc(pos, next + typed.length).trimStart() === typed) {
    return outcome([{ from: pos, to: next + typed.length, insert: "" }]);
  }
};

/** The end tag is a step of its own after the typed character, as with the stock languages. */
export const closeTags: Extension = /* @__PURE__ */ (() =>
  EditorView.inputHandler.of((view, from, to, text, insert) => {
    if (view.composing || from !== to || (text !== ">" && text !== "/") || !codeAt(view.state, from)) return false;
    const typed = insert();
    const changes = atCursors(typed.state, closeTag, (range) => ({ range }));
    if (changes)
      view.dispatch([typed, typed.state.update(changes, { scrollIntoView: true, userEvent: "input.complete" })]);
    return !!changes;
  }))();
