import { Branch, type Leaf, type Node } from "./node.js";

/** A token's place in a tree. It can be moved, and a move within one leaf does not descend again. */
export class Finger {
  leaf: Leaf | null = null;
  /** Where the leaf starts. */
  base = 0;
  index = 0;

  constructor(private readonly root: Node) {}

  /** Moves to the token or gap that holds the character at `pos`, and gives its leaf. */
  seek(pos: number): Leaf {
    let { leaf } = this;
    if (!leaf || pos < this.base || pos >= this.base + leaf.length) {
      let node = this.root;
      let base = 0;
      while (node instanceof Branch) {
        const { children } = node;
        let index = 0;
        while (index < children.length - 1 && base + children[index].length <= pos) base += children[index++].length;
        node = children[index];
      }
      this.leaf = leaf = node;
      this.base = base;
    }
    this.index = leaf.indexAt(pos - this.base);
    return leaf;
  }
}

/**
 * The start of the first token at or after the boundary `from` that read the character at `pos`, or that is a gap if
 * `gaps` is set. Gives -1 if there is none. Positions count from the node's start.
 */
export function firstReaching(node: Node, from: number, pos: number, gaps: boolean): number {
  if (from >= node.length || (node.reach <= pos && !(gaps && node.valid < node.length))) return -1;
  if (node instanceof Branch) {
    let start = 0;
    for (const child of node.children) {
      const found = firstReaching(child, from - start, pos - start, gaps);
      if (found >= 0) return start + found;
      start += child.length;
    }
    return -1;
  }
  if (node.valid === 0) return 0;
  const first = node.indexAt(from);
  let plain = pos <= node.length ? Math.max(first, node.indexAt(pos - 1)) : node.count;
  // A token may have read nothing past its end.
  if (plain < node.count && node.lookahead(plain) <= pos) plain++;
  for (let i = 0, { aheads } = node; i < aheads.length && aheads[i] < plain; i += 2) {
    if (aheads[i] >= first && node.end(aheads[i]) + aheads[i + 1] > pos) return node.start(aheads[i]);
  }
  return plain === node.count ? -1 : node.start(plain);
}
