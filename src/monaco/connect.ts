// The only file that goes past Monaco's public API. That API tells a provider neither the model nor the line, and has no
// way to recolour a line above an edit. A model that lacks these members is left to `Draft`, line by line.

import type { editor, IDisposable, languages } from "monaco-editor";
import type { Range } from "../tree/tree.js";
import type { Document } from "./document.js";
import { Place } from "./states.js";

interface Lines {
  readonly initialState: languages.IState;
  guessStartState(lineNumber: number): languages.IState;
  readonly store: {
    getStartState(lineNumber: number): languages.IState;
    invalidateEndStateRange(range: { startLineNumber: number; endLineNumberExclusive: number }): void;
  };
}

interface Backend {
  /** Made anew at each reset, which ends with `refreshAllVisibleLineTokens`. */
  readonly _tokenizer: Lines | null;
  todo_resetTokenization(): void;
  refreshAllVisibleLineTokens(): void;
  handleDidChangeContent(event: editor.IModelContentChangedEvent): void;
  /** Wakes the tokenizing in the background. */
  handleDidChangeAttached(): void;
}

const METHODS = [
  "todo_resetTokenization",
  "refreshAllVisibleLineTokens",
  "handleDidChangeContent",
  "handleDidChangeAttached",
] as const;

/** How far a jump scans at once. Beyond, the screen is coloured as if the text began there, until the scan arrives. */
const JUMP = { native: 20_000_000, textmate: 100_000 };

/** Has a model's lines coloured from `document` while its provider is the one that starts in `initial`. */
export function connect(document: Document, initial: languages.IState): IDisposable | undefined {
  const { model } = document;
  const backend = (model as { tokenization?: { tokens?: { get?(): Backend } } }).tokenization?.tokens?.get?.();
  if (!backend || METHODS.some((name) => typeof backend[name] !== "function")) return;
  const { refreshAllVisibleLineTokens, handleDidChangeContent } = backend;
  const ours = (): Lines | undefined => (backend._tokenizer?.initialState === initial ? backend._tokenizer : undefined);

  backend.refreshAllVisibleLineTokens = () => {
    const lines = ours();
    if (lines) {
      lines.store.getStartState = (lineNumber) => new Place(document, lineNumber);
      lines.guessStartState = (lineNumber) => {
        const { validTo, kinds } = document.tree;
        const near = document.lineStart(lineNumber) - validTo < (kinds.eachScope ? JUMP.textmate : JUMP.native);
        return near ? new Place(document, lineNumber) : initial;
      };
    }
    refreshAllVisibleLineTokens.call(backend);
  };

  // The public event comes too late: Monaco may ask for tokens before it, and merges several changes into one.
  backend.handleDidChangeContent = (event) => {
    let stale: Range[] = [];
    if (event.isFlush || event.isEolChange) document.restart();
    else stale = document.update(event.changes);
    if (event.isEolChange) stale = [{ from: 0, to: document.text.length }];
    handleDidChangeContent.call(backend, event);
    for (const { from, to } of stale) {
      ours()?.store.invalidateEndStateRange({
        startLineNumber: model.getPositionAt(from).lineNumber,
        endLineNumberExclusive: model.getPositionAt(to).lineNumber + 1,
      });
    }
    backend.handleDidChangeAttached();
  };

  // Without this, other lines than the cursor's would show their old colours until the page is idle.
  const listener = model.onDidChangeContent(() => backend.refreshAllVisibleLineTokens());
  backend.todo_resetTokenization();
  return {
    dispose() {
      listener.dispose();
      Object.assign(backend, { refreshAllVisibleLineTokens, handleDidChangeContent });
    },
  };
}
