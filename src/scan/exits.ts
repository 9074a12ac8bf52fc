// Most of what stops the hot loop is settled within a few characters, and needs none of the general scanner's care.
import { unitIn } from "../bytes/units.js";
import { END_SHIFT, endNear, KIND_MASK, MAX_SPAN } from "../tree/node.js";
import { EMITS, FIRST_RESCAN, isFork, KIND_SHIFT, ROW_MASK } from "./entry.js";
import type { FusedTable } from "./fused.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";
import { type Lane, NEAR, output } from "./loop.js";
import type { Place } from "./places.js";

/** How far a fork may read where no other has read far. */
const FAR = 2048;

/**
 * Takes a lane's next character as the hot loop would: it works out the entry, follows a fork, and goes back for a
 * rescan and comes up again. Gives false where the general scanner must take over. It reads only the chunk at hand.
 */
export function passOne(fused: FusedTable, language: Language, input: Input, lane: Lane): boolean {
  const { text, offset } = input;
  const { units } = language;
  for (const to = lane.at + 1; lane.at < to;) {
    const { at } = lane;
    let entry = fused.entry(lane.row, units[unitIn(text, at - offset)]);
    let reach = at + 1;
    const limit = Math.min(input.end, at + (at < input.forkedTo ? NEAR : FAR));
    for (; reach < limit && isFork(entry); reach++)
      entry = fused.forks.next(entry, units[unitIn(text, reach - offset)]);
    if (reach > at + NEAR) input.forkedTo = reach;
    if ((entry & ROW_MASK) === 0) {
      if (entry & EMITS || isFork(entry)) return false;
      if (!goBack(fused, language, input, lane, (entry >>> KIND_SHIFT) - FIRST_RESCAN)) return false;
      lane.read(reach);
      continue;
    }
    // A token that goes on will read the next character anyway.
    if (reach > at + 2 - (entry & EMITS)) lane.read(reach);
    output[lane.count] = (at << END_SHIFT) | (entry >>> KIND_SHIFT);
    lane.count += entry & EMITS;
    lane.row = entry & ROW_MASK;
    lane.at++;
  }
  return true;
}

/** Puts a lane after the first character of its token, in the mode that a rule rescans in. A token does so once. */
function goBack(
  fused: FusedTable,
  language: Language,
  { text, offset, start }: Input,
  lane: Lane,
  rule: number,
): boolean {
  if (lane.rescanned === lane.count) return false;
  const last = output[lane.count - 1];
  const from = endNear(last, lane.at - MAX_SPAN);
  if (lane.at - from > NEAR || from <= start) return false;
  const before = language.units[unitIn(text, from - 1 - offset)];
  if (before === language.width) return false;
  const place = fused.kinds.boundaries[last & KIND_MASK] as Place;
  const row = fused.rescanRow(place, language.tables.behind[before], language.units[unitIn(text, from - offset)], rule);
  if (row === 0) return false;
  lane.rescanned = lane.count;
  lane.row = row;
  lane.at = from + 1;
  return true;
}
