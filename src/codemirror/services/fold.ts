import type { EditorState } from "@codemirror/state";
import { foldAt } from "../../structure/folds.js";
import type { Range } from "../../tree/tree.js";
import { codeAt } from "./code.js";

export function fold(state: EditorState, lineStart: number, lineEnd: number): Range | null {
  const code = codeAt(state, lineEnd);
  if (!code) return null;
  const line = code.doc.lineAt(code.toText(lineEnd));
  const found = code.toDocument(line.to, true) === lineEnd && foldAt(code, line, state.tabSize);
  if (!found) return null;
  return {
    from: Math.max(lineStart, code.toDocument(found.from, true)),
    get to() {
      return code.toDocument(found.to, true);
    },
  };
}
