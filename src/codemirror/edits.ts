// Lezer does not say what changed, only which stretches did not. Everything between such stretches is an edit.
import type { Text } from "@codemirror/state";
import type { Tree, TreeFragment } from "@lezer/common";

/** Lezer drops an unchanged stretch that is shorter than this and comes before a change. */
const MIN_FRAGMENT = 128;

interface Edit {
  from: number;
  to: number;
  insertLength: number;
}

/** Turns unchanged stretches, given from left to right, into edits. What overlaps or is out of range is cut off. */
class EditList {
  private readonly edits: Edit[] = [];
  private oldPos = 0;
  private newPos = 0;

  constructor(
    private readonly oldLength: number,
    private readonly newLength: number,
  ) {}

  /** `from` and `to` are in the new text, and adding `offset` gives their place in the old. */
  keep(from: number, to: number, offset: number): void {
    from = Math.max(from, this.newPos, this.oldPos - offset);
    to = Math.min(to, this.newLength, this.oldLength - offset);
    if (from >= to) return;
    this.replaceUpTo(from + offset, from);
    this.oldPos = to + offset;
    this.newPos = to;
  }

  finish(suffix: number): Edit[] {
    this.keep(this.newLength - suffix, this.newLength, this.oldLength - this.newLength);
    this.replaceUpTo(this.oldLength, this.newLength);
    return this.edits;
  }

  private replaceUpTo(oldPos: number, newPos: number): void {
    if (oldPos === this.oldPos && newPos === this.newPos) return;
    this.edits.push({ from: this.oldPos, to: oldPos, insertLength: newPos - this.newPos });
  }
}

/** A text that is one stretch of the input. `doc` is there when that stretch is a whole editor document. */
export interface Version {
  readonly length: number;
  readonly doc: Text | undefined;
}

/** The edits since `tree` was made. The new text begins at `start` in the input. */
export function editsFromFragments(
  fragments: readonly TreeFragment[],
  tree: Tree,
  start: number,
  before: Version,
  after: Version,
): Edit[] {
  const list = new EditList(before.length, after.length);
  // The fragments of a partial tree say nothing about the text past its end, where older tokens wait to be reused.
  const docs = tree.length < before.length && before.doc && after.doc ? ([before.doc, after.doc] as const) : null;
  if (docs) list.keep(0, sharedLength(...docs, false), 0);
  if (before.doc && after.doc && !(fragments[0]?.from === 0 && fragments[0].tree === tree)) {
    list.keep(0, commonStart(before.doc.sliceString(0, MIN_FRAGMENT), after.doc.sliceString(0, MIN_FRAGMENT)), 0);
  }
  for (const fragment of fragments) {
    if (fragment.tree === tree) list.keep(fragment.from - start, fragment.to - start, fragment.offset + start);
  }
  return list.finish(docs ? sharedLength(...docs, true) : 0);
}

/** At most one edit, which leaves the two strings' common start and end alone. */
export function editsBetween(before: string, after: string): Edit[] {
  const most = Math.min(before.length, after.length);
  const prefix = commonStart(before, after);
  let suffix = 0;
  while (suffix < most - prefix && before[before.length - 1 - suffix] === after[after.length - 1 - suffix]) suffix++;
  const list = new EditList(before.length, after.length);
  list.keep(0, prefix, 0);
  return list.finish(suffix);
}

function commonStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** How much of two documents' start, or end, is made of the very same rope nodes. It reads no text. */
function sharedLength(a: Text, b: Text, atEnd: boolean): number {
  const left = [a];
  const right = [b];
  // A line break stands between each two nodes.
  let shared = -1;
  while (left.length > 0 && right.length > 0) {
    const x = left[left.length - 1];
    const y = right[right.length - 1];
    if (x === y) {
      shared += x.length + 1;
      left.pop();
      right.pop();
      continue;
    }
    const stack = x.children && (!y.children || x.length >= y.length) ? left : right;
    const children = stack.pop()?.children;
    if (!children) break;
    for (let index = 0; index < children.length; index++)
      stack.push(children[atEnd ? index : children.length - 1 - index]);
  }
  return Math.max(shared, 0);
}
