import { EDGE_CLASS } from "../tables/format.js";
import { endNear, KIND_MASK } from "../tree/node.js";
import { Embedding, Repair } from "./embedding.js";
import { EMITS, KIND_SHIFT, ROW_MASK } from "./entry.js";
import type { FusedTable } from "./fused.js";
import { Input } from "./input.js";
import type { Kinds } from "./kinds.js";
import { Lanes } from "./lanes.js";
import { BATCH, Lane, output } from "./loop.js";
import { Matcher } from "./matcher.js";
import type { Place } from "./places.js";
import { type Shortcut, skip, STRIDE } from "./shortcuts.js";
import { Batch, PieceSink, type Single, type Sink } from "./sinks.js";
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

// Its tokens are passed on before any other text is scanned.
const lane = /* @__PURE__ */ new Lane();

/** Scans one language in one text: by the hot loop where it can, and by the general scanner where the loop gives up. */
export class Scanner extends Stepper {
  nested: Nested | null = null;
  /** Between batches: the hot loop's row, and how far lookaheads have read for the token under way. */
  row = 0;
  private reach = 0;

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
    const { text, sink, run } = this;
    const { builder } = sink;
    const { language } = this.place.level;
    let at = this.pos;
    this.dropMarks();
    const behind = language.looksBehind ? language.behindOf(text.codeBefore(at)) : 0;
    this.row = run.machine.fused.startRow(this.place, behind);
    this.reach = 0;
    while (this.row !== 0) {
      const long = builder && at - this.pos >= STRIDE;
      if (long) at = skip(builder, run.shortcuts, this, this.pos, at);
      if (!text.cover(at)) return void this.takeExit(EDGE_CLASS, at);
      const until = Math.max(sink.until, this.pos + 1);
      // Past `until`, the token under way is followed in steps that double.
      const wanted = Math.max(until + 1, 2 * at - this.pos + 1);
      const stop = Math.min(wanted, at + BATCH, text.end, (long && run.shortcuts.at(-1)?.from) || text.end);
      at = this.runBatch(at, stop, until);
      if (this.pos >= until) return;
      if (at < stop && (!this.takeExit(language.units[text.unitAt(at)], at++) || this.pos >= until)) return;
    }
  }

  /** Runs the loop from `from` to `stop` or to an exit, and gives out its tokens up to the first that reaches `until`. */
  private runBatch(from: number, stop: number, until: number): number {
    const { fused, kinds } = this.run.machine;
    const { language } = this.place.level;
    lane.start(from, this.row, 0);
    if (this.reach > 0) lane.read(this.reach);
    (language.lanes ??= new Lanes(fused, language)).run(this.text, lane, stop);
    const { at, reads, noted } = lane;
    let { count } = lane;
    this.row = lane.row;
    this.reach = noted > 0 && reads[noted - 2] === count ? reads[noted - 1] : 0;
    while (count > 1 && endNear(output[count - 2], from) >= until) count--;
    if (count > 0) {
      this.place = kinds.boundaries[output[count - 1] & KIND_MASK] as Place;
      this.pos = endNear(output[count - 1], from);
      this.sink.addBatch(new Batch(output, 0, count, from, 0, reads, 0, noted), this.frame);
    } else if (this.reach > from) this.dropMarks();
    return at;
  }

  /** Does what an entry without a row asks. Gives true if the loop can go on after the character at `at`. */
  private takeExit(charClass: number, at: number): boolean {
    const { text, matcher } = this;
    const { fused, kinds } = this.run.machine;
    text.reach = at + 1;
    matcher.memo.pass(this.pos);
    const entry = fused.decide(this.row, charClass, (test) => matcher.holds(test, at));
    const kind = entry & EMITS ? entry >>> KIND_SHIFT : 0;
    if (kind !== 0) {
      this.place = kinds.boundaries[kind] as Place;
      this.pos = at;
      this.sink.add(kinds.looks[kind], at, Math.max(text.reach, this.reach), this.place, this.frame);
      this.reach = 0;
    } else if (text.reach > at + 2) {
      this.reach = Math.max(text.reach, this.reach);
      this.dropMarks();
    }
    this.row = entry & ROW_MASK;
    return this.row !== 0;
  }

  /** Marks hold for one token, and only if the text between them was decided without reading far. */
  private dropMarks(): void {
    const { builder } = this.sink;
    if (builder?.marks.length) builder.marks = [];
  }
}
