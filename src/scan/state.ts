// A state is the innermost place, which a token's kind names, and the rest, which a leaf's notes keep.
import { mix, mixText } from "../tree/hash.js";
import type { Place } from "./places.js";

/** Captured texts, by the number of their name. */
export type Captures = readonly (string | undefined)[];

export const NO_CAPTURES: Captures = [];

/** An entry of the mode stack that is not part of a place: a deep push, a push with a capture, or a hole's. */
export class Frame {
  /** The height of the whole stack just above this frame. */
  readonly depth: number;
  /** The place that the lowest frame returns to. */
  readonly lowest: Place;
  readonly hash: number;

  constructor(
    /** Where the scanner returns to. */
    readonly place: Place,
    readonly parent: Frame | null,
    /** What rules see above this frame. */
    readonly captures: Captures,
  ) {
    this.depth = (parent ? parent.depth : 0) + place.level.depth + 1;
    this.lowest = parent ? parent.lowest : place;
    let hash = mix(parent ? parent.hash : 0, place.id);
    captures.forEach((text = "", slot) => {
      if (text !== parent?.captures[slot]) hash = mixText(hash, text);
    });
    this.hash = hash;
  }
}

export type Queue = readonly { readonly mode: number; readonly captures: Captures }[];

/** A stack with modes that wait to be pushed upon it. */
export class Queued {
  constructor(
    readonly frame: Frame | null,
    readonly queue: Queue,
  ) {}
}

/** In embedded text. */
export class Within {
  constructor(
    /** Its place has the rules that end or interrupt the text. */
    readonly host: State,
    readonly inner: Kept,
    /** The end of the embedded text so far, where that is not the end of the host's. */
    readonly before: string | undefined,
    /** The number of open brackets, or -1 unless the text must be balanced to end. */
    readonly open: number,
  ) {}
}

/** In a hole. The state of the language that it interrupts is not known here. */
export class InHole {
  constructor(
    readonly inner: Kept,
    /** The hole ends when the stack is this high again. */
    readonly floor: number,
    /** How many embeddings it interrupts. */
    readonly interrupted: number,
  ) {}
}

/** All of a state but its innermost place, from the outermost language inwards. */
export type Kept = Frame | null | Queued | Within | InHole;

export class State {
  constructor(
    readonly place: Place,
    readonly kept: Kept,
  ) {}
}

export const wraps = (kept: unknown): kept is Within | InHole => kept instanceof Within || kept instanceof InHole;

export function embeddingsOf(kept: Kept): number {
  let count = 0;
  for (; wraps(kept); kept = kept.inner) count += kept instanceof InHole ? kept.interrupted : 1;
  return count;
}

export function sameState(a: State, b: State): boolean {
  return a.place === b.place && sameKept(a.kept, b.kept);
}

function sameKept(a: Kept, b: Kept): boolean {
  if (a === b) return true;
  if (a instanceof Frame && b instanceof Frame) return sameFrames(a, b);
  if (a instanceof InHole && b instanceof InHole) return a.floor === b.floor && sameKept(a.inner, b.inner);
  if (a instanceof Within && b instanceof Within) {
    return a.before === b.before && a.open === b.open && sameKept(a.inner, b.inner) && sameState(a.host, b.host);
  }
  if (!(a instanceof Queued && b instanceof Queued) || a.queue.length !== b.queue.length) return false;
  const same = a.queue.every(
    ({ mode, captures }, i) => mode === b.queue[i].mode && sameTexts(captures, b.queue[i].captures),
  );
  return same && sameFrames(a.frame, b.frame);
}

/** The hash makes a difference cheap to find, however deep it lies. */
function sameFrames(a: Frame | null, b: Frame | null): boolean {
  for (; a !== b; a = a.parent, b = b.parent) {
    if (!a || !b || a.hash !== b.hash || a.place !== b.place || !sameTexts(a.captures, b.captures)) return false;
  }
  return true;
}

function sameTexts(a: Captures, b: Captures): boolean {
  return a === b || (a.length === b.length && a.every((text, slot) => text === b[slot]));
}
