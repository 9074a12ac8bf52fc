const SAMPLE_MS = 2;

/** The mean time of `run`. Browsers round their clocks to 0.1 ms or more, so it is repeated until that hardly matters. */
export function meanTime(run: () => unknown): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    run();
    const elapsed = performance.now() - start;
    if (elapsed >= SAMPLE_MS) return elapsed / runs;
  }
}
