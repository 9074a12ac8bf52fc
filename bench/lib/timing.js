export function quantile(samples, fraction) {
  return samples.toSorted((a, b) => a - b)[Math.floor(fraction * (samples.length - 1))];
}

export function median(samples) {
  return quantile(samples, 0.5);
}

/**
 * The median milliseconds of each function, and what its last run returned. The functions take turns, so that a
 * slow spell of the machine falls on all of them. In a turn each runs once, or as often as fits in `turnMs`.
 */
export function race(functions, { warmUpTurns = 1, turns = 5, turnMs = 250 } = {}) {
  const entries = functions.map((run) => ({ run, samples: [], result: undefined }));
  for (let turn = -warmUpTurns; turn < turns; turn++) {
    for (const entry of entries) {
      // Each pays for its own garbage, not for that of the one before.
      globalThis.gc?.();
      const deadline = performance.now() + turnMs;
      do {
        const start = performance.now();
        entry.result = entry.run();
        if (turn >= 0) entry.samples.push(performance.now() - start);
      } while (performance.now() < deadline);
    }
  }
  return entries.map(({ samples, result }) => ({ ms: median(samples), result }));
}
