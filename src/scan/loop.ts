// An entry of the fused table is 32 bits. From the top: the kind of the token that ends before this character (12),
// the offset of the next row (19, and even), and whether a token does end here (1). An entry without a row leaves the
// loop. Row 0 is all zeros, so steps taken past such an entry stay without one.
export const EMITS = 1;
export const ROW_MASK = 0xffffe;
export const KIND_SHIFT = 20;

export interface Registers {
  row: number;
  /** The number of tokens in the output. */
  count: number;
}

/**
 * The hot loop. Runs over `text` from `from` to `to` and gives the index at which it stopped. Every character writes
 * a leaf entry, and only a boundary keeps it by raising the count, so an ordinary boundary costs no branch.
 */
export function runFused(
  table: Int32Array,
  classes: Uint16Array,
  text: string,
  from: number,
  to: number,
  offset: number,
  output: Int32Array,
  registers: Registers,
): number {
  let { row, count } = registers;
  let index = from;
  // The constants are written out, since the engine loads a module's exported ones from memory at each use.
  for (; index + 4 <= to; index += 4) {
    const a = table[row + classes[text.charCodeAt(index)]];
    const b = table[(a & 0xffffe) + classes[text.charCodeAt(index + 1)]];
    const c = table[(b & 0xffffe) + classes[text.charCodeAt(index + 2)]];
    const d = table[(c & 0xffffe) + classes[text.charCodeAt(index + 3)]];
    if ((d & 0xffffe) === 0) break;
    row = d & 0xffffe;
    const pos = index + offset;
    output[count] = (pos << 16) | (a >>> 20);
    output[(count += a & 1)] = ((pos + 1) << 16) | (b >>> 20);
    output[(count += b & 1)] = ((pos + 2) << 16) | (c >>> 20);
    output[(count += c & 1)] = ((pos + 3) << 16) | (d >>> 20);
    count += d & 1;
  }
  // One character at a time, for the last few and for the four among which the loop must stop.
  for (; index < to; index++) {
    const entry = table[row + classes[text.charCodeAt(index)]];
    const next = entry & 0xffffe;
    if (next === 0) break;
    output[count] = ((index + offset) << 16) | (entry >>> 20);
    count += entry & 1;
    row = next;
  }
  registers.row = row;
  registers.count = count;
  return index;
}
