import { EDGE } from "../tables/format.js";

/** A set of code points: the ascending bounds of half-open ranges, `[from, to, from, to, …]`. */
export type CharSet = readonly number[];

export const ANY: CharSet = [0, EDGE];
export const EDGE_SET: CharSet = [EDGE, EDGE + 1];

export function single(code: number): CharSet {
  return [code, code + 1];
}

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length < 2) return sets[0] ?? [];
  const half = sets.length >> 1;
  const a = union(sets.slice(0, half));
  const b = union(sets.slice(half));
  const result: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const takesA = j === b.length || (i < a.length && a[i] < b[j]);
    const from = takesA ? a[i++] : b[j++];
    const to = takesA ? a[i++] : b[j++];
    const last = result.length - 1;
    if (last < 0 || from > result[last]) result.push(from, to);
    else if (to > result[last]) result[last] = to;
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
