// Partners, enclosing pairs and depths, in O(log n). The marks of each key are counted on their own, so a bracket that
// is left open disturbs only brackets of its own shape.
import { Leaf, type Node } from "../tree/node.js";
import type { Code } from "./code.js";
import { namesAgree } from "./elements.js";
import { leafMarks, type Mark, type MarkType } from "./marks.js";
import { countsOf, Tally } from "./summary.js";

type Wanted = (key: string) => boolean;

/**
 * The nearest wanted mark that faces `pos` and has no partner on the way to it: a closer from `pos` on, or an opener
 * before it. `passed` is left with the marks on the way that still wait for a partner, as its openers.
 */
function outward(code: Code, pos: number, direction: 1 | -1, wanted: Wanted, passed = new Tally()): Mark | undefined {
  const forward = direction > 0;
  const search = (node: Node, base: number): Mark | undefined => {
    if (forward ? base + node.valid <= pos : base >= pos) return;
    // A whole node is passed over by its summary, unless the mark is in it. The root's is never needed.
    if (node !== code.tokens.root && (forward ? base >= pos : base + node.valid <= pos) && pass(node, base)) return;
    if (node instanceof Leaf) {
      const all = leafMarks(code, node, base);
      for (let i = forward ? 0 : all.length - 1; i >= 0 && i < all.length; i += direction) {
        const { at, side, key } = all[i];
        if (at >= pos !== forward || side === 0 || !wanted(key)) continue;
        if (side !== direction && passed.openers(key) === 0) return all[i];
        passed.add(key, +(side !== direction), +(side === direction));
      }
      return;
    }
    const { children } = node;
    let start = forward ? base : base + node.length;
    for (let i = forward ? 0 : children.length - 1; i >= 0 && i < children.length; i += direction) {
      if (!forward) start -= children[i].length;
      const found = start < base + node.valid ? search(children[i], start) : undefined;
      if (found) return found;
      if (forward) start += children[i].length;
    }
  };
  const pass = (node: Node, base: number): boolean => {
    // Summing a branch reads all of it, so that waits until its children have been passed one by one.
    if (!(node instanceof Leaf) && !node.summary && !node.children.every((child) => child.summary)) return false;
    const counts = countsOf(code, node, base).filter(({ key }) => wanted(key));
    if (counts.some(({ key, closers, openers }) => (forward ? closers : openers) > passed.openers(key))) return false;
    for (const { key, closers, openers } of counts) {
      passed.add(key, forward ? closers : openers, forward ? openers : closers);
    }
    return true;
  };
  return code.tokens.root ? search(code.tokens.root, 0) : undefined;
}

/** The mark that counting gives as the other end, whatever its name. For a middle word, the closing word. */
export function counterpart(code: Code, { at, side, key }: Mark): Mark | undefined {
  return outward(code, side < 0 ? at : at + 1, side < 0 ? -1 : 1, (other) => other === key);
}

/** The other end of a pair, if it is among the tokens. For a middle word, the closing word. */
export function partner(code: Code, mark: Mark): Mark | undefined {
  const found = counterpart(code, mark);
  return found && namesAgree(mark, found, code) ? found : undefined;
}

/** The unpaired marks before `pos`. The `openers` of a key are its depth there. */
export function tallyBefore(code: Code, pos: number): Tally {
  const tally = new Tally();
  const add = (node: Node, base: number): void => {
    if (base >= Math.min(pos, code.tokens.validTo)) return;
    if (base + node.length <= pos) {
      for (const { key, closers, openers } of countsOf(code, node, base)) tally.add(key, closers, openers);
    } else if (node instanceof Leaf) {
      for (const { at, key, side } of leafMarks(code, node, base))
        if (at < pos) tally.add(key, +(side < 0), +(side > 0));
    } else {
      for (const child of node.children) {
        add(child, base);
        base += child.length;
      }
    }
  };
  if (code.tokens.root) add(code.tokens.root, 0);
  return tally;
}

/** Each costs a search, and no real text leaves so many kinds of things open. */
const MOST_ABANDONED = 64;

const NESTING: readonly MarkType[] = ["bracket", "element", "block"];

/**
 * The innermost opener that is still open at `pos`, whether or not it is ever closed. One that was left open inside a
 * pair that has ended, as `<li>` is in `<ul><li></ul>`, is not; its key is then unreliable, and counts no further.
 */
export function openAt(code: Code, pos: number, types = NESTING): Mark | undefined {
  const abandoned = new Set<string>();
  const wanted: Wanted = (key) => types.some((type) => key.startsWith(type)) && !abandoned.has(key);
  for (;;) {
    const passed = new Tally();
    const open = outward(code, pos, -1, wanted, passed);
    const waiting = [...passed.counts.values()].some(({ openers }) => openers > 0);
    if (!open || !waiting || !outward(code, open.at, -1, (key) => passed.openers(key) > 0)) return open;
    if (abandoned.add(open.key).size > MOST_ABANDONED) return;
  }
}

/** The innermost whole pair that opens before a range and does not close before the range's end. */
export function enclosing(code: Code, from: number, to: number): readonly [Mark, Mark] | undefined {
  // Once an opener has no closer, neither has any earlier one of its key.
  const unclosed = new Set<string>();
  for (let pos = from; unclosed.size <= MOST_ABANDONED;) {
    const open = outward(code, pos, -1, (key) => !unclosed.has(key));
    if (!open) return;
    const close = counterpart(code, open);
    if (!close) unclosed.add(open.key);
    else if (close.to >= to) return [open, close];
    else pos = open.at;
  }
}
