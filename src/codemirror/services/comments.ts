import { EditorState, type Extension, Prec } from "@codemirror/state";
import { type Code, indentOf, settingsAt, tokenizerAt } from "../../structure/code.js";
import { isFence } from "../../structure/lists.js";
import { childComment } from "../../structure/tags.js";
import { codeAt } from "./code.js";

/** A line that starts with a template's tag takes the template's comment, since the host's would leave the tag in force. */
function tagComment(code: Code, pos: number): readonly [string, string] | undefined {
  const { host, editor } = code.tokenizer;
  // A language with line comments, such as PHP, has its comments only within its tags.
  if (!host || editor.lineComment) return undefined;
  const line = code.doc.lineAt(pos);
  const inside = line.from + indentOf(line) + 1;
  return inside < line.to && tokenizerAt(code, inside) === code.tokenizer ? editor.blockComment : undefined;
}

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
  const comment = tagComment(code, pos) ?? childComment(code, pos);
  return comment ? [{ commentTokens: { block: { open: comment[0], close: comment[1] } } }] : [];
}

/** Comment marks that depend on the place. They come before those of an embedded language. */
export const comments: Extension = /* @__PURE__ */ (() => Prec.highest(EditorState.languageData.of(commentData)))();
