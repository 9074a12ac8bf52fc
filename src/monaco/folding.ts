import type { CancellationToken, languages } from "monaco-editor";
import { lineFoldAt, StringDoc } from "../structure/doc.js";
import type { Document } from "./document.js";

const SLICE_MS = 8;
const STEP = 4096;

/** Monaco wants all folds at once, after each pause in typing. They are found in slices, which the next key ends. */
export async function foldingRanges(
  document: Document,
  cancel: CancellationToken,
  commentKind: languages.FoldingRangeKind,
): Promise<languages.FoldingRange[] | undefined> {
  const { model, tokenizer } = document;
  const version = model.getVersionId();
  let deadline = performance.now() + SLICE_MS;
  const pause = async (): Promise<boolean> => {
    await new Promise((resolve) => setTimeout(resolve));
    deadline = performance.now() + SLICE_MS;
    return !cancel.isCancellationRequested && !model.isDisposed() && model.getVersionId() === version;
  };
  while (document.reach(document.tree.validTo + STEP).validTo < document.text.length) {
    if (performance.now() > deadline && !(await pause())) return;
  }
  const code = { tokenizer, tokens: document.tree, doc: new StringDoc(model.getValue()) };
  const { tabSize } = model.getOptions();
  const ranges: languages.FoldingRange[] = [];
  for (let line = 1; line < code.doc.lines; line++) {
    if (performance.now() > deadline && !(await pause())) return;
    const fold = lineFoldAt(code, line, tabSize);
    if (fold) ranges.push({ start: fold.start, end: fold.end, kind: fold.comment ? commentKind : undefined });
  }
  return ranges;
}
