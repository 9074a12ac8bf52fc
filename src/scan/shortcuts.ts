// A token of megabytes would be read whole at each keystroke inside it. So its leaf keeps marks, each a position and
// the hot loop's row there. Between two marks that no edit comes near, the loop would go from the one row to the other
// again, so a rescan that arrives in the first row skips the text.
import type { OldLeaf } from "../retokenize/engine.js";
import type { TreeBuilder } from "../tree/builder.js";

/** The least distance between marks. */
export const STRIDE = 4096;

export interface Shortcut {
  readonly from: number;
  readonly row: number;
  readonly to: number;
  readonly toRow: number;
}

/** The shortcuts through an old leaf, the last first. A token may see `margin` units to either side of where it is. */
export function shortcutsThrough({ leaf: { marks }, base, edits, next, shift }: OldLeaf, margin: number): Shortcut[] {
  const shortcuts: Shortcut[] = [];
  for (let i = 0; marks && i + 2 < marks.length; i += 2) {
    const from = base + marks[i];
    const to = base + marks[i + 2];
    for (; edits[next]?.to < from - margin; next++)
      shift += edits[next].insertLength - (edits[next].to - edits[next].from);
    if (!(edits[next]?.from <= to + margin))
      shortcuts.push({ from: from + shift, row: marks[i + 1], to: to + shift, toRow: marks[i + 3] });
  }
  return shortcuts.reverse();
}

/** Within a long token that began at `from`, takes the shortcuts at `at` and leaves marks. Gives the position after them. */
export function skip(
  builder: TreeBuilder,
  shortcuts: Shortcut[],
  registers: { row: number },
  from: number,
  at: number,
): number {
  if (builder.marks[0] <= from) builder.marks = [];
  for (;;) {
    if (!(at - builder.marks[builder.marks.length - 2] < STRIDE)) builder.marks.push(at, registers.row);
    while (shortcuts.length > 0 && shortcuts[shortcuts.length - 1].from < at) shortcuts.pop();
    const shortcut = shortcuts.at(-1)?.from === at ? shortcuts.pop() : undefined;
    if (shortcut?.row !== registers.row) return at;
    at = shortcut.to;
    registers.row = shortcut.toRow;
  }
}
