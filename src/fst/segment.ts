import { unitIn } from "../bytes/units.js";
import { BOUND, DROP, type Matrix, NO_ARC, OTHER, PAIRED } from "./matrix.js";

/** `sentence` counts from 0, and skips no number. */
export type Emit = (from: number, to: number, sentence: number) => void;

const END_OF_TEXT = "\x04";

/** After this many bounds at one position the net is taken to be in a cycle of them, and to have no bound there. */
const MAX_BOUNDS = 16;

// Falling back reads text again, which alone would be quadratic. So a run that went far past its last bound leaves its
// state at each checkpoint, and a later run that gets there in the same state knows that no bound is ahead.
const CHECKPOINT_SHIFT = 6;
const CHECKPOINT = 1 << CHECKPOINT_SHIFT;

/** Cuts a text into tokens under Datok's conventions, and gives the number of characters that it read to do so. */
export function segment(matrix: Matrix, text: string, emit: Emit): number {
  const { cells, units, columns } = matrix;
  const hopeless = new Map<number, number[]>();
  let horizon = 0;
  let sentence = 0;
  let isOpen = false;
  let work = 0;
  let bounds = 0;
  let end = -1;

  for (let pos = 0, row = 0; pos < text.length;) {
    if (pos > end) end = text.indexOf(END_OF_TEXT, pos);
    if (end < 0) end = text.length;
    const origin = pos;
    let start = pos;
    let boundRow = -1;
    let boundPos = 0;
    if (pos >= horizon && horizon > 0) {
      hopeless.clear();
      horizon = 0;
    }

    run: for (;;) {
      const stop = pos < horizon ? Math.min(end, (pos | (CHECKPOINT - 1)) + 1) : end;
      for (;;) {
        if (cells[row + BOUND] !== NO_ARC) {
          boundRow = row;
          boundPos = pos;
        }
        if (pos >= stop) break;
        let column = units[unitIn(text, pos)];
        let next = pos + 1;
        if (column === PAIRED) {
          const code = text.codePointAt(pos)!;
          column = columns.get(code) ?? OTHER;
          if (code > 0xffff) next++;
        }
        const cell = cells[row + column];
        if (cell === NO_ARC) break run;
        if (cell & DROP && pos === start) start = next;
        row = cell >> 1;
        pos = next;
      }
      if (pos >= end) break;
      // A run with no bound to fall back to keeps all that it reads, so it must go on and loses nothing by it.
      const canFallBack = boundRow >= 0 && (boundPos > origin || bounds < MAX_BOUNDS);
      if (canFallBack && hopeless.get(pos >> CHECKPOINT_SHIFT)?.includes(row)) break;
    }
    work += pos - origin + 1;

    if (boundRow >= 0 && (boundPos > origin || bounds < MAX_BOUNDS)) {
      if (pos - boundPos > CHECKPOINT) {
        remember(matrix, text, boundRow, boundPos, pos, hopeless);
        horizon = Math.max(horizon, pos);
      }
      bounds = boundPos > origin ? 0 : bounds + 1;
      pos = boundPos;
      row = cells[boundRow + BOUND] >> 1;
    } else {
      if (pos === start && pos < end) pos += text.codePointAt(pos)! > 0xffff ? 2 : 1;
      row = bounds = 0;
    }

    if (pos > start) emit(start, pos, sentence);
    if (pos > start) isOpen = true;
    if (isOpen && (pos <= start || pos === end)) {
      sentence++;
      isOpen = false;
    }
    if (pos === end) {
      pos++;
      row = bounds = 0;
    }
  }
  return work;
}

/** Walks a stretch without bounds again, and notes the row at the first character boundary of each checkpoint. */
function remember(
  { cells, columns }: Matrix,
  text: string,
  row: number,
  pos: number,
  to: number,
  hopeless: Map<number, number[]>,
): void {
  while (pos < to) {
    const before = pos >> CHECKPOINT_SHIFT;
    const code = text.codePointAt(pos)!;
    row = cells[row + (columns.get(code) ?? OTHER)] >> 1;
    pos += code > 0xffff ? 2 : 1;
    const checkpoint = pos >> CHECKPOINT_SHIFT;
    if (checkpoint === before) continue;
    const rows = hopeless.get(checkpoint);
    if (!rows) hopeless.set(checkpoint, [row]);
    else if (!rows.includes(row)) rows.push(row);
  }
}
