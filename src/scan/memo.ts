// Longest match is quadratic when runs read far and then fall back, as `a*b` does on a long run of `a`. So a run that
// gets long leaves its outcome at checkpoints, and a later run that reaches one in the same state stops there
// (Reps 1998). Lookaheads, rescans and terminators use the same memo, which is why it records matches too.
export const CHECKPOINT_SHIFT = 5;
export const CHECKPOINT = 1 << CHECKPOINT_SHIFT;

/** Answers are needed only near where they were given, so old ones are dropped. */
const MAX_ANSWERS = 1 << 16;

/** What a run found from a checkpoint on. */
export interface Outcome {
  /** The rule of the last match, and its end; -1 without one. */
  readonly rule: number;
  readonly end: number;
  readonly candidate: boolean;
  /** How far the run read, so that a remembered failure carries its lookahead. */
  readonly reach: number;
}

/** Whether a lookaround matches at a position, and how far finding out read. */
export interface Answer {
  readonly yes: boolean;
  readonly reach: number;
}

export class Memo {
  /** The last position with an outcome. */
  horizon = 0;
  /** The end of what has been read far ahead of a token. */
  readUntil = 0;
  private byState: Map<number, Map<number, Outcome>> | undefined;
  private answers: Map<object, Map<number, Answer>> | undefined;
  private shared: Map<object, Memo> | undefined;

  get(state: number, pos: number): Outcome | undefined {
    return pos > this.horizon ? undefined : this.byState?.get(state)?.get(pos >> CHECKPOINT_SHIFT);
  }

  set(state: number, pos: number, outcome: Outcome): void {
    let outcomes = (this.byState ??= new Map()).get(state);
    if (!outcomes) this.byState.set(state, (outcomes = new Map()));
    outcomes.set(pos >> CHECKPOINT_SHIFT, outcome);
    if (pos > this.horizon) this.horizon = pos;
  }

  /** Drops what no run from `pos` on can need. */
  pass(pos: number): void {
    if (this.horizon < pos) this.byState = this.answers = undefined;
  }

  /** The memo of another language that reads this same text, each time to no fixed end. */
  sharedBy(language: object): Memo {
    if (!(this.shared ??= new Map()).has(language)) this.shared.set(language, new Memo());
    return this.shared.get(language)!;
  }

  /**
   * Asks a question once for each position. Runs too short for a checkpoint are repeated freely, which would multiply
   * at each level where one lookaround is asked within another.
   */
  answer(question: object, pos: number, window: { reach: number }, ask: () => boolean): boolean {
    let answers = (this.answers ??= new Map<object, Map<number, Answer>>()).get(question);
    if (!answers || answers.size > MAX_ANSWERS) this.answers.set(question, (answers = new Map()));
    const { reach } = window;
    let answer = answers.get(pos);
    if (!answer) {
      window.reach = 0;
      answers.set(pos, (answer = { yes: ask(), reach: window.reach }));
    }
    window.reach = Math.max(reach, answer.reach);
    return answer.yes;
  }
}
