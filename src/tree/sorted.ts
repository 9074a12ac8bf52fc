/** The index of the last number of an ascending list that is at most `value`, or 0 if there is none. */
export function lastAtMost(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] > value) high = middle - 1;
    else low = middle;
  }
  return low;
}
