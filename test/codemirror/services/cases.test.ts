// @vitest-environment happy-dom
// The model-labelled cases of editing.jsonl. `▌` is the cursor.
import { readFileSync } from "node:fs";
import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands";
import { foldable, indentRange } from "@codemirror/language";
import { EditorView, runScopeHandlers } from "@codemirror/view";
import { expect, test } from "vitest";
import { matchingBracket } from "../../../src/codemirror/index.js";
import { editor, run, shown, type } from "./support.js";

const cases = readFileSync("test/codemirror/services/editing.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const commands = {
  type: (state, keys) => type(state, keys, true).sliceDoc(),
  enter(state) {
    const view = new EditorView({ state });
    if (!runScopeHandlers(view, new KeyboardEvent("keydown", { key: "Enter" }), "editor")) insertNewlineAndIndent(view);
    view.destroy();
    return shown(view.state).replace("‸", "▌");
  },
  comment: (state) => run(state, toggleComment).sliceDoc(),
  reindent: (state) => indentRange(state, 0, state.doc.length).apply(state.doc).toString(),
  fold(state) {
    const line = state.doc.lineAt(state.selection.main.head);
    const { from, to } = foldable(state, line.from, line.to);
    return state.sliceDoc(from, to).trim();
  },
  word(state) {
    const { from, to } = state.wordAt(state.selection.main.head);
    return state.sliceDoc(from, to);
  },
  match(state) {
    const { from } = matchingBracket(state, state.selection.main.head);
    return `${state.sliceDoc(0, from)}▌${state.sliceDoc(from)}`;
  },
};

test.each(cases.map((each) => [each.id, each]))(
  "%s",
  async (_, { language, command, text, keys, expect: expected }) => {
    const start = text?.replace("▌", "‸") ?? expected.replace(/^ +/gm, "");
    expect(commands[command](await editor(language, start), keys)).toBe(expected);
  },
);
