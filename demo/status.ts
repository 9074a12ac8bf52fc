import { EditorView } from "@codemirror/view";
import { tokenTree } from "relex/codemirror";
import { count, formatNumber, setText } from "./dom.js";

/** Keeps the footer up to date. */
export const statusLine = EditorView.updateListener.of(({ state }) => {
  const { doc } = state;
  const { head } = state.selection.main;
  const line = doc.lineAt(head);
  setText("position", `Line ${formatNumber(line.number)}, column ${formatNumber(head - line.from + 1)}`);

  const parts = [count(doc.length, "character"), count(doc.lines, "line")];
  const tree = tokenTree(state);
  if (tree?.validTo === doc.length) parts.push(count(tree.tokenCount, "token"));
  else if (tree) parts.push(`${Math.floor((100 * tree.validTo) / doc.length)}% scanned, the rest on demand`);
  setText("size", parts.join(" · "));
});
