/** The children of a node lie at `base ^ label`, and a label is a byte, so siblings share a block. */
export const BLOCK = 256;
const WORDS = BLOCK / 32;

/** A block with fewer free cells is left to only children, which fit anywhere. */
const ROOMY = 48;

/** Which cells of a double array are free, and where a set of siblings fits. */
export class Cells {
  /** The number of cells, free or not. */
  length = 0;
  used = 0;
  private readonly bits: number[] = [];
  private readonly free: number[] = [];
  /** Every block with a free cell, and some that have filled up since. */
  private readonly open = new Stack();
  /** A block leaves when siblings fail to fit and returns when a cell is freed, so that each release pays for one search. */
  private readonly roomy = new Stack();

  /** A base at which the cells of all the labels are free. It may lie in a new block. */
  findBase(labels: readonly number[], near: number): number {
    const blocks = labels.length === 1 ? this.open : this.roomy;
    let base = labels.length === 1 ? this.fit(near >> 8, labels) : -1;
    while (base < 0) {
      base = this.fit(blocks.top() ?? this.addBlock(), labels);
      if (base < 0) blocks.pop();
    }
    return base;
  }

  isFree(cell: number): boolean {
    return (this.bits[cell >> 5] & (1 << cell)) !== 0;
  }

  take(cell: number): void {
    this.bits[cell >> 5] &= ~(1 << cell);
    this.free[cell >> 8]--;
    this.used++;
  }

  release(cell: number): void {
    this.bits[cell >> 5] |= 1 << cell;
    this.used--;
    this.open.push(cell >> 8);
    if (++this.free[cell >> 8] >= ROOMY) this.roomy.push(cell >> 8);
  }

  addBlock(): number {
    const block = this.free.push(BLOCK) - 1;
    for (let i = 0; i < WORDS; i++) this.bits.push(-1);
    this.length += BLOCK;
    this.open.push(block);
    this.roomy.push(block);
    return block;
  }

  private fit(block: number, labels: readonly number[]): number {
    if (this.free[block] < labels.length) return -1;
    for (let word = block * WORDS; word < (block + 1) * WORDS; word++) {
      for (let bits = this.bits[word]; bits !== 0; bits &= bits - 1) {
        const base = (word * 32 + 31 - Math.clz32(bits & -bits)) ^ labels[0];
        let fitted = 1;
        while (fitted < labels.length && this.isFree(base ^ labels[fitted])) fitted++;
        if (fitted === labels.length) return base;
      }
    }
    return -1;
  }
}

/** A stack that holds each block at most once. */
class Stack {
  private readonly blocks: number[] = [];
  private readonly holds: boolean[] = [];

  top(): number | undefined {
    return this.blocks.at(-1);
  }

  push(block: number): void {
    if (!this.holds[block]) this.blocks.push(block);
    this.holds[block] = true;
  }

  pop(): void {
    this.holds[this.blocks.pop()!] = false;
  }
}
