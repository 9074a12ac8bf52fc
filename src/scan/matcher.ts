import { unitIn } from "../bytes/units.js";
import type { Bookmark } from "../retokenize/window.js";
import {
  CANDIDATE,
  DEAD,
  type Probe,
  RULE_SHIFT,
  type RuleTable,
  startFor,
  type Starts,
  type Step,
} from "../tables/format.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";
import { CHECKPOINT, Memo, type Outcome } from "./memo.js";
import type { Place } from "./places.js";
import { endOfRepeat } from "./repeat.js";
import type { Captures } from "./state.js";

/** A longer capture is no match. Captures are copied and compared afresh each time, so this keeps scanning linear. */
const MAX_CAPTURE = 4096;

/** Few rules wait at once, so older bookmarks are mostly of those that have found their end. */
const MAX_BOOKMARKS = 32;

function takeBookmark(bookmarks: Bookmark[], from: number, state: number): Bookmark | undefined {
  const index = bookmarks.findIndex((bookmark) => bookmark.from === from && bookmark.firstState === state);
  return index < 0 ? undefined : bookmarks.splice(index, 1)[0];
}

interface Match {
  readonly place: Place | null;
  readonly captures: Captures;
  readonly pos: number;
  readonly rule: RuleTable | null;
  readonly reach: number;
  readonly ranTo: number;
}

const NO_MATCH: Match = { place: null, captures: [], pos: -1, rule: null, reach: 0, ranTo: 0 };

/** Finds the rule that matches at a position, for one language in one text. */
export class Matcher {
  /** The end of the last match. */
  end = -1;
  /** If that was a sequence: the boundaries of its steps, the captures after it if it made any, and the language that it named. */
  bounds: number[] | undefined;
  captured: Captures | undefined;
  named: string | undefined;
  /** How far rules have read, not counting their lookaheads. */
  ranTo = 0;
  /** Those of the document, if that is the text and keeps any. */
  bookmarks: Bookmark[] | undefined;
  /** The number of lookarounds being run. */
  private asking = 0;
  private last = NO_MATCH;
  private rule = -1;
  private candidate = false;
  /** Before this position a lookbehind may see the start of the text, which texts that share a memo do not agree on. */
  private readonly memoFrom: number;

  constructor(
    readonly text: Input,
    readonly language: Language,
    readonly memo = new Memo(),
  ) {
    this.memoFrom = text.from + 2 * (language.tables.lookbehind ?? 1);
  }

  /** The best match that is not empty. With `consumes`, the scan will go on from its end unless it is a rescan. */
  match(place: Place, captures: Captures, pos: number, consumes: boolean): RuleTable | null {
    const { text, last, ranTo } = this;
    const { reach } = text;
    if (consumes) this.memo.pass(pos);
    // Whoever finds a hole or a terminator leaves it to a scanner, which asks again.
    if (pos !== last.pos || place !== last.place || captures !== last.captures) {
      text.reach = this.ranTo = 0;
      const rule = this.find(place, captures, pos, consumes);
      this.last = { place, captures, pos, rule, reach: text.reach, ranTo: this.ranTo };
    }
    text.reach = Math.max(reach, this.last.reach);
    this.ranTo = Math.max(ranTo, this.last.ranTo);
    return this.last.rule;
  }

  private find({ variant }: Place, captures: Captures, pos: number, consumes: boolean): RuleTable | null {
    const { rules } = this.language.tables;
    this.end = this.run(variant.starts, pos, consumes);
    this.bounds = this.captured = this.named = undefined;
    if (!this.candidate) return this.end > pos ? rules[this.rule] : null;

    const { rule: plain, end: plainEnd } = this;
    let best: RuleTable | null = null;
    let end = pos;
    for (const rule of variant.order) {
      const { steps, wins } = rules[rule];
      const bounds = steps.length > 0 ? this.follow(steps, captures, pos) : undefined;
      const ruleEnd = steps.length > 0 ? (bounds?.[steps.length] ?? -1) : rule === plain ? plainEnd : -1;
      if (ruleEnd <= end) continue;
      best = rules[rule];
      end = ruleEnd;
      this.bounds = bounds;
      if (wins) break;
    }
    this.end = end;
    if (best && this.bounds) this.capture(best.steps, this.bounds, captures);
    return best;
  }

  private capture(steps: readonly Step[], bounds: readonly number[], captures: Captures): void {
    for (let index = 0; index < steps.length; index++) {
      const { type, slot = 0 } = steps[index];
      if (type === "embed") this.named = this.text.copy(bounds[index], bounds[index + 1]);
      if (type !== "capture") continue;
      const captured = [...(this.captured ?? captures)];
      while (captured.length < slot) captured.push(undefined);
      captured[slot] = this.text.copy(bounds[index], bounds[index + 1]);
      this.captured = captured;
    }
  }

  /** Whether a lookaround matches. */
  holds(probe: Probe, pos: number): boolean {
    const direct = this.asking++ === 0 || pos < this.memoFrom;
    const yes = direct
      ? this.ask(probe, pos)
      : this.memo.answer(probe.starts, pos, this.text, () => this.ask(probe, pos));
    this.asking--;
    return yes;
  }

  /** A lookbehind is short, so it is tried forwards from each character that it may start at. */
  private ask({ starts, back }: Probe, pos: number): boolean {
    if (!back) return this.run(starts, pos, false) >= 0;
    const { text, language } = this;
    const { next, accept } = language.tables;
    for (let from = pos, count = 0; ; count++) {
      const before = text.codeBefore(from);
      for (let at = from, state = startFor(starts, language.behindOf(before)); state !== DEAD && at <= pos;) {
        const code = text.codeAt(at);
        const cell = this.cellOf(state, language.classOf(code), at);
        if (at === pos && accept[cell] !== 0) return true;
        state = next[cell];
        at += code > 0xffff ? 2 : 1;
      }
      if (count === back || from <= text.from) return false;
      from -= before > 0xffff ? 2 : 1;
    }
  }

