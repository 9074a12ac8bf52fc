// Longest match is quadratic when runs read far and then fall back, as `a*b` does on a long run of `a`. So a run that
// gets long leaves its outcome at checkpoints, and a later run that reaches one in the same state stops there
// (Reps 1998). Lookaheads, rescans and terminators use the same memo, which is why it records matches too.
export const CHECKPOINT_SHIFT = 5;
export const CHECKPOINT = 1 << CHECKPOINT_SHIFT;

/** What a run found from a checkpoint on. */
export interface Outcome {
  /** The rule of the last match, and its end; -1 without one. */
  readonly rule: number;
  readonly end: number;
  readonly candidate: boolean;
  /** How far the run read, so that a remembered failure carries its lookahead. */
  readonly reach: number;
}

export class Memo {
  private readonly byState = new Map<number, Map<number, Outcome>>();
  /** The last position with an entry. */
  horizon = 0;

  get(state: number, pos: number): Outcome | undefined {
    return pos > this.horizon ? undefined : this.byState.get(state)?.get(pos >> CHECKPOINT_SHIFT);
  }

  set(state: number, pos: number, outcome: Outcome): void {
    let outcomes = this.byState.get(state);
    if (!outcomes) this.byState.set(state, (outcomes = new Map()));
    outcomes.set(pos >> CHECKPOINT_SHIFT, outcome);
    if (pos > this.horizon) this.horizon = pos;
  }
}
