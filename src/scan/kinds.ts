import type { Head } from "../tables/format.js";
import { KIND_MASK, type KindTable, type Leaf } from "../tree/node.js";
import type { Look } from "./looks.js";
import { Place } from "./places.js";
import { type Kept, State } from "./state.js";

/** Distinct roles of a tokenizer and the languages that it embeds. Each may need two kinds that name no place. */
const MAX_ROLES = 30_000;

/**
 * What lies at a token's end. A scan can start only at a place. "piece" is within a match. "waiting" is a piece that
 * depends on more text than it says, and so stands or falls with the tokens up to the next place.
 */
export type Boundary = Place | "piece" | "waiting";

/**
 * Numbers the kinds of tokens as they are first met. A kind is a look and the place that the token leaves the scanner
 * in, so the tree records the state at every boundary at no cost; the rest of the state is in the leaf's notes.
 */
export class Kinds implements KindTable {
  readonly roles: string[] = [];
  readonly outers: (readonly string[] | undefined)[] = [];
  readonly waits: boolean[] = [];
  readonly looks: Look[] = [];
  /** "noted": the token's note holds the whole State, as that of a gap does. */
  readonly boundaries: (Boundary | "noted")[] = [];
  private readonly room: number;

  constructor(
    languages: readonly Head[],
    private readonly root: Look,
    readonly slack: number,
  ) {
    const roles = new Set(["none", ""]);
    for (const head of languages) for (const role of head.roles) roles.add(role);
    if (roles.size > MAX_ROLES + 2)
      throw new RangeError(`A tokenizer and its languages can have at most ${MAX_ROLES} roles`);
    this.room = KIND_MASK - 2 * roles.size;
    this.define(root, "noted");
  }

  /** Once the numbers run out, a token keeps its role alone, and its place goes into a note. */
  of(look: Look, boundary: Boundary): number {
    let kind = look.kinds.get(boundary);
    if (kind !== undefined) return kind;
    let own: Boundary | "noted" = boundary;
    if (this.roles.length >= this.room) {
      look = this.root.with(look.role);
      own = boundary instanceof Place ? "noted" : "piece";
    }
    kind = look.kinds.get(own);
    if (kind === undefined) look.kinds.set(own, (kind = this.define(look, own)));
    return kind;
  }

  private define(look: Look, boundary: Boundary | "noted"): number {
    this.outers.push(look.roles.length > 1 ? Object.freeze(look.roles.slice(0, -1)) : undefined);
    this.waits.push(boundary === "waiting");
    this.looks.push(look);
    this.boundaries.push(boundary);
    return this.roles.push(look.role) - 1;
  }

  /** The state after a token, or null where no scan can start. */
  stateAfter(leaf: Leaf, index: number): State | null {
    const boundary = this.boundaries[leaf.kind(index)];
    if (boundary === "noted") return leaf.stateAfter(index) as State;
    return boundary instanceof Place ? new State(boundary, keptIn(leaf.stateAfter(index))) : null;
  }
}

export function keptIn(noted: unknown): Kept {
  return noted instanceof State ? noted.kept : (noted as Kept);
}
