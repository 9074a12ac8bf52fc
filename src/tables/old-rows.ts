// The rows of formats 1 and 2, which only `load` meets.
import type { RowReader } from "./unpack.js";

export const readOldRows: RowReader = (read, next, accept, width) => {
  for (let state = 1; state * width < next.length; state++) {
    const base = read() * width;
    next.copyWithin(state * width, base, base + width);
    accept.copyWithin(state * width, base, base + width);
    const swaps = new Map<number, number>();
    for (let count = read(); count > 0; count--) swaps.set(read(), read());
    for (let cell = state * width, from = -1, to = 0; swaps.size > 0 && cell < (state + 1) * width; cell++) {
      // Neighbours mostly accept the same.
      if (accept[cell] !== from) to = swaps.get((from = accept[cell])) ?? from;
      accept[cell] = to;
    }
    for (let changes = read(), cell = state * width; changes > 0; changes--) {
      cell += read();
      // An even target is the dead state or a test; an odd one is a distance from this state, with its sign in bit 1.
      const target = read();
      next[cell] = target & 1 ? state + (target & 2 ? -1 : 1) * (target >> 2) : -target / 2;
      accept[cell] = read();
    }
  }
};
