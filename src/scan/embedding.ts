// Runs a language over embedded text, and cuts its tokens at the holes.
//
// A token that reads across a hole does not record that, or an edit within a hole of any length would rescan it all.
// Instead the boundaries up to the hole's end are no place to start a whole scan, and the hole's last token takes over
// the rest of the reading. A terminator that failed far ahead is likewise left to the token that comes to it.
import { isLiteral } from "../tree/roles.js";
import { Joined, type Stretch } from "./joined.js";
import type { Boundary } from "./kinds.js";
import type { Look } from "./looks.js";
import { Matcher } from "./matcher.js";
import type { Place } from "./places.js";
import type { Nested, Scanner } from "./scanner.js";
import { Batch, HoleSink, type Sink, type Unmatched } from "./sinks.js";
import { embeddingsOf, InHole, type Kept, State, Within } from "./state.js";

export class Embedding implements Nested, Sink {
  private readonly text: Joined;
  private readonly inner: Scanner;
  /** The stretch that the last token ended in, and the first of its attempts that no token has passed. */
  private index = 0;
  private attempt = 0;
  /** The end of the inner tokens, and of what they have read. */
  private end: number;
  private far = 0;
  private open: number;
  private holes: HoleSink | undefined;
  /** Recent states by their `before`, so that the tree keeps few. */
  private states: Map<string | undefined, Within> | undefined;

  constructor(
    private readonly host: Scanner,
    place: Place,
    private state: Within,
  ) {
    this.text = new Joined(host, state);
    this.end = host.pos;
    this.open = state.open;
    const { language } = outermost(place, state.inner).level;
    const memo = state.open < 0 ? undefined : host.matcher.memo.sharedBy(language);
    this.inner = host.spawn(new Matcher(this.text, language, memo), this);
    this.inner.stepwise = state.open >= 0;
    this.inner.moveTo(host.pos, new State(place, state.inner));
  }

  get until(): number {
    return this.host.sink.until - this.text.shift;
  }

  advance(): boolean {
    const { inner, host } = this;
    if (!(this.open === 0 && this.endsHere()) && inner.advance()) return true;
    while (this.stretch.hole) this.passHole(inner.pos, "piece", inner.kept);
    const { shift, host: state } = this.stretch;
    host.pos = inner.pos + shift;
    host.load(state.place, state.kept);
    if (this.open >= 0) host.carried = Math.max(host.carried, inner.carried);
    return false;
  }

  /** Whether balanced text meets a terminator, and not as part of a string or a comment. */
  private endsHere(): boolean {
    const { inner, host, text } = this;
    if (inner.nested) return false;
    host.text.reach = text.reach = 0;
    const found = host.matcher.match(host.place, host.captures, inner.pos, false);
    const { reach } = host.text;
    const ends = !!found && !isLiteral(inner.peek()?.role ?? "");
    inner.carried = Math.max(inner.carried, reach, text.reach);
    return ends;
  }

  add(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept, unmatched?: Unmatched): void {
    this.text.extend(end);
    if (this.open >= 0) this.countBrackets(look, end);
    reach = Math.max(reach, end + 1);
    this.far = Math.max(this.far, reach);
    for (;;) {
      const { to, shift, hole, standIn } = this.stretch;
      const stop = Math.min(end, to);
      if (stop > this.end) {
        const read = this.reachInHost(stop, reach);
        this.end = stop;
        const own = stop < end || this.waits() ? "waiting" : boundary;
        const run = unmatched && (stop < end ? "closed" : unmatched);
        this.emit(look, stop + shift, read, own, this.wrap(stop, kept), run);
      }
      if (!hole || end < to + standIn.length) return;
      this.passHole(end, boundary, kept);
    }
  }

  addBatch(batch: Batch, kept: Kept): void {
    const { entries, stop, near, reads, noted } = batch;
    const { kinds, behind } = this.host.run.machine;
    for (let { first, read } = batch; first < stop;) {
      const { from, to, shift, attempts } = this.stretch;
      // Tokens that read clear of both sides of the stretch and of its attempts need nothing but a shift.
      const limit = Math.min(to, attempts[this.attempt] ?? to);
      const plain = this.open < 0 && this.far <= limit && this.host.carried === 0 && batch.end(first) >= from + behind;
      let last = first;
      if (plain && batch.end(stop - 1) < limit) last = stop;
      else if (plain) while (batch.end(last) < limit) last++;
      let next = read;
      while (next < noted && reads[next] < last && reads[next + 1] + batch.shift <= limit) next += 2;
      if (next < noted) last = Math.min(last, reads[next]);
      if (last === first) read = batch.giveOne(this, kinds, first++, read, kept);
      else {
        this.end = batch.end(last - 1);
        const part = new Batch(entries, first, last, near, batch.shift + shift, reads, read, next);
        this.host.sink.addBatch(part, this.wrap(this.end, kept));
        first = last;
        read = next;
      }
    }
  }

