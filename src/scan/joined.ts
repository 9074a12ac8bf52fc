// Embedded text as its language sees it: the host's text up to a terminator, with each hole replaced by its stand-in.
// It is worked out as far as it is read. Its positions are the host's until the first hole.
import { NONE } from "../tables/format.js";
import { lastAtMost } from "../tree/sorted.js";
import { Input } from "./input.js";
import { standInOf } from "./places.js";
import type { Scanner } from "./scanner.js";
import { Seeker } from "./seeker.js";
import { Recorder, type Recording, type Single } from "./sinks.js";
import { Stack } from "./stack.js";
import { State, type Within } from "./state.js";

/**
 * A terminator that fails within this many characters leaves no trace in the token that read over it, so that the hot
 * loop's tokens need no notes. Instead every token counts as having read this much further, for each of the first layers.
 */
export const SLACK = 16;

/** The search for a terminator runs ahead of the reader, in strides that double. */
const FIRST_STRIDE = 16;
const LAST_STRIDE = 8192;

/** What is kept of a hole until its tokens are given out. */
export interface Hole {
  readonly floor: number;
  /** Its tokens, in the host's positions. */
  readonly tokens: Recording;
  readonly last: Single;
  /** How far the host read to see that it ends. */
  readonly reach: number;
  /** Whether the embedded text goes on after it, or ends with it; or whether the host's text ended first. */
  readonly outcome: "resumes" | "ends" | "cut";
}

const NO_ATTEMPTS: number[] = [];

/** The text between two holes. */
export class Stretch {
  /** How far the host read to see that the stretch ends at `to`. */
  exit = 0;
  hole: Hole | undefined;
  standIn = "";
  /** Where a terminator failed only after reading far, and how far in the host's text. */
  attempts = NO_ATTEMPTS;
  reaches = NO_ATTEMPTS;

  constructor(
    readonly from: number,
    public to: number,
    /** What makes a position the host's. */
    readonly shift: number,
    /** The host's state. */
    readonly host: State,
  ) {}
}

export class Joined extends Input {
  readonly stretches: Stretch[];
  /** That of the stretch that was last read. */
  shift = 0;
  private readonly starts: number[];
  /** The end of what has been worked out. */
  private known: number;
  private stride = FIRST_STRIDE;
  private readonly stack = new Stack();
  private holes: Scanner | undefined;

  constructor(
    private readonly host: Scanner,
    private readonly state: Within,
  ) {
    super(host.text, host.pos - (state.before?.length ?? host.run.machine.behind), host.text.beyond);
    this.layer = host.text.layer + 1;
    this.known = host.pos;
    this.starts = [state.before === undefined ? this.from : host.pos];
    this.stretches = [new Stretch(this.starts[0], this.beyond, 0, state.host)];
    this.stack.load(state.host.place, state.host.kept);
  }

  /** Works out the text up to the character at `pos`, or its end. */
  extend(pos: number): void {
    while (this.known <= pos && this.length === this.beyond) this.search(pos);
  }

  override isSolid(from: number, to: number): boolean {
    const { to: end, attempts, shift } = this.stretches[lastAtMost(this.starts, from)];
    const attempt = attempts[lastAtMost(attempts, to - 1)];
    return to <= end && !(attempt >= from && attempt < to) && this.host.text.isSolid(from + shift, to + shift);
  }

  protected override fetch(pos: number): boolean {
    this.extend(pos);
    if (pos >= this.length) return false;
    const { from, to, shift, standIn } = this.stretches[lastAtMost(this.starts, pos)];
    this.shift = shift;
    if (pos >= from && pos < to) this.show(pos, shift, from, Math.min(to, this.known));
    else {
      this.text = pos < from ? this.state.before! : standIn;
      this.start = this.offset = pos < from ? this.from : to;
      this.end = this.start + this.text.length;
    }
    return true;
  }

  /** Takes one stride. A terminator or a hole beyond `wanted` is left for later. */
  private search(wanted: number): void {
    const { matcher, text, run } = this.host;
    const stretch = this.stretches[this.stretches.length - 1];
    const { shift } = stretch;
    const { place, captures } = this.stack;
    let at = this.known + shift;
    if (!text.cover(at)) return this.close(stretch, at + 1);
    const limit = Math.min(text.end, at + this.stride);
    this.stride = Math.min(this.stride * 2, LAST_STRIDE);
    const seeker = (place.seeker ??= new Seeker(matcher.language, place.variant.starts));
    // Balanced text is ended by its scanner, not here.
    while ((at = this.state.open < 0 ? seeker.next(text, at, limit) : limit) < limit) {
      text.reach = 0;
      const rule = matcher.match(place, captures, at, false);
      if (rule) {
        this.known = at - shift;
        if (this.known > wanted) return;
        const standIn = standInOf(rule, place);
        if (standIn === null) return this.close(stretch, text.reach);
        if (this.scanHole(stretch, standIn, rule.next === NONE ? place.mode : rule.next)) return;
      }
      const next = at + (text.codeAt(at) > 0xffff ? 2 : 1);
      const allowed = this.layer * SLACK <= run.machine.kinds.slack && text.reach <= at + SLACK;
      // A token that reads this character has read as far as an attempt that saw no other.
      if (
        text.reach > at + ((text.unitAt(at) & 0xfc00) === 0xd800 ? 2 : 1) &&
        !(allowed && text.isSolid(at, text.reach))
      ) {
        if (stretch.attempts === NO_ATTEMPTS) [stretch.attempts, stretch.reaches] = [[], []];
        stretch.attempts.push(at - shift);
        stretch.reaches.push(text.reach);
      }
      at = next;
    }
    this.known = at - shift;
  }

  private close(stretch: Stretch, exit: number): void {
    stretch.to = this.length = this.known;
    stretch.exit = exit;
  }

  /** Gives false if the hole is empty, and so is none. `mode` is the one in which the embedded text goes on. */
  private scanHole(stretch: Stretch, standIn: string, mode: number): boolean {
    const { host, stack } = this;
    const at = this.known + stretch.shift;
    const exit = host.text.reach;
    const scanner = (this.holes ??= host.spawn(host.matcher, new Recorder(host.run.machine.kinds, this.beyond)));
    scanner.floor = stack.height;
    scanner.moveTo(at, stretch.host);
    let cut: boolean;
    do cut = !scanner.advance();
    while (!cut && !scanner.closed);
    host.text.reach = Math.max(exit, scanner.carried);
    if (scanner.pos === at) return false;

    const { floor, place, pos } = scanner;
    const resumes = scanner.height === floor && (place.mode === mode || place.level.below === "host");
    const [tokens, last] = (scanner.sink as Recorder).take();
    const outcome = cut ? "cut" : resumes ? "resumes" : "ends";
    stretch.hole = { floor, tokens, last, reach: scanner.carried, outcome };
    stretch.standIn = standIn;
    stretch.to = this.known;
    // A rule that rescans is a hole only if something is then consumed, which its first token decides.
    const first = tokens[0] ?? last;
    stretch.exit = Math.max(exit, "reach" in first ? first.reach : 0);
    this.known += standIn.length;
    const same = place === stretch.host.place && scanner.kept === stretch.host.kept;
    const next = new Stretch(
      this.known,
      this.beyond,
      pos - this.known,
      same ? stretch.host : new State(place, scanner.kept),
    );
    this.starts.push(next.from);
    this.stretches.push(next);
    stack.load(place, next.host.kept);
    if (outcome !== "resumes") this.close(next, pos + 1);
    return true;
  }
}
