import type { Tokenizer } from "../retokenize/tokenizer.js";
import { Finger } from "../tree/search.js";
import type { TokenTree } from "../tree/tree.js";
import { keptIn } from "./kinds.js";
import { Place } from "./places.js";
import { Stack } from "./stack.js";
import { embeddingsOf, type State, Within, wraps } from "./state.js";
import { ownTokenizer, type TableTokenizer } from "./tokenizer.js";

export interface StackEntry {
  readonly language: string;
  readonly mode: string;
  /** The captured text without a name that the mode's rules see. */
  readonly capture: string;
}

/** The modes that are open before the token at `pos`, the outermost first. In a hole, the interrupted language has none. */
export function modeStack(tokenizer: Tokenizer, tree: TokenTree, pos: number): StackEntry[] {
  tokenizer.checkTree(tree);
  const { kinds, start } = ownTokenizer(tokenizer).engine;
  const finger = tree.root && new Finger(tree.root);
  for (pos = Math.min(pos, tree.validTo); finger && pos > 0;) {
    const leaf = finger.seek(pos - 1);
    const state = finger.base + leaf.end(finger.index) === pos && kinds.stateAfter(leaf, finger.index);
    if (state) return entriesOf(state);
    pos = finger.base + leaf.start(finger.index);
  }
  return entriesOf(start);
}

export function entriesOf({ place, kept }: State): StackEntry[] {
  if (wraps(kept))
    return [...(kept instanceof Within ? entriesOf(kept.host) : []), ...entriesOf({ place, kept: kept.inner })];
  const stack = new Stack();
  stack.load(place, kept);
  const entries: StackEntry[] = [];
  for (let { frame } = stack; ;) {
    const { language, below } = place.level;
    const { name, modes } = language.tables;
    entries.push({ language: name, mode: modes[place.mode].name, capture: frame?.captures[0] ?? "" });
    if (below instanceof Place) place = below;
    else if (frame) ({ place, parent: frame } = frame);
    else return entries.reverse();
  }
}

/** The tokenizer of the innermost language at a position. Both ends of embedded text count as inside it. */
export function languageAt(tokenizer: Tokenizer, tree: TokenTree, pos: number): Tokenizer {
  tokenizer.checkTree(tree);
  if (!tokenizer.mixed) return tokenizer;
  const { kinds, start } = ownTokenizer(tokenizer).engine;
  let { place } = start;
  pos = Math.min(pos, tree.validTo);
  if (tree.root && pos > 0) {
    const finger = new Finger(tree.root);
    const leaf = finger.seek(pos - 1);
    const kind = leaf.kind(finger.index);
    const atEnd = finger.base + leaf.end(finger.index) === pos;
    const state = atEnd && kinds.stateAfter(leaf, finger.index);
    // Where a hole cuts a token, both its sides count as the inner language's.
    const after = atEnd && !kinds.waits[kind] && pos < tree.validTo;
    if (!state) return languageOf(tokenizer, after ? finger.seek(pos).kind(finger.index) : kind);
    place = state.place;
  }
  let language = place.level.language.linked as TableTokenizer;
  while (place.level.below === "host" && language.host) language = language.host;
  return language;
}

/** The tokenizer whose rule made a token. */
export function languageOf(tokenizer: Tokenizer, kind: number): Tokenizer {
  return ownTokenizer(tokenizer).engine.kinds.looks[kind].language.linked as TableTokenizer;
}

/** How many embeddings are open in a state that a leaf keeps, interrupted ones too. */
export function embeddingsIn(noted: unknown): number {
  return embeddingsOf(keptIn(noted));
}
