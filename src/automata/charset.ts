import { EDGE } from "../tables/format.js";

/** A set of code points: the ascending bounds of half-open ranges, `[from, to, from, to, …]`. */
export type CharSet = readonly number[];

export const ANY: CharSet = [0, EDGE];
export const EDGE_SET: CharSet = [EDGE, EDGE + 1];

export function single(code: number): CharSet {
  return [code, code + 1];
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  const ranges: [number, number][] = [];
  for (const set of sets) for (let i = 0; i < set.length; i += 2) ranges.push([set[i], set[i + 1]]);
  ranges.sort((a, b) => a[0] - b[0]);
  const result: number[] = [];
  for (const [from, to] of ranges) {
    const last = result.length - 1;
    if (last > 0 && from <= result[last]) result[last] = Math.max(result[last], to);
    else result.push(from, to);
  }
  return result;
}

/** Everything below `end` that is not in the set. */
export function complement(set: CharSet, end: number = EDGE): CharSet {
  const result = set[0] === 0 ? set.slice(1) : [0, ...set];
  if (result[result.length - 1] === end) result.pop();
  else result.push(end);
  return result;
}

export function difference(set: CharSet, removed: CharSet): CharSet {
  return complement(union([complement(set), removed]));
}
