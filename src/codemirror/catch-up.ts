import { forceParsing, language, syntaxTree } from "@codemirror/language";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import { TokenParser } from "./parser.js";

const SLICE_MS = 12;

/**
 * Scans up to the viewport in short slices whenever the tree ends before it. CodeMirror's own worker pauses for up to
 * half a second between slices, and does not wake for a tree that the parser ended early.
 */
export const catchUp = /* @__PURE__ */ ViewPlugin.define((view: EditorView) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const behind = (): boolean =>
    syntaxTree(view.state).length < view.viewport.to && view.state.facet(language)?.parser instanceof TokenParser;
  const work = (): void => {
    timer = undefined;
    if (behind()) forceParsing(view, view.viewport.to, SLICE_MS);
    update();
  };
  const update = (): void => {
    if (timer === undefined && behind()) timer = setTimeout(work);
  };
  update();
  return { update, destroy: () => clearTimeout(timer) };
});
