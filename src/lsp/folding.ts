import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Text } from "../retokenize/window.js";
import { allFolds } from "../structure/doc.js";
import type { TokenTree } from "../tree/tree.js";
import { docOf } from "./positions.js";

/** Whole lines, counted from 0, which every client can fold. */
export interface FoldingRange {
  startLine: number;
  endLine: number;
  kind?: "comment";
}

export function foldingRanges(tokenizer: Tokenizer, tree: TokenTree, text: Text, tabSize = 4): FoldingRange[] {
  if (!Number.isInteger(tabSize) || tabSize < 1) throw new RangeError("tabSize must be a whole number from 1");
  const doc = docOf(tree, text);
  return allFolds({ tokenizer, tokens: tokenizer.resume(tree, text), doc }, tabSize).map(({ start, end, comment }) => ({
    startLine: start - 1,
    endLine: end - 1,
    ...(comment && { kind: "comment" }),
  }));
}
