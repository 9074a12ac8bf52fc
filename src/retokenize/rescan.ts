import { TreeBuilder } from "../tree/builder.js";
import type { Node, Shape } from "../tree/node.js";
import { Finger, firstReaching } from "../tree/search.js";
import { type Range, TokenTree } from "../tree/tree.js";
import type { Edit } from "./edits.js";
import type { Engine, Scanner, Seal } from "./engine.js";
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

/** The last boundary from `floor` to `pos` at which a scan can start. One in a sealed stretch counts only if `local`. */
export function restartBefore(engine: Engine, finger: Finger, floor: number, pos: number, local = false): number {
  while (pos > floor) {
    const leaf = finger.seek(pos - 1);
    const state = engine.stateAfter(leaf, finger.index);
    if (state && (local || !engine.sealOf?.(state))) break;
    pos = finger.base + leaf.start(finger.index);
  }
  return pos;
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
  private editEnd: number;

  constructor(
    private readonly engine: Engine,
    shape: Shape,
    private readonly old: Node,
    private readonly edits: readonly Edit[],
    private readonly text: Window,
    private readonly upTo: number,
    /** How many more characters may be scanned, wherever they lie. */
    private work: number,
    /** Whether to start within sealed stretches. If that fails, there is no result. */
    private readonly local: boolean,
  ) {
    this.builder = new TreeBuilder(shape, null);
    this.scanner = engine.scanner(text, this.builder);
    this.finger = new Finger(old);
    // Not -Infinity, for the reason given at `Input.beyond`.
    this.editEnd = -1 - engine.behind;
  }

  run(): TokenTree | null {
    const { builder, old, text, engine } = this;
    let stopped = false;
    while (builder.end < text.length) {
      const copied = builder.end - this.shift;
      const more = this.passed < this.edits.length;
      const edited = more ? this.edits[this.passed].from - engine.kinds.slack : old.reach;
      const reaching: number = firstReaching(old, copied, edited, !stopped);
      // Text that is added after a token that read nothing past its end damages none.
      const damaged = reaching < 0 && more ? old.length : reaching;
      const restart: number =
        damaged < 0 ? old.length : restartBefore(engine, this.finger, 0, damaged, this.local && !stopped);
      if (restart < copied) return this.giveUp();
      builder.copy(old, copied, restart);
      if (damaged < 0) break;
      const state = restart === 0 ? engine.start : this.oldState(restart);
      const seal = engine.sealOf?.(state);
      const met: boolean = !stopped && this.scanUntilSame(restart, state, !!seal);
      if (seal && !(met && this.staysWithin(seal, restart))) return this.giveUp();
      if (!met) this.addGap();
      stopped = !met;
    }
    const root = builder.finish();
    return new TokenTree(root, this.engine.kinds, this.changedUpTo(root ? root.valid : 0));
  }

  private giveUp(): null {
    this.builder.finish();
    return null;
  }

  /** Whether the old tokens from `from` on that the last scan has replaced all lie in a sealed stretch. */
  private staysWithin(seal: Seal, from: number): boolean {
    const { finger, builder } = this;
    const to = builder.end < this.text.length ? builder.end - this.shift : this.old.length;
    for (let pos = from; pos < to; pos = finger.base + finger.leaf!.end(finger.index)) {
      const leaf = finger.seek(pos);
      if (leaf.valid === 0 || !seal(leaf, finger.index)) return false;
    }
    return true;
  }

  /** Gives false if `upTo` comes first, or the work runs out, or the sealed stretch ends. */
  private scanUntilSame(restart: number, first: unknown, sealed: boolean): boolean {
    const { behind } = this.engine;
    const { builder, scanner, text, changed } = this;
    const from = this.builder.end;
    if (changed[changed.length - 1]?.to !== from) changed.push({ from, to: from });
    const range = changed[changed.length - 1];
    const { edits, passed: next, shift } = this;
    scanner.restart(first, { leaf: this.finger.seek(restart), base: restart, edits, next, shift });
    const upTo = Math.min(this.upTo, from + this.work);
    while (builder.end < text.length) {
      if (builder.end >= upTo) return false;
      const done = builder.end - range.from;
      const until = Math.max(builder.end + 1 + (done > EXACT ? done >> 3 : 0), this.editEnd + 1, this.gapEnd());
      scanner.scan(Math.min(until, upTo, text.length));
      if (scanner.escaped) return false;
      const pos = (range.to = builder.end);
      this.passEdits(pos);
      // The next token may depend on the characters before it, which must be untouched. Most are one unit long.
      const single = behind === 2 && pos > this.editEnd && (text.unitAt(pos - 1) & 0xfc00) !== 0xdc00;
      const state = single || pos >= this.editEnd + behind ? this.oldState(pos - this.shift) : null;
      if (state && (sealed || !this.engine.sealOf?.(state)) && scanner.isIn(state)) break;
    }
    this.work -= builder.end - from + RESTART_WORK;
    return true;
  }

  /** Where the old gap that the scan is in ends, if no edit comes first, since there is nothing to meet within one. Or 0. */
  private gapEnd(): number {
    const { finger, shift, old } = this;
    const pos = this.builder.end - shift;
    if (pos < old.valid || pos >= old.length || finger.seek(pos).valid > 0) return 0;
    const end = finger.base + finger.leaf!.length;
    return Math.min(end, this.edits[this.passed]?.from ?? end) + shift;
  }

  /** Adds a gap that ends at the next old boundary between matches that is clear of edits. */
  private addGap(): void {
    const { finger, text, engine } = this;
    for (let end = this.builder.end + 1; ;) {
      this.passEdits(end);
      if (end >= text.length) return this.builder.addGap(text.length, this.engine.start);
      if (end < this.editEnd + engine.behind) {
        end = this.editEnd + engine.behind;
        continue;
      }
      const state = this.oldState(end - this.shift);
      if (state && !engine.sealOf?.(state)) return this.builder.addGap(end, state);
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
