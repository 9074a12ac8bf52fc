// What retokenizing needs of an engine. A state is whatever the engine carries from one token to the next. It is kept
// in the tree, partly in a token's kind and partly in a leaf's notes, and nothing outside the engine looks into it.
import type { TreeBuilder } from "../tree/builder.js";
import type { KindTable, Leaf } from "../tree/node.js";
import type { Edit } from "./edits.js";
import type { Window } from "./window.js";

export interface Engine<State = unknown> {
  readonly kinds: KindTable;
  readonly start: State;
  /** How many UTF-16 units before a token may decide it. */
  readonly behind: number;
  /** A scanner that adds the tokens of `text` to `builder`. */
  scanner(text: Window, builder: TreeBuilder): Scanner<State>;
  /** The state after a token, or null where no scan can start. */
  stateAfter(leaf: Leaf, index: number): State | null;
  /** The sealed stretch that a state lies in, if any. */
  sealOf?(state: State): Seal | undefined;
}

/**
 * Tells whether the boundary after a token lies in a sealed stretch: one of which the tokens around it depend only on
 * where and how it ends. A scan may start within it, but holds only if it meets the old tokens before the stretch ends.
 */
export type Seal = (leaf: Leaf, index: number) => boolean;

/** The old leaf at a restart, which lies at `base`. `shift` is what the edits before `edits[next]` add. */
export interface OldLeaf {
  readonly leaf: Leaf;
  readonly base: number;
  readonly edits: readonly Edit[];
  readonly next: number;
  readonly shift: number;
}

export interface Scanner<State = unknown> {
  /** Goes on from the builder's end in a state. */
  restart(state: State, old?: OldLeaf): void;
  /** Adds tokens up to the first place at or after `until` where a scan can start, or to the end of the text. */
  scan(until: number): void;
  isIn(state: State): boolean;
  /** Whether the scan began in a sealed stretch and has stopped at its end. */
  readonly escaped?: boolean;
}
