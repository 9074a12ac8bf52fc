import { EDGE } from "../tables/format.js";
import { type CharSet, EDGE_SET } from "./charset.js";
import { LimitError, spend } from "./limits.js";
import type { Nfa } from "./nfa.js";

const MAX_CLASSES = 8000;

/** The classes in a set, as a flag for each class and as a list. */
export interface Members {
  readonly has: Uint8Array;
  readonly classes: readonly number[];
}

/** Splits Unicode into classes of characters that no pattern tells apart. Class 0 is EDGE. */
export class Alphabet {
  readonly size: number;
  readonly all: readonly number[];
  /** The first code point of each range, ascending from 0 to EDGE, and the class of that range. */
  readonly bounds: number[] = [];
  readonly classes: number[] = [];
  /** The group of each class, where two classes share a group if no lookbehind tells them apart. */
  readonly behind: number[];
  /** One class of each such group. */
  readonly behindSamples: number[] = [];
  private readonly members = new Map<CharSet, Members>();

  constructor(automata: Iterable<Nfa>) {
    const sets = new Set<CharSet>([EDGE_SET]);
    const behindSets = new Set<CharSet>();
    for (const { nodes } of automata) {
      for (const node of nodes) {
        if ("set" in node) sets.add(node.set);
        if (node.type === "before") behindSets.add(node.set);
      }
    }
    const keys = new Map([...sets].map((set) => [set, set.join()]));
    const distinct = new Map([...keys].map(([set, key]) => [key, set]));
    const edges = new Set([0]);
    for (const set of distinct.values()) set.forEach((bound) => edges.add(bound));
    const bounds = Int32Array.from(edges).sort();
    const indexOf = new Map<number, number>();
    bounds.forEach((bound, index) => indexOf.set(bound, index));
    const eachRange = (set: CharSet, visit: (index: number) => void): void => {
      for (let i = 0; i < set.length; i += 2) {
        for (let index = indexOf.get(set[i])!; bounds[index] < set[i + 1]; index++) visit(index);
      }
    };
    if (distinct.size > MAX_CLASSES * 2) throw tooManyClasses();

    const ids = new Int32Array(bounds.length - 1);
    let fresh = 0;
    for (const set of distinct.values()) {
      const split = new Map<number, number>();
      spend(set.length + (bounds.length >> 1));
      eachRange(set, (index) => {
        if (!split.has(ids[index])) split.set(ids[index], ++fresh);
        ids[index] = split.get(ids[index])!;
      });
    }
    const numbers = new Map([[ids[indexOf.get(EDGE)!], 0]]);
    ids.forEach((id, index) => {
      if (!numbers.has(id)) numbers.set(id, numbers.size);
      ids[index] = numbers.get(id)!;
      if (index > 0 && ids[index - 1] === ids[index]) return;
      this.bounds.push(bounds[index]);
      this.classes.push(ids[index]);
    });
    this.size = numbers.size;
    if (this.size > MAX_CLASSES) throw tooManyClasses();

    this.all = [...numbers.values()];
    const byKey = new Map<string, Members>();
    for (const [key, set] of distinct) {
      const has = new Uint8Array(this.size);
      eachRange(set, (index) => (has[ids[index]] = 1));
      byKey.set(key, { has, classes: this.all.filter((charClass) => has[charClass]) });
    }
    for (const [set, key] of keys) this.members.set(set, byKey.get(key)!);

    const tested = [...new Set([...behindSets].map((set) => this.membersOf(set)))];
    const groups = new Map<string, number>();
    this.behind = Array.from({ length: this.size }, (_, charClass) => {
      const key = tested.map(({ has }) => has[charClass]).join("");
      if (!groups.has(key)) groups.set(key, this.behindSamples.push(charClass) - 1);
      return groups.get(key)!;
    });
  }

  /** For a set of one of the automata. */
  membersOf(set: CharSet): Members {
    return this.members.get(set)!;
  }

  /** The characters of a class. */
  setOf(charClass: number): CharSet {
    return this.bounds.flatMap((from, i) =>
      this.classes[i] === charClass ? [from, this.bounds[i + 1] ?? from + 1] : [],
    );
  }
}

function tooManyClasses(): LimitError {
  return new LimitError(`the rules tell more than ${MAX_CLASSES} groups of characters apart`);
}
