import { Tree, TreeBuffer } from "@lezer/common";
import { MAX_SPAN } from "../tree/node.js";
import { lastAtMost } from "../tree/sorted.js";
import type { Range } from "../tree/tree.js";

/** Maps between the outer document and the text that is tokenized, which is the ranges laid end to end. */
export class RangeMap {
  readonly length: number = 0;
  /** Where each range starts in the document, and in the text. */
  private readonly froms: number[] = [];
  private readonly starts: number[] = [];

  constructor(readonly ranges: readonly Range[]) {
    for (const { from, to } of ranges) {
      this.froms.push(from);
      this.starts.push(this.length);
      this.length += to - from;
    }
  }

  toText(pos: number): number {
    const index = lastAtMost(this.froms, pos);
    const { from, to } = this.ranges[index];
    return this.starts[index] + Math.max(0, Math.min(to, pos) - from);
  }

  /** Where two ranges meet, an end stays before the gap and a start goes after it. */
  toDocument(pos: number, isEnd: boolean): number {
    const index = lastAtMost(this.starts, isEnd ? pos - 1 : pos);
    return this.froms[index] + pos - this.starts[index];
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