  /** The cell that applies once its tests have been run. */
  private cellOf(state: number, charClass: number, pos: number): number {
    const { next, tests } = this.language.tables;
    for (;;) {
      const cell = state * this.language.width + charClass;
      if (next[cell] >= 0) return cell;
      const test = tests[~next[cell]];
      state = this.holds(test, pos) ? test.yes : test.no;
    }
  }

  /** The boundaries of a sequence's steps, if it matches. */
  private follow(steps: readonly Step[], captures: Captures, pos: number): number[] | undefined {
    const bounds = [pos];
    for (const step of steps) {
      const { type, starts, slot = 0, known } = step;
      const from = pos;
      const keeps = type === "capture" || type === "embed";
      pos =
        keeps || type === "match"
          ? this.run(starts, pos, false)
          : endOfRepeat(this.text, this.language, step, captures[slot] ?? "", pos);
      if (pos < 0 || (keeps && pos - from > MAX_CAPTURE)) return undefined;
      if (known && !this.language.embeds.has(this.text.copy(from, pos).toLowerCase())) return undefined;
      bounds.push(pos);
    }
    return bounds;
  }

  /** Runs the DFA until it dies, and gives the end of the last match, or -1. */
  private run(starts: Starts, pos: number, consumes: boolean): number {
    const { text: input, language, memo, bookmarks } = this;
    const { next, accept } = language.tables;
    const { width, units } = language;
    let state = starts.length === 1 ? starts[0] : starts[language.behindOf(input.codeBefore(pos))];
    let rule = -1;
    let end = -1;
    let candidateAt = -1;
    const from = pos;
    const firstState = state;
    const reachBefore = input.reach;
    let bookmark = bookmarks && takeBookmark(bookmarks, from, firstState);
    if (bookmark) ({ pos, state, rule, end, candidateAt } = bookmark);
    // How far this run alone had read at the last checkpoint.
    let reach = (input.reach = 0);
    // For each checkpoint passed: the state, the position, and how far the stretch before it read.
    let trail: number[] | undefined;
    // A short run passes none, unless earlier runs have left outcomes ahead of it.
    const spared = memo.horizon > pos ? 0 : CHECKPOINT;
    let checkpoint = (Math.max(pos + spared, this.memoFrom) | (CHECKPOINT - 1)) + 1;
    for (;;) {
      if (pos >= checkpoint) {
        const known = memo.get(state, pos);
        if (known) {
          if (known.end >= 0) ({ rule, end } = known);
          if (known.candidate) candidateAt = pos;
          input.reach = Math.max(input.reach, known.reach);
          pos = known.reach;
          break;
        }
        reach = Math.max(reach, input.reach);
        if (bookmarks && reach <= pos) bookmark = { from, firstState, pos, state, rule, end, candidateAt };
        (trail ??= []).push(state, pos, input.reach);
        input.reach = 0;
        checkpoint += CHECKPOINT;
      }
      // Most characters are at hand, are not astral and just lead on. The last before a checkpoint goes the long way.
      const { text, offset } = input;
      for (const last = pos < input.start ? pos : Math.min(input.end, checkpoint) - 1; pos < last; pos++) {
        const own = units[unitIn(text, pos - offset)];
        const cell = state * width + own;
        if (own === width || next[cell] <= DEAD || accept[cell] & CANDIDATE) break;
        if (accept[cell] !== 0) {
          rule = (accept[cell] >> RULE_SHIFT) - 1;
          end = pos;
        }
        state = next[cell];
      }
      const code = input.codeAt(pos);
      const charClass = language.classOf(code);
      let cell = state * width + charClass;
      if (next[cell] < 0) cell = this.cellOf(state, charClass, pos);
      state = next[cell];
      const accepted = accept[cell];
      if (accepted & CANDIDATE) candidateAt = pos;
      if (accepted > CANDIDATE) {
        rule = (accepted >> RULE_SHIFT) - 1;
        end = pos;
      }
      if (state === DEAD) break;
      pos += code > 0xffff ? 2 : 1;
    }
    if (this.asking === 0 && pos > this.ranTo) this.ranTo = pos;
    if (trail) {
      const consumed = consumes && end >= 0 && !language.tables.rules[rule].rescan;
      this.remember(trail, rule, end, candidateAt, consumed ? end : -1);
    }
    if (bookmark && input.reach > input.length && bookmarks!.push(bookmark) > MAX_BOOKMARKS) bookmarks!.shift();
    if (reachBefore > input.reach) input.reach = reachBefore;
    this.rule = rule;
    this.candidate = candidateAt >= 0;
    return end;
  }

  /** No later run will pass the checkpoints up to `consumed`. */
  private remember(
    trail: readonly number[],
    rule: number,
    lastEnd: number,
    candidateAt: number,
    consumed: number,
  ): void {
    let { reach } = this.text;
    let outcome: Outcome | undefined;
    for (let i = trail.length - 3; i >= 0; i -= 3) {
      const pos = trail[i + 1];
      const end = lastEnd >= pos ? lastEnd : -1;
      const candidate = candidateAt >= pos;
      if (outcome?.end !== end || outcome.candidate !== candidate || outcome.reach !== reach) {
        outcome = { rule, end, candidate, reach };
      }
      if (pos > consumed) this.memo.set(trail[i], pos, outcome);
      reach = Math.max(reach, trail[i + 2]);
    }
    this.text.reach = reach;
  }
}
