import { CANDIDATE, DEAD, EDGE, RULE_SHIFT, type RuleTable, startFor, type Starts } from "../tables/format.js";
import type { Frame } from "./frames.js";
import type { Language } from "./language.js";
import { CHECKPOINT, Memo, type Outcome } from "./memo.js";
import type { Place } from "./places.js";
import type { Window } from "../retokenize/window.js";

/** A longer capture is no match. Captures are copied and compared afresh each time, so this keeps scanning linear. */
const MAX_CAPTURE = 4096;

/**
 * A terminator that fails within this many characters leaves no trace in the token that read over it, so that the hot
 * loop can run on. Instead every token of a tokenizer counts as having read this much further for each level of embedding.
 */
export const SLACK = 16;

/**
 * Finds the rule that matches at a position, for one language in one stretch of text: the document, a match that
 * sub-rules split, or embedded text. Embedded text ends wherever its host's rules match, so its matcher asks the
 * host's at every character, and what the host reads for that counts towards the token's lookahead.
 */
export class Matcher {
  /** The end of the last match. */
  end = -1;
  /** What the last matching sequence captured, and the language that it named. */
  capture: string | undefined;
  embed: string | undefined;
  /** The number of embeddings around this one. */
  readonly depth: number;
  private hosts = false;
  /** The number of lookaheads being run. */
  private asking = 0;
  private rule = -1;
  private candidate = false;
  private memo: Memo | undefined;
  /** A range in which the terminator is known to fail within SLACK. */
  private clearFrom = 0;
  private clearTo = 0;

  constructor(
    private readonly window: Window,
    private readonly language: Language,
    public from: number,
    private readonly to: number,
    readonly host: Matcher | null,
    readonly embedding: Frame | null,
  ) {
    this.depth = host ? host.depth + 1 : 0;
    if (host) host.hosts = true;
  }

  /** The longest match that is not empty. With `consumes`, the scan will go on from its end unless it is a rescan. */
  match({ variant }: Place, captured: string, pos: number, consumes: boolean): RuleTable | null {
    const { rules } = this.language.tables;
    if (consumes && this.memo && this.memo.horizon < pos) this.memo = undefined;
    this.run(variant.starts, pos, consumes);
    this.capture = this.embed = undefined;
    if (!this.candidate) return this.end > pos ? rules[this.rule] : null;

    const { rule: plain, end: plainEnd } = this;
    let best = -1;
    let end = pos;
    let spans: number[] | undefined;
    for (const rule of variant.order) {
      const { steps } = rules[rule];
      const bounds = steps.length > 0 ? this.follow(steps, captured, pos) : undefined;
      const ruleEnd = rule === plain ? plainEnd : bounds ? bounds[steps.length] : -1;
      if (ruleEnd <= end) continue;
      best = rule;
      end = ruleEnd;
      spans = bounds;
    }
    this.end = end;
    if (best < 0) return null;
    rules[best].steps.forEach(({ type }, index) => {
      if (type === "capture" || type === "embed") this[type] = this.window.copy(spans![index], spans![index + 1]);
    });
    return rules[best];
  }

  codeAt(pos: number): number {
    if (pos >= this.to) {
      this.window.reach = Math.max(this.window.reach, pos + 1);
      return EDGE;
    }
    const code = this.window.codeAt(pos);
    if (!this.host || (pos >= this.clearFrom && pos < this.clearTo)) return code;
    const ends = this.hosts
      ? (this.memo ??= new Memo()).answer(this, pos, this.window, () => this.terminates(pos))
      : this.terminates(pos);
    return ends ? EDGE : code;
  }

  /** Whether a lookahead matches. */
  holds(starts: Starts, pos: number): boolean {
    const outermost = this.asking++ === 0;
    const yes = outermost
      ? this.run(starts, pos, false) >= 0
      : (this.memo ??= new Memo()).answer(starts, pos, this.window, () => this.run(starts, pos, false) >= 0);
    this.asking--;
    return yes;
  }

  codeBefore(pos: number): number {
    return pos <= this.from ? EDGE : this.window.codeBefore(pos);
  }

  /** The first position from `pos` to `limit` at which a terminator matches or reads far. `text`, at `offset`, holds that range. */
  clearUpTo(text: string, offset: number, pos: number, limit: number): number {
    const { host, embedding } = this;
    if (!host || !embedding) return limit;
    if (pos < this.clearFrom || pos > this.clearTo) this.clearFrom = this.clearTo = pos;
    const outer = this.clearTo < limit ? host.clearUpTo(text, offset, this.clearTo, limit) : 0;
    while (this.clearTo < outer) {
      const at = (this.clearTo = host.firstPossible(embedding.place, text, offset, this.clearTo, outer));
      if (at === outer || (text.charCodeAt(at - offset) & 0xf800) === 0xd800) break;
      this.window.reach = 0;
      if (this.terminates(at) || this.window.reach > 0) break;
      this.clearTo++;
    }
    return Math.min(this.clearTo, limit);
  }

