import { TreeBuilder } from "../tree/builder.js";
import type { Node, Shape } from "../tree/node.js";
import { Finger, firstReaching } from "../tree/search.js";
import { type Range, TokenTree } from "../tree/tree.js";
import type { Edit } from "./edits.js";
import { Frame, type State } from "./frames.js";
import type { Machine } from "./machine.js";
import { Scanner } from "./scanner.js";
import { shortcutsThrough } from "./shortcuts.js";
import type { Window } from "./window.js";

/** Within this many characters of a restart every boundary is compared with the old tree; later, ever fewer are. */
const EXACT = 256;

/** What a restart costs besides its scanning, in characters. */
const RESTART_WORK = 16;

/** Scans a text from its start. */
export function scanText(machine: Machine, shape: Shape, text: Window, upTo: number): TokenTree {
  const builder = new TreeBuilder(shape, null);
  const scanner = new Scanner(machine, text, builder);
  scanner.scan(Math.min(upTo, text.length));
  if (scanner.pos < text.length) builder.addGap(text.length, machine.start);
  return new TokenTree(
    builder.finish(),
    machine.kinds.roles,
    machine.slack,
    scanner.pos > 0 ? [{ from: 0, to: scanner.pos }] : [],
  );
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
    private readonly machine: Machine,
    shape: Shape,
    private readonly old: Node,
    private readonly edits: readonly Edit[],
    private readonly text: Window,
    private readonly upTo: number,
    /** How many more characters may be scanned, wherever they lie. */
    private work: number,
  ) {
    this.builder = new TreeBuilder(shape, null);
    this.scanner = new Scanner(machine, text, this.builder);
    this.finger = new Finger(old);
  }

  run(): TokenTree {
    const { builder, old, text } = this;
    let stopped = false;
    while (builder.end < text.length) {
      const copied = builder.end - this.shift;
      const edited = this.passed < this.edits.length ? this.edits[this.passed].from - this.machine.slack : Infinity;
      const damaged = firstReaching(old, copied, edited, !stopped);
      builder.copy(old, copied, damaged < 0 ? old.length : damaged);
      if (damaged < 0) break;
      if (stopped || !this.scanUntilSame(damaged)) {
        this.addGap();
        stopped = true;
      }
    }
    const root = builder.finish();
    return new TokenTree(root, this.machine.kinds.roles, this.machine.slack, this.changedUpTo(root ? root.valid : 0));
  }

  /** Gives false if `upTo` comes first, or the work runs out. */
  private scanUntilSame(restart: number): boolean {
    const { scanner, text, changed } = this;
    const from = this.builder.end;
    if (changed[changed.length - 1]?.to !== from) changed.push({ from, to: from });
    const range = changed[changed.length - 1];
    scanner.moveTo(from, restart === 0 ? this.machine.start : this.oldState(restart)!);
    scanner.shortcuts = shortcutsThrough(this.finger.seek(restart), restart, this.edits, this.passed, this.shift);
    const upTo = Math.min(this.upTo, from + this.work);
    while (scanner.pos < text.length) {
      if (scanner.pos >= upTo) return false;
      const done = scanner.pos - range.from;
      const until = Math.max(scanner.pos + 1 + (done > EXACT ? done >> 3 : 0), this.editEnd + 1);
      scanner.scan(Math.min(until, upTo, text.length));
      const pos = (range.to = scanner.pos);
      this.passEdits(pos);
      // The next token may depend on the character before it, which must therefore be untouched, in both its halves.
      const clear = pos > this.editEnd + 1 || (pos > this.editEnd && (text.unitAt(pos - 1) & 0xfc00) !== 0xdc00);
      const state = clear ? this.oldState(pos - this.shift) : null;
      if (state?.place === scanner.place && Frame.same(state.frame, scanner.frame)) break;
    }
    this.work -= scanner.pos - from + RESTART_WORK;
    return true;
  }

  /** Adds a gap that ends at the next old boundary between matches that is clear of edits. */
  private addGap(): void {
    const { finger, text } = this;
    for (let end = this.builder.end + 1; ;) {
      this.passEdits(end);
      if (end >= text.length) return this.builder.addGap(text.length, this.machine.start);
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
  private oldState(pos: number): State | null {
    const { finger } = this;
    const leaf = finger.seek(pos - 1);
    return finger.base + leaf.end(finger.index) === pos ? this.machine.kinds.stateAfter(leaf, finger.index) : null;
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
