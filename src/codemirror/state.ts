import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { IterMode, type SyntaxNode } from "@lezer/common";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Token, TokenTree } from "../tree/tree.js";
import { snapshotProp } from "./snapshot.js";

/** A stretch of the document that one tokenizer reads: all of it, or a block of code in another language. */
export interface Region {
  readonly tokenizer: Tokenizer;
  /** In positions of the region's own text, which leaves out the outer language's gaps. It may end before the text. */
  readonly tokens: TokenTree;
  /** Holds the tokens of the same text that reach furthest. Whoever scans further leaves them here. */
  readonly ahead: { furthest: TokenTree };
  /** The text, if it was put together from several ranges. */
  readonly joined: string | undefined;
  /** A position in a gap, or outside the region, goes to the nearest one in the text. */
  toText(pos: number): number;
  /** Where a gap lies at `pos`, an end stays before it and a start goes after it. */
  toDocument(pos: number, isEnd: boolean): number;
}

/**
 * The tokens behind `syntaxTree(state)`, or undefined if the editor's language is not relex's. They cover as much as
 * the syntax tree does. `changed` is what was scanned to make them: after an edit, the rescanned ranges.
 */
export function tokenTree(state: EditorState): TokenTree | undefined {
  return syntaxTree(state).prop(snapshotProp)?.tokens;
}

/**
 * The token at a position; on a boundary, the one that starts there. It is in positions of the document, also where
 * relex is nested in another language. Undefined where the text is another parser's, or is not scanned yet.
 */
export function tokenAt(state: EditorState, pos: number): Token | undefined {
  const region = regionAt(state, pos, 1);
  if (!region) return undefined;
  const at = region.toText(pos);
  const token = region.toDocument(at, false) === pos ? region.tokens.tokenAt(at) : undefined;
  return (
    token && {
      ...token,
      from: region.toDocument(token.from, false),
      to: region.toDocument(token.to, true),
      lookahead: region.toDocument(token.lookahead, true),
    }
  );
}

/** The region in force at a position, found as `Language.isActiveAt` finds the language. */
export function regionAt(state: EditorState, pos: number, side: -1 | 0 | 1 = -1): Region | undefined {
  let top = syntaxTree(state).topNode;
  const mode = IterMode.ExcludeBuffers | IterMode.EnterBracketed;
  // No other parser is ever mounted in a tree of ours.
  for (let node: SyntaxNode | null = top; node && !top.tree?.prop(snapshotProp);) {
    node = node.enter(pos, side, mode);
    if (node?.type.isTop) top = node;
  }
  const snapshot = top.tree?.prop(snapshotProp);
  if (!snapshot) return undefined;
  const { tokenizer, tokens, map } = snapshot;
  const shift = top.from - map.ranges[0].from;
  return {
    tokenizer,
    tokens,
    ahead: snapshot,
    joined: snapshot.joined,
    toText: (at) => map.toText(at - shift),
    toDocument: (at, isEnd) => map.toDocument(at, isEnd) + shift,
  };
}
