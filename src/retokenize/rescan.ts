import { TreeBuilder } from "../tree/builder.js";
import type { Node, Shape } from "../tree/node.js";
import { Finger, firstReaching } from "../tree/search.js";
import { type Range, TokenTree } from "../tree/tree.js";
import type { Edit } from "./edits.js";
import type { Engine, Scanner } from "./engine.js";
import type { Window } from "./window.js";

/** Within this many characters of a restart every boundary is compared with the old tree; later, ever fewer are. */
const EXACT = 256;

/** What a restart costs besides its scanning, in characters. */
const RESTART_WORK = 16;

/** Scans a text from its start. */
export function scanText(engine: Engine, shape: Shape, text: Window, upTo: number): TokenTree {
  const builder = new TreeBuilder(shape, null);
  const scanner = engine.scanner(text, builder);
  scanner.scan(Math.min(upTo, text.length));
  if (builder.end < text.length) builder.addGap(text.length, engine.start);
  return new TokenTree(builder.finish(), engine.kinds, builder.end > 0 ? [{ from: 0, to: builder.end }] : []);
}

/**
 * Wagner's algorithm. It restarts at the first token that read an edited character, and stops at the first boundary
 * between matches that the old tree has too, in the same state. From `upTo` on, it marks what would need scanning as a
 * gap, and keeps the old tokens after the gap together with their state, for a later scan to stop at.
 */
export class Rescan {
  private readonly builder: TreeBuilder;
  private readonly scanner: Scanner;
  private readonly finger: Finger;
  private readonly changed: { from: number; to: number }[] = [];
  /** The number of edits passed, what they add to a position, and the end of the last one in the new text. */
  private passed = 0;
  private shift = 0;
  private editEnd = -Infinity;

  constructor(
    private readonly engine: Engine,
    shape: Shape,
    private readonly old: Node,
    private readonly edits: readonly Edit[],
    private readonly text: Window,
    private readonly upTo: number,
    /** How many more characters may be scanned, wherever they lie. */
    private work: number,
  ) {
    this.builder = new TreeBuilder(shape, null);
    this.scanner = engine.scanner(text, this.builder);
    this.finger = new Finger(old);
  }

  run(): TokenTree {
    const { builder, old, text } = this;
    let stopped = false;
    while (builder.end < text.length) {
      const copied = builder.end - this.shift;
      const edited =
        this.passed < this.edits.length ? this.edits[this.passed].from - this.engine.kinds.slack : Infinity;
      const damaged = firstReaching(old, copied, edited, !stopped);
      builder.copy(old, copied, damaged < 0 ? old.length : damaged);
      if (damaged < 0) break;
      if (stopped || !this.scanUntilSame(damaged)) {
        this.addGap();
        stopped = true;
      }
    }
    const root = builder.finish();
    return new TokenTree(root, this.engine.kinds, this.changedUpTo(root ? root.valid : 0));
  }

  /** Gives false if `upTo` comes first, or the work runs out. */
  private scanUntilSame(restart: number): boolean {
    const { builder, scanner, text, changed } = this;
    const from = this.builder.end;
    if (changed[changed.length - 1]?.to !== from) changed.push({ from, to: from });
    const range = changed[changed.length - 1];
    const state = restart === 0 ? this.engine.start : this.oldState(restart);
    const { edits, passed: next, shift } = this;
    scanner.restart(state, { leaf: this.finger.seek(restart), base: restart, edits, next, shift });
    const upTo = Math.min(this.upTo, from + this.work);
    while (builder.end < text.length) {
      if (builder.end >= upTo) return false;
      const done = builder.end - range.from;
      const until = Math.max(builder.end + 1 + (done > EXACT ? done >> 3 : 0), this.editEnd + 1);
      scanner.scan(Math.min(until, upTo, text.length));
      const pos = (range.to = builder.end);
      this.passEdits(pos);
      // The next token may depend on the character before it, which must therefore be untouched, in both its halves.
      const clear = pos > this.editEnd + 1 || (pos > this.editEnd && (text.unitAt(pos - 1) & 0xfc00) !== 0xdc00);
      const state = clear ? this.oldState(pos - this.shift) : null;
      if (state && scanner.isIn(state)) break;
    }
    this.work -= builder.end - from + RESTART_WORK;
    return true;
  }

  /** Adds a gap that ends at the next old boundary between matches that is clear of edits. */
  private addGap(): void {
    const { finger, text } = this;
    for (let end = this.builder.end + 1; ;) {
      this.passEdits(end);
      if (end >= text.length) return this.builder.addGap(text.length, this.engine.start);
      if (end < this.editEnd + 2) {
        end = this.editEnd + 2;
        continue;
      }
      const state = this.oldState(end - this.shift);
      if (state) return this.builder.addGap(end, state);
      const leaf = finger.seek(end - this.shift);
      end = finger.base + leaf.end(finger.index) + this.shift;
    }
  }

  private passEdits(pos: number): void {
    for (const { edits } = this; this.passed < edits.length && edits[this.passed].from + this.shift <= pos;) {
      const { from, to, insertLength } = edits[this.passed++];
      this.editEnd = from + this.shift + insertLength;
      this.shift = this.editEnd - to;
    }
  }

  /** The old state at a position, if that is a boundary between matches. */
  private oldState(pos: number): unknown {
    const { finger } = this;
    const leaf = finger.seek(pos - 1);
    return finger.base + leaf.end(finger.index) === pos ? this.engine.stateAfter(leaf, finger.index) : null;
  }

  /** Tokens that were kept behind a gap were not the old tree's to show, so they count as changed when they return. */
  private changedUpTo(validTo: number): Range[] {
    let shown = this.old.valid;
    if (shown === this.old.length) shown = Infinity;
    else {
      for (const { from, to, insertLength } of this.edits) {
        if (from < this.old.valid) shown += insertLength - (Math.min(to, this.old.valid) - from);
      }
    }
    const ranges: Range[] = [];
    for (const range of this.changed) {
      if (range.to >= shown) shown = Math.min(shown, range.from);
      else if (range.from < range.to) ranges.push(range);
    }
    if (shown < validTo) ranges.push({ from: shown, to: validTo });
    return ranges;
  }
}
