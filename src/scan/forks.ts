// Most lookaheads are decided within a few characters, and need none of the general scanner's care.
import { DEAD, startFor } from "../tables/format.js";
import { type FusedTable, isFork } from "./fused.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";
import { KIND_SHIFT } from "./loop.js";
import { CHECKPOINT } from "./memo.js";

/**
 * The entry that a fork comes to for the character at `at`, with `input.reach` set to how far that read. It is a fork
 * still if a lookaround is long, nested, or meets an astral character or the end of the chunk.
 */
export function followForks(fused: FusedTable, language: Language, input: Input, entry: number, at: number): number {
  const { text, offset } = input;
  const { units, width } = language;
  const { next, accept, behind } = language.tables;
  const from = at - offset;
  const limit = Math.min(input.end - offset, from + CHECKPOINT);
  const charClass = units[text.charCodeAt(from)];
  input.reach = at + 1;
  while (isFork(entry)) {
    const { starts, back, yes, no } = fused.forks[entry >>> KIND_SHIFT];
    const before = starts.length === 1 ? 0 : at > input.start ? units[text.charCodeAt(from - 1)] : width;
    if (back || before === width) return entry;
    let state = startFor(starts, behind[before]);
    let holds = false;
    let index = from;
    do {
      const own = index < limit ? units[text.charCodeAt(index++)] : width;
      if (own === width) return entry;
      holds ||= accept[state * width + own] > 1;
      state = next[state * width + own];
    } while (state > DEAD);
    if (state < DEAD) return entry;
    input.reach = Math.max(input.reach, index + offset);
    entry = fused.entry(holds ? yes : no, charClass);
  }
  return entry;
}
