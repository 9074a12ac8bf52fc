import { ensureSyntaxTree, language } from "@codemirror/language";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { SLICE_MS } from "./pace.js";
import { TokenParser } from "./parser.js";

/** CodeMirror's own worker covers less than the first. The second bounds the memory spent on text nobody may look at. */
const LEAST = 100_000;
const MOST = 16_000_000;

/** Without idle callbacks, as in Safari, this pause between slices leaves most of the time to the page. */
const PAUSE_MS = 16;

/** Returns the way to call it off. */
function whenIdle(work: () => void): () => void {
  if (typeof requestIdleCallback === "function") {
    const request = requestIdleCallback(work);
    return () => cancelIdleCallback(request);
  }
  const timer = setTimeout(work, PAUSE_MS);
  return () => clearTimeout(timer);
}

/** Scans a large text that was just opened or pasted while the browser is idle, so that a jump finds it ready. */
export const readAhead = /* @__PURE__ */ ViewPlugin.define((view: EditorView) => {
  let cancel: (() => void) | undefined;
  const start = (added: number): void => {
    if (added > LEAST) cancel ??= whenIdle(work);
  };
  const work = (): void => {
    const { state } = view;
    cancel = undefined;
    if (!(state.facet(language)?.parser instanceof TokenParser)) return;
    if (!ensureSyntaxTree(state, Math.min(state.doc.length, MOST), SLICE_MS)) start(Infinity);
  };
  start(view.state.doc.length);
  return {
    update: ({ changes }: ViewUpdate) => changes.iterChangedRanges((_from, _to, from, to) => start(to - from)),
    destroy: () => cancel?.(),
  };
});
