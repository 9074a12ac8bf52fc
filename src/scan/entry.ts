// An entry of the fused table is 32 bits. From the top: the kind of the token that ends before this character (12),
// the offset of the next row (19, and even), and whether a token does end here (1). An entry without a row leaves the
// loop. Row 0 is all zeros, so steps taken past such an entry stay without one.
export const EMITS = 1;
export const ROW_MASK = 0xffffe;
export const KIND_SHIFT = 20;

// Without a row, an entry that emits ends its token, if it has a kind, and leaves the rest to the general scanner. One
// that does not has a number in the place of a kind: that of a fork, or FIRST_RESCAN and that of a rule that rescans.
/** Not worked out yet. */
export const UNKNOWN = 0;
export const GENERAL = EMITS;
export const FIRST_RESCAN = 3072;

export function isFork(entry: number): boolean {
  return (entry & (ROW_MASK | EMITS)) === 0 && entry !== UNKNOWN && entry >>> KIND_SHIFT < FIRST_RESCAN;
}
