const BATCHES = 3;
const BATCH_MS = 1;
const BUDGET_MS = 30;

/**
 * The time that `run` takes. Browsers round their clocks to 0.1 ms or more, so it is repeated in batches, and the best
 * batch counts, because a pause for garbage or for another program would dwarf a keystroke.
 */
export function timeOf(run: () => unknown): number {
  const deadline = performance.now() + BUDGET_MS;
  let best = batchMean(run);
  for (let batch = 1; batch < BATCHES && performance.now() < deadline; batch++) best = Math.min(best, batchMean(run));
  return best;
}

function batchMean(run: () => unknown): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    run();
    const elapsed = performance.now() - start;
    if (elapsed >= BATCH_MS) return elapsed / runs;
  }
}
