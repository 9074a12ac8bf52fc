import type { Place } from "./places.js";

/** An entry of the mode stack that is not part of a place: a deep push, a push with a capture, or an embedding. */
export class Frame {
  /** The height of the whole stack just above this frame. */
  readonly depth: number;
  /** The innermost embedding at or below this frame. */
  readonly embedding: Frame | null;
  private readonly hash: number;

  constructor(
    /** Where the scanner returns to. For an embedding, the place whose rules are the terminator. */
    readonly place: Place,
    readonly parent: Frame | null,
    /** The captured text that rules see above this frame. */
    readonly capture: string,
    embeds: boolean,
  ) {
    this.depth = (parent ? parent.depth : 0) + place.level.depth + 1;
    this.embedding = embeds ? this : parent && parent.embedding;
    let hash = mix(parent ? parent.hash : 0, place.id);
    if (capture !== parent?.capture) for (let i = 0; i < capture.length; i++) hash = mix(hash, capture.charCodeAt(i));
    this.hash = hash;
  }

  /** The hash makes a difference cheap to find, however deep it lies. */
  static same(a: Frame | null, b: Frame | null): boolean {
    for (; a !== b; a = a.parent, b = b.parent) {
      if (!a || !b || a.hash !== b.hash || a.place !== b.place || a.capture !== b.capture) return false;
      if ((a.embedding === a) !== (b.embedding === b)) return false;
    }
    return true;
  }
}

function mix(hash: number, value: number): number {
  return (Math.imul(hash ^ (hash >>> 13), 0x2c1b3c6d) + value + 1) & 0x3fffffff;
}

/** Everything that the scanner carries from one token to the next. */
export class State {
  constructor(
    readonly place: Place,
    readonly frame: Frame | null,
  ) {}
}
