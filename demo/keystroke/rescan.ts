import type { Transaction } from "@codemirror/state";
import type { Edit, Range, Text } from "relex";
import { tokenTree } from "relex/codemirror";
import { activeTokenizer } from "../tokenizer.js";
import { timeOf } from "./timing.js";

export interface Rescan {
  readonly ranges: readonly Range[];
  /** The characters that the tokenizer asked for. */
  readonly read: number;
  readonly time: number;
}

/** Characters are counted one by one up to here, and then in hundreds. */
const EXACT_COUNT = 10_000;
const CHUNK = 256;

/** Does the editor's work for an edit again, on its own. Undefined if the editor had not scanned as far as the edit. */
export function measureRescan({ startState, changes, newDoc }: Transaction, upTo: number): Rescan | undefined {
  const tree = tokenTree(startState);
  const edits: Edit[] = [];
  changes.iterChangedRanges((from, to, newFrom, newTo) => edits.push({ from, to, insertLength: newTo - newFrom }));
  if (!tree || tree.validTo < edits[0].from) return undefined;

  const tokenizer = startState.facet(activeTokenizer);
  const { length } = newDoc;
  const slice = (from: number, size: number): string => newDoc.sliceString(from, Math.min(from + size, length));
  let read = 0;
  const counted: Text = {
    length,
    chunk(from) {
      const chunk = slice(from, read < EXACT_COUNT ? 1 : 100);
      read += chunk.length;
      return chunk;
    },
  };
  const ranges = tokenizer.retokenize(tree, edits, counted, { upTo }).changed.map(({ from, to }) => ({ from, to }));
  const text: Text = { length, chunk: (from) => slice(from, CHUNK) };
  return { ranges, read, time: timeOf(() => tokenizer.retokenize(tree, edits, text, { upTo })) };
}
