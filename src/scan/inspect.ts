import { Finger } from "../tree/search.js";
import type { TokenTree } from "../tree/tree.js";
import { type Frame, State } from "./frames.js";
import type { Place } from "./places.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { ownTokenizer, type TableTokenizer } from "./tokenizer.js";

export interface StackEntry {
  readonly language: string;
  readonly mode: string;
  /** The captured text that the mode's rules see. */
  readonly capture: string;
}

/** The modes that are open before the token at `pos`, the outermost first. */
export function modeStack(tokenizer: Tokenizer, tree: TokenTree, pos: number): StackEntry[] {
  const stack: StackEntry[] = [];
  let { place, frame } = stateNear(tokenizer, tree, pos, -1);
  for (;;) {
    const { language, below } = place.level;
    stack.push({
      language: language.tables.name,
      mode: language.tables.modes[place.mode].name,
      capture: frame?.capture ?? "",
    });
    if (below && below !== "frame") place = below;
    else if (frame) ({ place, parent: frame } = frame);
    else return stack.reverse();
  }
}

/** The tokenizer of the innermost language at a position. Both ends of embedded text count as inside it. */
export function languageAt(tokenizer: Tokenizer, tree: TokenTree, pos: number): Tokenizer {
  const { place, frame } = stateNear(tokenizer, tree, pos, 1);
  // The token that opens embedded text leaves the scanner in the inner language, but is the host's.
  const opener = place.fresh && pos < tree.validTo && tree.cursor(pos).from < pos;
  const owner: Place = opener ? frame!.place : place;
  return owner.level.language.linked as TableTokenizer;
}

/** The state at `pos` if that is a boundary between matches, else at the nearest one in a direction. */
function stateNear(tokenizer: Tokenizer, tree: TokenTree, pos: number, direction: -1 | 1): State {
  tokenizer.checkTree(tree);
  const { kinds, start } = ownTokenizer(tokenizer).engine;
  pos = Math.min(pos, tree.validTo);
  const finger = tree.root && new Finger(tree.root);
  while (finger && pos > 0) {
    const leaf = finger.seek(pos - 1);
    const end = finger.base + leaf.end(finger.index);
    const state = end === pos || direction > 0 ? kinds.stateAfter(leaf, finger.index) : null;
    if (state) return state;
    pos = direction > 0 ? end + 1 : finger.base + leaf.start(finger.index);
  }
  return start;
}

/** The tokenizer whose rule made a token, which starts at `pos`. */
export function languageOf(tokenizer: Tokenizer, tree: TokenTree, kind: number, pos: number): Tokenizer {
  let owner = ownTokenizer(tokenizer).engine.kinds.places[kind];
  if (typeof owner === "string" || owner.fresh) {
    const { place, frame } = stateNear(tokenizer, tree, pos + 1, 1);
    owner = place.fresh ? frame!.place : place;
  }
  return owner.level.language.linked as TableTokenizer;
}

/** How many embeddings are open in a state that a leaf keeps. */
export function embeddingsIn(kept: unknown): number {
  let count = 0;
  for (let frame = kept instanceof State ? kept.frame : (kept as Frame | null); frame?.embedding; count++) {
    frame = frame.embedding.parent;
  }
  return count;
}
