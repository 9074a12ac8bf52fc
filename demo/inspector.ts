import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { modeStack, type StackEntry, type Token } from "relex";
import { tokenTree } from "relex/codemirror";
import { scopedTokens } from "relex/textmate";
import { element, formatNumber, setText } from "./dom.js";
import { showExplanation } from "./explanation.js";
import { markLayer, type Mark } from "./marks.js";
import { activeTokenizer, grammarsOf } from "./tokenizer.js";

const MAX_TEXT = 60;
const MAX_MODES = 12;

/** On a boundary it is the token that starts there, and at the end of the text the last one. */
function inspected(state: EditorState): Token | undefined {
  return tokenTree(state)?.tokenAt(Math.min(state.selection.main.head, state.doc.length - 1));
}

function step(view: EditorView, direction: -1 | 1): boolean {
  const token = inspected(view.state);
  const neighbour = token && tokenTree(view.state)?.tokenAt(direction > 0 ? token.to : token.from - 1);
  if (!neighbour) return true;
  const text = view.state.sliceDoc(neighbour.from, Math.min(neighbour.to, neighbour.from + MAX_TEXT));
  view.dispatch({
    selection: { anchor: neighbour.from },
    scrollIntoView: true,
    effects: EditorView.announce.of(`${neighbour.role} ${text}`),
  });
  return true;
}

function visible(text: string): string {
  const shown = text.replace(/^ +| +$/g, (spaces) => "·".repeat(spaces.length));
  return shown.replaceAll("\n", "↵").replaceAll("\t", "→");
}

function describeModes(stack: readonly StackEntry[]): string[] {
  const lines = stack.map(({ language, mode, capture }, index) => {
    const below = stack[index - 1];
    const prefix = below && below.language !== language ? `${language}: ` : "";
    const captured = capture && capture !== below?.capture ? ` “${visible(capture.slice(0, MAX_TEXT))}”` : "";
    return `${below ? "› " : ""}${prefix}${mode}${captured}`;
  });
  return lines.length > MAX_MODES
    ? [`${formatNumber(lines.length - MAX_MODES)} more`, ...lines.slice(-MAX_MODES)]
    : lines;
}

function describeScopes(state: EditorState, { from, to }: Token): string[] {
  const { doc } = state;
  const text = { length: doc.length, chunk: (start: number) => doc.sliceString(start, start + 4096) };
  const [token] = scopedTokens(state.facet(activeTokenizer), tokenTree(state)!, text, from, to);
  return [...token.scopes, ...(token.capped ? ["(the line reached the cap on work)"] : [])];
}

function show(state: EditorState): void {
  const token = inspected(state);
  const native = grammarsOf.has(state.facet(activeTokenizer));
  setText("token-stack", native ? "Modes" : "Scopes");
  showExplanation(state, token && native ? Math.min(state.selection.main.head, token.to - 1) : undefined);
  if (!token) {
    setText("token-text", state.doc.length > 0 ? "Scanning…" : "No text");
    for (const id of ["token-role", "token-range", "token-lookahead", "token-modes"]) setText(id, "");
    return;
  }
  const { role, outer = [], from, to, lookahead } = token;
  const past = lookahead > state.doc.length ? "end of text" : `+${formatNumber(lookahead - to)}`;
  setText("token-text", visible(state.sliceDoc(from, Math.min(to, from + MAX_TEXT))));
  setText("token-role", [...outer, role].join(" › "));
  setText("token-range", `${formatNumber(from)}–${formatNumber(to)}`);
  setText("token-lookahead", `${formatNumber(lookahead)} (${past})`);
  const modes = native
    ? describeModes(modeStack(state.facet(activeTokenizer), tokenTree(state)!, from))
    : describeScopes(state, token);
  element("token-modes").replaceChildren(
    ...modes.map((textContent) => Object.assign(document.createElement("li"), { textContent })),
  );
}

function marks(state: EditorState): Mark[] {
  const token = inspected(state);
  if (!token || !state.selection.main.empty) return [];
  // A box around a line break would stretch across the editor.
  const line = state.doc.lineAt(state.selection.main.head);
  return [
    { from: Math.max(token.from, line.from), to: Math.min(token.to, line.to), className: "inspected" },
    { from: token.to, to: Math.min(token.lookahead, line.to), className: "lookahead" },
  ];
}

export const inspector: Extension = [
  EditorView.updateListener.of(({ state }) => show(state)),
  markLayer(marks),
  keymap.of([{ key: "F4", run: (view) => step(view, 1), shift: (view) => step(view, -1) }]),
];

export function setUpInspectorButtons(view: EditorView): void {
  element("token-previous").addEventListener("click", () => step(view, -1));
  element("token-next").addEventListener("click", () => step(view, 1));
}