  private terminates(pos: number): boolean {
    const { window } = this;
    const { place, parent } = this.embedding!;
    const { reach } = window;
    window.reach = 0;
    const found =
      this.host!.codeAt(pos) === EDGE || this.host!.match(place, parent?.capture ?? "", pos, false) !== null;
    window.reach = found || window.reach > pos + SLACK ? Math.max(reach, window.reach) : reach;
    return found;
  }

  private firstPossible(
    { variant: { starts } }: Place,
    text: string,
    offset: number,
    from: number,
    to: number,
  ): number {
    const { language } = this;
    const { next, accept, behind } = language.tables;
    const { units, width } = language;
    let group = starts.length > 1 ? language.behindOf(this.codeBefore(from)) : 0;
    for (let pos = from; pos < to; pos++) {
      const charClass = units[text.charCodeAt(pos - offset)];
      const cell = startFor(starts, group) * width + charClass;
      if (charClass === width || next[cell] !== DEAD || accept[cell] & CANDIDATE) return pos;
      group = behind[charClass];
    }
    return to;
  }

  /** The boundaries of a sequence's steps, if it matches. */
  private follow(steps: RuleTable["steps"], captured: string, pos: number): number[] | undefined {
    const bounds = [pos];
    for (const { type, starts } of steps) {
      if (type !== "text" && type !== "length") pos = this.run(starts, pos, false);
      else {
        const { next } = this.language.tables;
        for (const character of captured) {
          const code = this.codeAt(pos);
          const fits =
            type === "text"
              ? code === character.codePointAt(0)
              : next[starts[0] * this.language.width + this.language.classOf(code)] !== DEAD;
          if (!fits) return undefined;
          pos += code > 0xffff ? 2 : 1;
        }
      }
      if (pos < 0) return undefined;
      if ((type === "capture" || type === "embed") && pos - bounds[bounds.length - 1] > MAX_CAPTURE) return undefined;
      bounds.push(pos);
    }
    return bounds;
  }

  /** Runs the DFA until it dies, and gives the end of the last match, or -1. */
  private run(starts: Starts, pos: number, consumes: boolean): number {
    const { window, language } = this;
    const { next, accept, tests } = language.tables;
    const { width, units } = language;
    let state = starts.length === 1 ? starts[0] : starts[language.behindOf(this.codeBefore(pos))];
    let rule = -1;
    let end = -1;
    let candidateAt = -1;
    // For each checkpoint passed: the state, the position, and how far the stretch before it read.
    let trail: number[] | undefined;
    // A short run passes none, unless earlier runs have left outcomes ahead of it.
    const spared = this.memo && this.memo.horizon > pos ? 0 : CHECKPOINT;
    let checkpoint = ((pos + spared) | (CHECKPOINT - 1)) + 1;
    for (;;) {
      if (pos >= checkpoint) {
        const known = this.memo?.get(state, pos);
        if (known) {
          if (known.end >= 0) ({ rule, end } = known);
          if (known.candidate) candidateAt = pos;
          window.reach = Math.max(window.reach, known.reach);
          break;
        }
        (trail ??= []).push(state, pos, window.reach);
        window.reach = 0;
        checkpoint += CHECKPOINT;
      }
      // Most characters are at hand, clear of terminators and not astral, and need none of the care of `codeAt`.
      const { text, offset } = window;
      let charClass = width;
      if (pos >= offset && pos - offset < text.length && pos < this.to && !this.host) {
        charClass = units[text.charCodeAt(pos - offset)];
        if (pos >= window.reach) window.reach = pos + 1;
      }
      let code = 0;
      if (charClass === width) charClass = language.classOf((code = this.codeAt(pos)));
      let cell = state * width + charClass;
      while ((state = next[cell]) < 0) {
        const test = tests[~state];
        cell = (this.holds(test.starts, pos) ? test.yes : test.no) * width + charClass;
      }
      const accepted = accept[cell];
      if (accepted & CANDIDATE) candidateAt = pos;
      if (accepted > CANDIDATE) {
        rule = (accepted >> RULE_SHIFT) - 1;
        end = pos;
      }
      if (state === DEAD) break;
      pos += code > 0xffff ? 2 : 1;
    }
    if (trail) {
      const consumed = consumes && end >= 0 && !language.tables.rules[rule].rescan;
      this.remember(trail, rule, end, candidateAt, consumed ? end : -1);
    }
    this.rule = rule;
    this.candidate = candidateAt >= 0;
    return (this.end = end);
  }

  /** No later run will pass the checkpoints up to `consumed`. */
  private remember(
    trail: readonly number[],
    rule: number,
    lastEnd: number,
    candidateAt: number,
    consumed: number,
  ): void {
    let { reach } = this.window;
    let outcome: Outcome | undefined;
    for (let i = trail.length - 3; i >= 0; i -= 3) {
      const pos = trail[i + 1];
      const end = lastEnd >= pos ? lastEnd : -1;
      const candidate = candidateAt >= pos;
      if (outcome?.end !== end || outcome.candidate !== candidate || outcome.reach !== reach) {
        outcome = { rule, end, candidate, reach };
      }
      if (pos > consumed) (this.memo ??= new Memo()).set(trail[i], pos, outcome);
      reach = Math.max(reach, trail[i + 2]);
    }
    this.window.reach = reach;
  }
}
