// Partners, enclosing pairs and depths, in O(log n). The marks of each key are counted on their own, so a bracket that
// is left open disturbs only brackets of its own shape.
import { Leaf, type Node } from "../tree/node.js";
import { type Code, roleAt } from "./code.js";
import { namesAgree } from "./elements.js";
import { leafMarks, type Mark, marks, type MarkType } from "./marks.js";
import { countsOf, Tally } from "./summary.js";

type Wanted = (key: string) => boolean;

/**
 * Going from `pos` to `limit`, the first wanted mark that faces `pos` and has no partner on the way: a closer from `pos`
 * on, or an opener before it. `passed` is left with the marks on the way that wait for a partner, as its openers.
 */
function outward(code: Code, pos: number, limit: number, wanted: Wanted, passed = new Tally()): Mark | undefined {
  const forward = limit > pos;
  const direction = forward ? 1 : -1;
  const [from, to] = forward
    ? [pos, Math.min(limit, code.tokens.validTo)]
    : [limit, Math.min(pos, code.tokens.validTo)];
  const pass = (node: Node, base: number): boolean => {
    const counts = countsOf(code, node, base).filter(({ key }) => wanted(key));
    if (counts.some(({ key, closers, openers }) => (forward ? closers : openers) > passed.openers(key))) return false;
    for (const { key, closers, openers } of counts) {
      passed.add(key, forward ? closers : openers, forward ? openers : closers);
    }
    return true;
  };
  const search = (node: Node, base: number): Mark | undefined => {
    if (base + node.length <= from || base >= to) return;
    const whole = base >= from && base + node.length <= to;
    // Summing a branch reads all of it, so that waits until its children have been passed one by one.
    if (whole && (node.summary || node instanceof Leaf) && pass(node, base)) return;
    if (node instanceof Leaf) {
      const all = leafMarks(code, node, base);
      for (let i = forward ? 0 : all.length - 1; i >= 0 && i < all.length; i += direction) {
        const { at, side, key } = all[i];
        if (at < from || at >= to || side === 0 || !wanted(key)) continue;
        if (side !== direction && passed.openers(key) === 0) return all[i];
        passed.add(key, +(side !== direction), +(side === direction));
      }
      return;
    }
    const { children } = node;
    let start = forward ? base : base + node.length;
    for (let i = forward ? 0 : children.length - 1; i >= 0 && i < children.length; i += direction) {
      if (!forward) start -= children[i].length;
      const found = search(children[i], start);
      if (found) return found;
      if (forward) start += children[i].length;
    }
    if (whole) countsOf(code, node, base);
  };
  return code.tokens.root ? search(code.tokens.root, 0) : undefined;
}

/** The first border of the embedded text around a mark, going from it to `limit`. */
export function border(code: Code, { at }: Mark, limit: number): Mark | undefined {
  if (code.tokenizer.mixed) return outward(code, at + 1, limit, (key) => key === "embedding");
}

/** The mark that counting gives as the other end, whatever its name. For a middle word, the closing word. */
export function counterpart(code: Code, { at, side, key }: Mark): Mark | undefined {
  // A middle word may serve several kinds of block, as Jinja's `else` does.
  const wanted: Wanted = side === 0 ? (other) => other.startsWith("block") : (other) => other === key;
  return outward(code, side < 0 ? at : at + 1, side < 0 ? 0 : Infinity, wanted);
}

/**
 * The other end of a pair, if it is among the tokens. For a middle word, the closing word. Only tags pair across
 * stretches of embedded text, since Markdown's HTML blocks are parts of one page.
 */
export function partner(code: Code, mark: Mark): Mark | undefined {
  const found = counterpart(code, mark);
  if (!found || mark.type === "embedding") return found;
  if (mark.type === "element") return namesAgree(mark, found, code) ? found : undefined;
  return border(code, mark.at < found.at ? mark : found, Math.max(mark.at, found.at)) ? undefined : found;
}

/** The unpaired marks before `pos`. The `openers` of a key are its depth there. */
function tallyBefore(code: Code, pos: number): Tally {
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

/** The brackets in a range, each as its position and the number of brackets open around it. Stray closers are left out. */
export function* bracketDepths(code: Code, from: number, to: number): Generator<[number, number]> {
  const tally = tallyBefore(code, from);
  let depth = 0;
  for (const { key, openers } of tally.counts.values()) if (key.startsWith("bracket")) depth += openers;
  for (const { type, key, side, at } of marks(code, from, to)) {
    if (type !== "bracket" || (side < 0 && tally.openers(key) === 0)) continue;
    tally.add(key, +(side < 0), +(side > 0));
    yield [at, side > 0 ? depth++ : --depth];
  }
}

/** Each costs a search, and no real text leaves so many kinds of things open. */
const MOST_ABANDONED = 64;

const NESTING: readonly MarkType[] = ["bracket", "element", "block"];

/**
 * The innermost opener from `floor` on that is still open at `pos`, whether or not it is ever closed. One that was left
 * open inside a pair that has ended, as `<li>` is in `<ul><li></ul>`, is not, and its key counts no further.
 */
export function openAt(code: Code, pos: number, types = NESTING, floor = 0): Mark | undefined {
  const abandoned = new Set<string>();
  const asked: Wanted = (key) => types.some((type) => key.startsWith(type));
  const wanted: Wanted = (key) => key === "embedding" || (asked(key) && !abandoned.has(key));
  for (let left = 0; abandoned.size <= MOST_ABANDONED;) {
    const passed = new Tally();
    if (left > 0) passed.add("embedding", 0, left);
    const open = outward(code, pos, floor, wanted, passed);
    if (!open) return;
    const waiting = [...passed.counts.values()].some(({ openers }) => openers > 0);
    if (!asked(open.key)) left++;
    else if (waiting && open.type !== "embedding" && outward(code, open.at, 0, (key) => passed.openers(key) > 0)) {
      abandoned.add(open.key);
    } else return open;
  }
}

/** The opening quote of an attribute's value, from `floor` on, if the value is code and `pos` is within it. */
export function valueQuote(code: Code, pos: number, floor = 0): Mark | undefined {
  const open = code.tokenizer.mixed ? openAt(code, pos, ["embedding"], floor) : undefined;
  return open && roleAt(code, open.from).startsWith("attributeValue") ? open : undefined;
}

/** The innermost whole pair that opens before a range and does not close before the range's end. */
export function enclosing(code: Code, from: number, to: number): readonly [Mark, Mark] | undefined {
  // Once an opener has no closer, neither has any earlier one of its key.
  const unclosed = new Set<string>();
  for (let pos = from; unclosed.size <= MOST_ABANDONED;) {
    const open = outward(code, pos, 0, (key) => !unclosed.has(key));
    if (!open) return;
    const close = counterpart(code, open);
    if (!close) unclosed.add(open.key);
    else if (close.to >= to) return [open, close];
    else pos = open.at;
  }
}
