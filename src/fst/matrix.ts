// A tokenizer net as one dense table, with a row for each state. Column 0 is the state's bound arc, column 1 is for
// characters outside the alphabet, and each character inside it has one of the rest. A cell is NO_ARC, or the offset
// of the target's row, doubled, plus DROP if the arc writes nothing.
import { FstError, quote } from "./error.js";
import { codeOf, EPSILON, type Graph, IDENTITY, UNKNOWN } from "./graph.js";
import { MAX_CELLS } from "./limits.js";

export const NO_ARC = -1;
export const DROP = 1;
export const BOUND = 0;
export const OTHER = 1;
/** In `units`, marks a high surrogate, whose column depends on the next unit. */
export const PAIRED = 0;

const BOUND_SYMBOLS = ["@_TOKEN_BOUND_@", "@_TOKEN_SYMBOL_@"];

export interface Matrix {
  readonly cells: Int32Array;
  /** The column of each UTF-16 unit. */
  readonly units: Int32Array;
  /** The column of each code point in the alphabet. */
  readonly columns: ReadonlyMap<number, number>;
}

export function matrixOf({ symbols, finals, first, order, input, output, target, line }: Graph): Matrix {
  const columns = new Map<number, number>();
  const units = new Int32Array(0x10000).fill(OTHER);
  let width = OTHER + 1;
  const columnOf = symbols.map((symbol, id) => {
    const code = codeOf(symbol);
    if (code < 0) return id === EPSILON ? BOUND : id <= IDENTITY ? OTHER : -1;
    columns.set(code, width);
    if (code <= 0xffff) units[code] = width;
    return width++;
  });
  units.fill(PAIRED, 0xd800, 0xdc00);
  if (finals.length * width > MAX_CELLS) {
    throw new FstError(`as a tokenizer the net needs more than ${MAX_CELLS} cells (states times characters)`);
  }

  const cells = new Int32Array(finals.length * width).fill(NO_ARC);
  for (let state = 0; state < finals.length; state++) {
    for (let i = first[state]; i < first[state + 1]; i++) {
      const arc = order[i];
      const read = input[arc];
      const written = output[arc];
      const column = columnOf[read];
      const fits =
        read === EPSILON
          ? BOUND_SYMBOLS.includes(symbols[written])
          : written === EPSILON || (written === read && read !== UNKNOWN);
      if (!fits) {
        const pair = `${quote(symbols[read])} into ${quote(symbols[written])}`;
        const rule = `a tokenizer net only keeps a character, drops it or writes ${BOUND_SYMBOLS[0]}`;
        throw new FstError(`${rule}, but this arc turns ${pair}`, line[arc]);
      }
      if (column < 0) continue;
      const cell = target[arc] * width * 2 + (written === EPSILON ? DROP : 0);
      const old = cells[state * width + column];
      if (old !== NO_ARC && old !== cell) {
        const cause = `state ${state} has two arcs that read ${quote(symbols[read])}`;
        throw new FstError(`a tokenizer net must be deterministic, but ${cause}`, line[arc]);
      }
      cells[state * width + column] = cell;
    }
  }
  return { cells, units, columns };
}
