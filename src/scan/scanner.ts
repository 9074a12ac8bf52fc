import { BATCH, type TreeBuilder } from "../tree/builder.js";
import { KIND_MASK } from "../tree/node.js";
import type { OldLeaf } from "../retokenize/engine.js";
import { Frame, State } from "./frames.js";
import { isFork, UNKNOWN } from "./fused.js";
import { EMITS, KIND_SHIFT, type Registers, ROW_MASK, runFused } from "./loop.js";
import type { Machine } from "./machine.js";
import type { Matcher } from "./matcher.js";
import { CHECKPOINT } from "./memo.js";
import type { Place } from "./places.js";
import { type Shortcut, shortcutsThrough, STRIDE } from "./shortcuts.js";
import { type Emit, Stepper } from "./stepper.js";
import type { Window } from "../retokenize/window.js";

/** Fills a tree with tokens: by the hot loop where it can, and by the general scanner where the loop gives up. */
export class Scanner extends Stepper {
  /** The nearest is the last. */
  shortcuts: Shortcut[] = [];
  /** The hot loop has no memo, so it keeps out of text that an earlier token has read far into. */
  private generalUntil = 0;
  private readonly registers: Registers = { row: 0, count: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly text: Window,
    private readonly builder: TreeBuilder,
  ) {
    super(text, machine.start.place, 0, text.length);
  }

  restart({ place, frame }: State, old?: OldLeaf): void {
    this.pos = this.builder.end;
    this.place = place;
    this.frame = frame;
    this.shortcuts = old ? shortcutsThrough(old) : [];
  }

  isIn({ place, frame }: State): boolean {
    return place === this.place && Frame.same(frame, this.frame);
  }

  /** Scans to the first boundary between matches at or after `until`, which is within the text. */
  scan(until: number): void {
    const { text } = this;
    while (this.pos < until) {
      if (this.pos >= this.generalUntil && !this.place.fresh && this.builder.state === this.frame)
        this.scanFused(until);
      if (this.pos >= until) return;
      text.reach = 0;
      this.step(this.emit);
      if (text.reach > this.pos + CHECKPOINT) this.generalUntil = Math.max(this.generalUntil, text.reach);
    }
  }

  private readonly emit: Emit = (role, end) => {
    const { kinds } = this.machine;
    const kind = kinds.of(role || "none", end < this.pos ? "piece" : this.place);
    const state = kinds.places[kind] === "noted" ? new State(this.place, this.frame) : this.frame;
    this.builder.add(kind, end, this.text.reach - end, state);
  };

  /** Runs the hot loop up to `until`, or to the start of a token that it cannot finish. */
  private scanFused(until: number): void {
    const { text, builder, registers } = this;
    const { fused } = this.machine;
    const { language } = this.place.level;
    const { units } = language;
    const matcher = this.matcher();
    let at = this.pos;
    if (builder.marks.length > 0) builder.marks = [];
    registers.row = fused.startRow(this.place, language.looksBehind ? language.behindOf(matcher.codeBefore(at)) : 0);
    while (registers.row !== 0 && at < text.length && this.pos < until) {
      const long = at - this.pos >= STRIDE && !matcher.host;
      if (long) at = this.skip(at);
      text.cover(at);
      const { text: chunk, offset } = text;
      // Past `until`, the token under way is followed in steps that double.
      const wanted = Math.max(until + 1, 2 * at - this.pos + 1);
      const nextShortcut = (long && this.shortcuts.at(-1)?.from) || Infinity;
      const limit = Math.min(wanted, at + BATCH, offset + chunk.length, text.length, nextShortcut);
      const stop = matcher.clearUpTo(chunk, offset, at, limit);
      builder.reserve(stop);
      registers.count = builder.count;

      const from = at;
      let charClass = 0;
      let entry = UNKNOWN;
      while (at < stop && entry === UNKNOWN) {
        at =
          offset +
          runFused(fused.entries, units, chunk, at - offset, stop - offset, offset, builder.entries, registers);
        if (at === stop) break;
        charClass = units[chunk.charCodeAt(at - offset)];
        entry = fused.entries[registers.row + charClass];
        if (entry === UNKNOWN) fused.entry(registers.row, charClass);
      }
      this.commit(from, until);
      if (at < limit && (at === stop || this.pos >= until || !this.takeExit(entry, charClass, at++, matcher))) return;
    }
    // The end of the text is a character of class 0.
    if (registers.row !== 0 && this.pos < until) this.takeExit(fused.entry(registers.row, 0), 0, at, matcher);
  }

  /** Within a long token, takes the shortcuts that start at `at` and leaves marks. Gives the position after them. */
  private skip(at: number): number {
    const { builder, shortcuts, registers } = this;
    if (builder.marks[0] <= this.pos) builder.marks = [];
    for (;;) {
      if (!(at - builder.marks[builder.marks.length - 2] < STRIDE)) builder.marks.push(at, registers.row);
      while (shortcuts.length > 0 && shortcuts[shortcuts.length - 1].from < at) shortcuts.pop();
      const shortcut = shortcuts.at(-1)?.from === at ? shortcuts.pop() : undefined;
      if (shortcut?.row !== registers.row) return at;
      at = shortcut.to;
      registers.row = shortcut.toRow;
    }
  }

  /** Takes in the tokens that the loop wrote since `from`, up to the first that reaches `until`. */
  private commit(from: number, until: number): void {
    const { builder } = this;
    const { entries } = builder;
    let { count } = this.registers;
    while (count - 1 > builder.count && builder.position(count - 2, from) >= until) count--;
    if (count === builder.count) return;
    this.place = this.machine.kinds.places[entries[count - 1] & KIND_MASK] as Place;
    builder.commit(count, from);
    this.pos = builder.end;
  }

  /** Does what an entry without a row asks. Gives true if the loop can go on after the character at `at`. */
  private takeExit(entry: number, charClass: number, at: number, matcher: Matcher): boolean {
    const { text } = this;
    const { fused, kinds } = this.machine;
    text.reach = at + 1;
    while (isFork(entry)) {
      const { starts, yes, no } = fused.forks[entry >>> KIND_SHIFT];
      entry = fused.entry(matcher.holds(starts, at) ? yes : no, charClass);
    }
    const kind = entry >>> KIND_SHIFT;
    // A token that goes on will read the next character anyway, but has no way to record more than that.
    if (text.reach > at + (entry & EMITS ? CHECKPOINT : 2)) return false;
    if (kind !== 0) {
      this.builder.add(kind, at, text.reach - at, this.frame);
      this.place = kinds.places[kind] as Place;
      this.pos = at;
    }
    this.registers.row = entry & ROW_MASK;
    return this.registers.row !== 0;
  }
}
