import { EditorState, type Extension, Prec } from "@codemirror/state";
import { settingsAt } from "../../structure/code.js";
import { isFence } from "../../structure/lists.js";
import { childComment } from "../../structure/tags.js";
import { codeAt } from "./code.js";

/** CodeMirror asks at the start of a selection's first line, and uses the answer for all of its lines. */
function commentData(state: EditorState, docPos: number, side: -1 | 0 | 1): Record<string, unknown>[] {
  const code = codeAt(state, docPos, side);
  if (!code) return [];
  const pos = code.toText(docPos);
  if (code.tokenizer.editor.fold?.includes("fences")) {
    const { doc } = code;
    const first = doc.lineAt(pos);
    const range = state.selection.ranges.find(({ from }) => code.toText(from) >= first.from);
    const reaches = range && code.toText(range.from) <= first.to;
    const last = reaches ? doc.lineAt(Math.max(pos, code.toText(range.to) - 1)) : first;
    // A block comment may go around whole fences, but a line comment would land on each line.
    let number = settingsAt(code, pos).lineComment ? first.number : last.number;
    while (number <= last.number && !isFence(code, doc.line(number))) number++;
    if (number <= last.number || isFence(code, first)) return [{ commentTokens: {} }];
  }
  const comment = childComment(code, pos);
  return comment ? [{ commentTokens: { block: { open: comment[0], close: comment[1] } } }] : [];
}

/** Comment marks that depend on the place. They come before those of an embedded language. */
export const comments: Extension = /* @__PURE__ */ (() => Prec.highest(EditorState.languageData.of(commentData)))();
