const scale = Number(process.env.RELEX_FUZZ ?? 1);

/** Time limit for a property test, in milliseconds. */
export const FUZZ_TIMEOUT = 60_000 * scale;

/**
 * Parameters for `fc.assert`. Runs are seeded, so the suite is repeatable. RELEX_FUZZ=50 makes fifty times as many
 * runs from a random seed, and RELEX_SEED repeats the seed that a failure printed.
 */
export function runs(count: number): { numRuns: number; seed: number } {
  const seed = process.env.RELEX_SEED ?? (process.env.RELEX_FUZZ ? Math.floor(Math.random() * 2 ** 31) : 1998);
  return { numRuns: Math.ceil(count * scale), seed: Number(seed) };
}

/** Every place in a JSON value that a mutation can write to, as its owner and its key. */
export function slots(value, found = []) {
  if (typeof value !== "object" || !value) return found;
  for (const key of Object.keys(value)) {
    found.push([value, key]);
    slots(value[key], found);
  }
  return found;
}
