import { Tree, TreeBuffer } from "@lezer/common";
import { MAX_SPAN } from "../tree/node.js";
import type { Range } from "../tree/tree.js";

/** Maps between the outer document and the text that is tokenized, which is the ranges laid end to end. */
export class RangeMap {
  readonly length: number = 0;
  /** Where each range starts in the text. */
  private readonly starts: number[] = [];

  constructor(readonly ranges: readonly Range[]) {
    for (const { from, to } of ranges) {
      this.starts.push(this.length);
      this.length += to - from;
    }
  }

  toText(pos: number): number {
    const { ranges } = this;
    let low = 0;
    for (let high = ranges.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (ranges[middle].from > pos) high = middle - 1;
      else low = middle;
    }
    return this.starts[low] + Math.max(0, Math.min(ranges[low].to, pos) - ranges[low].from);
  }

  /** Where two ranges meet, an end stays before the gap and a start goes after it. */
  toDocument(pos: number, isEnd: boolean): number {
    const { starts } = this;
    const inside = isEnd ? pos - 1 : pos;
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] > inside) high = middle - 1;
      else low = middle;
    }
    return this.ranges[low].from + pos - starts[low];
  }

  /** Stretches a tree that starts at `start` in the text over the gaps. Subtrees that hold no gap are shared. */
  spread(tree: Tree, start = 0, base: number = this.ranges[0].from): Tree {
    const length = this.toDocument(start + tree.length, true) - base;
    if (length === tree.length) return tree;
    const children: (Tree | TreeBuffer)[] = [];
    const positions: number[] = [];
    const add = (child: Tree | TreeBuffer, at: number): void => {
      const from = this.toDocument(at, false);
      const span = this.toDocument(at + child.length, true) - from;
      if (child instanceof TreeBuffer && span > MAX_SPAN) {
        const whole = new Tree(tree.type, [child], [0], child.length);
        for (let node = whole.topNode.firstChild; node; node = node.nextSibling) add(node.toTree(), at + node.from);
        return;
      }
      positions.push(from - base);
      if (child instanceof Tree) return void children.push(this.spread(child, at, from));
      const buffer = child.buffer.slice();
      for (let index = 0; index < buffer.length; index += 4) {
        buffer[index + 1] = this.toDocument(at + buffer[index + 1], false) - from;
        buffer[index + 2] = this.toDocument(at + buffer[index + 2], true) - from;
      }
      children.push(new TreeBuffer(buffer, span, child.set));
    };
    tree.children.forEach((child, index) => add(child, start + tree.positions[index]));
    return new Tree(tree.type, children, positions, length);
  }
}
