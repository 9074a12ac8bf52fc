import { ensureSyntaxTree, language, syntaxTree } from "@codemirror/language";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { SLICE_MS } from "./pace.js";
import { TokenParser } from "./parser.js";

/**
 * Scans up to the viewport in short slices whenever the tree ends before it. CodeMirror's own worker pauses for up to
 * half a second between slices, and does not wake for a tree that the parser ended early.
 */
export const catchUp = /* @__PURE__ */ ViewPlugin.define((view: EditorView) => {
  let cancel: (() => void) | undefined;
  const behind = (): boolean =>
    syntaxTree(view.state).length < view.viewport.to && view.state.facet(language)?.parser instanceof TokenParser;
  const work = (): void => {
    cancel = undefined;
    // An empty transaction publishes the tree. Until it reaches the viewport there is nothing to show.
    if (behind() && ensureSyntaxTree(view.state, view.viewport.to, SLICE_MS)) view.dispatch({});
    update();
  };
  const update = (): void => {
    if (!cancel && behind()) cancel = soon(work);
  };
  update();
  return { update, destroy: () => cancel?.() };
});

/** Runs `work` in a task of its own, and gives a way to call that off. Chained timers would each wait 4 ms. */
function soon(work: () => void): () => void {
  if (typeof MessageChannel === "undefined") {
    const timer = setTimeout(work);
    return () => clearTimeout(timer);
  }
  const { port1, port2 } = new MessageChannel();
  const cancel = (): void => {
    port1.onmessage = null;
    port1.close();
  };
  port1.onmessage = () => {
    cancel();
    work();
  };
  port2.postMessage(null);
  return cancel;
}