  private get stretch(): Stretch {
    return this.text.stretches[this.index];
  }

  private emit(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept, unmatched?: Unmatched): void {
    const { host } = this;
    reach = Math.max(reach, host.carried);
    host.carried = 0;
    host.sink.add(look, end, reach, boundary, kept, unmatched);
  }

  /** Gives out the tokens of the hole after this stretch, for an inner token that ends at `end`. */
  private passHole(end: number, boundary: Boundary, kept: Kept): void {
    const { host } = this;
    const { tokens, last, floor, outcome, reach } = this.stretch.hole!;
    const interrupted = 1 + embeddingsOf(kept);
    let sink = this.holes;
    if (sink?.hole.floor !== floor || sink.hole.interrupted !== interrupted) {
      sink = this.holes = new HoleSink(host.sink, new InHole(null, floor, interrupted));
    }
    if (outcome === "cut") tokens.push(last);
    for (const item of tokens) {
      if ("batch" in item) sink.addBatch(item.batch, item.kept);
      else sink.add(item.look, item.end, Math.max(item.reach, host.carried), item.boundary, item.kept);
      host.carried = 0;
    }
    this.stretch.hole = undefined;
    this.index++;
    this.attempt = 0;
    const { from, host: state } = this.stretch;
    this.end = from;
    if (outcome === "cut") return;
    const read = Math.max(last.reach, reach, this.reachInHost(from, this.far));
    if (outcome === "ends") this.emit(last.look, last.end, read, "piece", state.kept);
    else this.emit(last.look, last.end, read, end > from || this.waits() ? "piece" : boundary, this.wrap(from, kept));
  }

  /** How far the host's text was read within this stretch, by a token that ends at `end`. */
  private reachInHost(end: number, reach: number): number {
    const { to, shift, exit, attempts, reaches } = this.stretch;
    let read = reach > to ? exit : reach + shift;
    for (; attempts[this.attempt] < end; this.attempt++) read = Math.max(read, reaches[this.attempt]);
    return attempts[this.attempt] === end ? Math.max(read, reaches[this.attempt]) : read;
  }

  /** Whether any token so far has read across the next hole, or over an attempt beyond the last token's next character. */
  private waits(): boolean {
    const { to, hole, standIn, attempts } = this.stretch;
    const next = attempts[this.attempt + (attempts[this.attempt] === this.end ? 1 : 0)];
    return this.far > next || (!!hole && this.far > to + standIn.length);
  }

  private wrap(end: number, kept: Kept): Within {
    const { state, text, open } = this;
    const { from, host } = this.stretch;
    const { behind } = this.host.run.machine;
    const before = end >= from + behind ? undefined : text.copy(Math.max(text.from, end - behind), end);
    const known = state.before === before ? state : this.states?.get(before);
    if (known?.inner === kept && known.host === host && known.open === open) return (this.state = known);
    this.state = new Within(host, kept, before, open);
    if (this.index > 0) (this.states ??= new Map()).set(before, this.state);
    return this.state;
  }

  private countBrackets({ role }: Look, end: number): void {
    if (isLiteral(role) || role === "content") return;
    for (let pos = this.end; pos < end; pos++) {
      const character = String.fromCharCode(this.text.unitAt(pos));
      if ("([{".includes(character)) this.open++;
      else if (")]}".includes(character) && this.open > 0) this.open--;
    }
  }
}

/** The place of the outermost language of a state. */
function outermost(place: Place, kept: Kept): Place {
  while (kept instanceof InHole) kept = kept.inner;
  return kept instanceof Within ? kept.host.place : place;
}

/** Scans on within a hole, without the language that it interrupts. That holds only as long as the hole does not end. */
export class Repair implements Nested {
  private readonly scanner: Scanner;

  constructor(host: Scanner, place: Place, hole: InHole) {
    this.scanner = host.spawn(host.matcher, new HoleSink(host.sink, hole));
    this.scanner.floor = hole.floor;
    this.scanner.moveTo(host.pos, new State(place, hole.inner));
  }

  advance(): boolean {
    const { scanner } = this;
    if (scanner.advance() ? scanner.closed : !(scanner.sink as HoleSink).release()) scanner.run.escaped = true;
    return true;
  }
}
