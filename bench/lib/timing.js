export function quantile(samples, fraction) {
  return samples.toSorted((a, b) => a - b)[Math.floor(fraction * (samples.length - 1))];
}

export function median(samples) {
  return quantile(samples, 0.5);
}

/** What a function gives `race` if it keeps its own clock, as another process must. */
export class Timed {
  constructor(samples, result) {
    this.samples = samples;
    this.result = result;
  }
}

export function timed(run) {
  const start = performance.now();
  const result = run();
  return result instanceof Timed ? result : new Timed([performance.now() - start], result);
}

/**
 * The milliseconds of each function, and what its last run returned. The functions take turns, and the median of a
 * function's best turn counts: a shared machine has slow spells of a second or so, which fall unevenly.
 * In a turn each runs once, or as often as fits in `turnMs`. One that
 * has used up `budgetMs` sits out all further turns but the first counted one.
 */
export function race(functions, { warmUpTurns = 3, turns = 8, turnMs = 40, budgetMs = 1200 } = {}) {
  const entries = functions.map((run) => ({ run, ms: Infinity, result: undefined, spent: 0 }));
  for (let turn = -warmUpTurns; turn < turns; turn++) {
    for (const entry of entries) {
      if (turn !== 0 && entry.spent > budgetMs) continue;
      // Each pays for its own garbage, not for that of the one before. A full collection can discard optimized code.
      globalThis.gc?.({ type: "minor" });
      const start = performance.now();
      const times = [];
      do {
        const { samples, result } = timed(entry.run);
        entry.result = result;
        times.push(...samples);
      } while (performance.now() < start + turnMs);
      if (turn >= 0) entry.ms = Math.min(entry.ms, median(times));
      entry.spent += performance.now() - start;
    }
  }
  return entries.map(({ ms, result }) => ({ ms, result }));
}
