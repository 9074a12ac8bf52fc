import { BATCH, type TreeBuilder } from "../tree/builder.js";
import { END_SHIFT, KIND_MASK, MAX_SPAN } from "../tree/node.js";
import { Embedding, Repair } from "./embedding.js";
import { followForks } from "./forks.js";
import { type FusedTable, isFork, UNKNOWN } from "./fused.js";
import { Input } from "./input.js";
import type { Kinds } from "./kinds.js";
import { EMITS, KIND_SHIFT, type Registers, ROW_MASK, runFused } from "./loop.js";
import { Matcher } from "./matcher.js";
import { CHECKPOINT } from "./memo.js";
import type { Place } from "./places.js";
import { type Shortcut, skip, STRIDE } from "./shortcuts.js";
import { batchOf, endIn, PieceSink, type Single, type Sink } from "./sinks.js";
import { InHole, type State, Within } from "./state.js";
import { Stepper } from "./stepper.js";

/** What all scanners of one scan share. */
export interface Run {
  readonly machine: { readonly kinds: Kinds; readonly fused: FusedTable; readonly behind: number };
  /** The nearest is the last. */
  shortcuts: Shortcut[];
  /** Whether a scan that began within a hole has come to its end. */
  escaped: boolean;
}

/** What scans in a scanner's stead for a while. */
export interface Nested {
  /** Gives false once it has handed back. */
  advance(): boolean;
}

// The hot loop's output, where that is not the tree's builder. It is passed on before any other text is scanned.
let scratch: Int32Array | undefined;

/** Scans one language in one text: by the hot loop where it can, and by the general scanner where the loop gives up. */
export class Scanner extends Stepper {
  nested: Nested | null = null;
  private readonly registers: Registers = { row: 0, count: 0 };

  constructor(
    readonly run: Run,
    matcher: Matcher,
    sink: Sink,
  ) {
    super(matcher, sink);
  }

  /** Whether a hole has ended. */
  get closed(): boolean {
    return !this.nested && this.height <= this.floor;
  }

  moveTo(pos: number, state: State): void {
    this.pos = pos;
    this.carried = 0;
    this.enter(state);
  }

  /** A scanner for text within this one's. */
  spawn(matcher: Matcher, sink: Sink): Scanner {
    const scanner = this.create(matcher, sink);
    scanner.depth = this.depth + 1;
    scanner.splits = this.splits;
    return scanner;
  }

  /** Gets on a little, or as far as the sink wants. Gives false at the end of the text. */
  advance(): boolean {
    if (this.nested) {
      if (!this.nested.advance()) this.nested = null;
      return true;
    }
    const { pos, text } = this;
    if (!text.cover(pos)) return false;
    // The hot loop has no memo, so it keeps out of text that an earlier token has read far into.
    const general = this.stepwise || this.queue || this.carried > 0 || pos < this.matcher.memo.readUntil;
    if (!general && this.height > this.floor && this.place.level.below !== "host") {
      this.scanFused();
      if (this.pos > pos && (this.pos >= this.sink.until || !text.cover(this.pos))) return true;
    }
    this.step();
    return true;
  }

  protected create(matcher: Matcher, sink: Sink): Scanner {
    return new Scanner(this.run, matcher, sink);
  }

  protected enter({ place, kept }: State): void {
    if (kept instanceof InHole) this.nested = new Repair(this, place, kept);
    else if (kept instanceof Within) {
      this.load(kept.host.place, kept.host.kept);
      this.nested = new Embedding(this, place, kept);
    } else {
      this.load(place, kept);
      this.nested = null;
    }
  }

  protected split(place: Place, from: number, match: Single): void {
    const sink = new PieceSink(this.run.machine.kinds, this.sink, match);
    const scanner = this.spawn(new Matcher(new Input(this.text, from, match.end), place.level.language), sink);
    scanner.depth--;
    scanner.splits++;
    scanner.pos = from;
    scanner.place = place;
    while (scanner.advance());
    sink.release();
  }

