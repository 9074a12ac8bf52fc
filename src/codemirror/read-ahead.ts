import { ensureSyntaxTree, language } from "@codemirror/language";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { SLICE_MS } from "./pace.js";
import { TokenParser } from "./parser.js";

/** CodeMirror's own worker covers less than the first. The second bounds the memory spent on text nobody may look at. */
const LEAST = 100_000;
const MOST = 16_000_000;

/** Scans a large text that was just opened or pasted while the browser is idle, so that a jump finds it ready. */
export const readAhead = /* @__PURE__ */ ViewPlugin.define((view: EditorView) => {
  let request: number | undefined;
  const start = (added: number): void => {
    if (added > LEAST && typeof requestIdleCallback === "function") request ??= requestIdleCallback(work);
  };
  const work = (): void => {
    const { state } = view;
    request = undefined;
    if (!(state.facet(language)?.parser instanceof TokenParser)) return;
    if (!ensureSyntaxTree(state, Math.min(state.doc.length, MOST), SLICE_MS)) start(Infinity);
  };
  start(view.state.doc.length);
  return {
    update: ({ changes }: ViewUpdate) => changes.iterChangedRanges((_from, _to, from, to) => start(to - from)),
    destroy: () => request !== undefined && cancelIdleCallback(request),
  };
});
