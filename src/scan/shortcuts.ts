// A token of megabytes would be read whole at each keystroke inside it. So its leaf keeps marks, each a position and
// the hot loop's row there. Between two marks that no edit comes near, the loop would go from the one row to the other
// again, so a rescan that arrives in the first row skips the text.
import type { OldLeaf } from "../retokenize/engine.js";

/** The least distance between marks. */
export const STRIDE = 4096;

/** A lookahead within a token may see this far to either side. */
const MARGIN = 2;

export interface Shortcut {
  readonly from: number;
  readonly row: number;
  readonly to: number;
  readonly toRow: number;
}

/** The shortcuts through an old leaf, the last first. */
export function shortcutsThrough({ leaf: { marks }, base, edits, next, shift }: OldLeaf): Shortcut[] {
  const shortcuts: Shortcut[] = [];
  for (let i = 0; marks && i + 2 < marks.length; i += 2) {
    const from = base + marks[i];
    const to = base + marks[i + 2];
    for (; edits[next]?.to < from - MARGIN; next++)
      shift += edits[next].insertLength - (edits[next].to - edits[next].from);
    if (!(edits[next]?.from <= to + MARGIN))
      shortcuts.push({ from: from + shift, row: marks[i + 1], to: to + shift, toRow: marks[i + 3] });
  }
  return shortcuts.reverse();
}