  /** Runs the hot loop as far as the sink wants, or to the start of a token that it cannot finish. */
  protected scanFused(): void {
    const { text, sink, registers, run } = this;
    const { language } = this.place.level;
    let at = this.pos;
    const marked = sink.direct?.(this.frame);
    if (marked?.marks.length) marked.marks = [];
    const behind = language.looksBehind ? language.behindOf(text.codeBefore(at)) : 0;
    registers.row = run.machine.fused.startRow(this.place, behind);
    while (registers.row !== 0) {
      const builder = sink.direct?.(this.frame);
      const long = builder && at - this.pos >= STRIDE;
      if (long) at = skip(builder, run.shortcuts, registers, this.pos, at);
      // The end of the text is a character of class 0.
      if (!text.cover(at)) return void this.takeExit(0, at);
      const until = Math.max(sink.until, this.pos + 1);
      // Past `until`, the token under way is followed in steps that double.
      const wanted = Math.max(until + 1, 2 * at - this.pos + 1);
      const stop = Math.min(wanted, at + BATCH, text.end, (long && run.shortcuts.at(-1)?.from) || Infinity);
      at = this.runBatch(builder, at, stop, until);
      if (this.pos >= until) return;
      if (at < stop && (!this.takeExit(language.units[text.unitAt(at)], at++) || this.pos >= until)) return;
    }
  }

  /** Runs the loop from `from` to `stop` or to an exit, and gives out its tokens up to the first that reaches `until`. */
  private runBatch(builder: TreeBuilder | undefined, from: number, stop: number, until: number): number {
    const { registers } = this;
    const { fused, kinds } = this.run.machine;
    const { text, offset } = this.text;
    const { units } = this.place.level.language;
    builder?.reserve(stop);
    const entries = builder ? builder.entries : (scratch ??= new Int32Array(BATCH + 1));
    const first = (registers.count = builder ? builder.count : 0);
    // A token too long for a leaf moves the waiting ones, and so their notes would be lost.
    const noting = builder && stop - this.pos <= MAX_SPAN;
    let at = from;
    for (;;) {
      at = offset + runFused(fused.entries, units, text, at - offset, stop - offset, offset, entries, registers);
      if (at === stop) break;
      const charClass = units[text.charCodeAt(at - offset)];
      const entry = fused.entries[registers.row + charClass];
      if (entry === UNKNOWN) fused.entry(registers.row, charClass);
      else if (noting && at < until && isFork(entry) && this.passFork(builder, entry, at)) at++;
      else break;
    }
    const all = batchOf(entries, first, registers.count, from, 0);
    let count = all.stop;
    while (count - 1 > first && endIn(all, count - 2) >= until) count--;
    if (count === first) return at;
    this.place = kinds.boundaries[entries[count - 1] & KIND_MASK] as Place;
    this.pos = endIn(all, count - 1);
    this.sink.addBatch(count === all.stop ? all : batchOf(entries, first, count, from, 0), this.frame);
    return at;
  }

  /** Takes the character at `at` as the hot loop would, if its lookaheads are soon decided. */
  private passFork(builder: TreeBuilder, fork: number, at: number): boolean {
    const { text, registers } = this;
    const entry = followForks(this.run.machine.fused, this.place.level.language, text, fork, at);
    const ahead = text.reach - at;
    if ((entry & ROW_MASK) === 0 || (ahead > 2 && !(entry & EMITS))) return false;
    if (entry & EMITS) {
      if (ahead > 1) builder.noteAhead(registers.count, ahead);
      builder.entries[registers.count++] = (at << END_SHIFT) | (entry >>> KIND_SHIFT);
    }
    registers.row = entry & ROW_MASK;
    return true;
  }

  /** Does what an entry without a row asks. Gives true if the loop can go on after the character at `at`. */
  private takeExit(charClass: number, at: number): boolean {
    const { text, registers } = this;
    const { fused, kinds } = this.run.machine;
    text.reach = at + 1;
    let entry = fused.entry(registers.row, charClass);
    while (isFork(entry)) {
      const fork = fused.forks[entry >>> KIND_SHIFT];
      entry = fused.entry(this.matcher.holds(fork, at) ? fork.yes : fork.no, charClass);
    }
    const kind = entry >>> KIND_SHIFT;
    // A token that goes on will read the next character anyway, but has no way to record more than that.
    if (text.reach > at + (entry & EMITS ? CHECKPOINT : 2)) return false;
    if (kind !== 0) {
      this.place = kinds.boundaries[kind] as Place;
      this.pos = at;
      this.sink.add(kinds.looks[kind], at, text.reach, this.place, this.frame);
    }
    registers.row = entry & ROW_MASK;
    return registers.row !== 0;
  }
}
