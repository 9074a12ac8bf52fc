import { KIND_MASK, type Leaf } from "../tree/node.js";
import { type Frame, State } from "./frames.js";
import type { Place } from "./places.js";
import type { Tables } from "../tables/format.js";

/** Distinct roles of a tokenizer and the languages that it embeds. Each may need two kinds that name no place. */
const MAX_ROLES = 30_000;

/**
 * Numbers the kinds of tokens as they are first met. A kind is a role and the place that the token leaves the scanner
 * in, so the tree records the state at every boundary at no cost; the frame is the state in the leaf's notes.
 */
export class Kinds {
  readonly roles: string[] = ["none"];
  readonly outers: (readonly string[] | undefined)[] = [];
  /** "piece": the token ends inside a match. "noted": its note holds the whole State, as that of a gap does. */
  readonly places: (Place | "piece" | "noted")[] = ["noted"];
  private readonly placeless = { piece: new Map<string, number>(), noted: new Map<string, number>() };
  private readonly room: number;

  constructor(
    languages: readonly Tables[],
    readonly slack: number,
  ) {
    const roles = new Set(["none", "", ...languages.flatMap(({ rules }) => rules.map(({ role }) => role))]);
    if (roles.size > MAX_ROLES + 2)
      throw new RangeError(`A tokenizer and its languages can have at most ${MAX_ROLES} roles`);
    this.room = KIND_MASK - 2 * roles.size;
  }

  /** Once the numbers run out, a place gets the role's "noted" kind. */
  of(role: string, place: Place | "piece" | "noted"): number {
    const known = typeof place === "string" ? this.placeless[place] : place.kinds;
    let kind = known.get(role);
    if (kind === undefined) {
      if (typeof place !== "string" && this.roles.length >= this.room) return this.of(role, "noted");
      known.set(role, (kind = this.roles.push(role) - 1));
      this.places.push(place);
    }
    return kind;
  }

  /** The state after a token, or null inside a match. */
  stateAfter(leaf: Leaf, index: number): State | null {
    const place = this.places[leaf.kind(index)];
    if (place === "piece") return null;
    const noted = leaf.stateAfter(index) as State | Frame | null;
    if (place === "noted") return noted as State;
    return new State(place, noted instanceof State ? noted.frame : noted);
  }
}
