import { CANDIDATE, collapse, DEAD, type Dfa, sameList, startFor, type Starts } from "./dfa.js";

const STATE_WORK = 50;

/**
 * Runs automata side by side, as one. A cell takes the label of the first of them that accepts, so the last accept of
 * a run is the longest match, and the earlier automaton wins a tie. Unions of the same states are built once.
 */
export class Union {
  private readonly states = new Map<string, number>();
  private readonly queue: { readonly state: number; readonly parts: readonly number[] }[] = [];

  constructor(private readonly dfa: Dfa) {}

  of(automata: readonly Starts[]): Starts {
    const groups = automata.reduce((most, starts) => Math.max(most, starts.length), 1);
    const starts = Array.from({ length: groups }, (_, behind) =>
      this.stateFor(automata.map((part) => startFor(part, behind))),
    );
    for (let item = this.queue.pop(); item; item = this.queue.pop()) this.fillRow(item.state, item.parts);
    return collapse(starts);
  }

  private stateFor(parts: readonly number[]): number {
    if (parts.length < 2) return parts[0] ?? DEAD;
    const key = parts.join();
    this.dfa.spend(parts.length * 4);
    let state = this.states.get(key);
    if (state === undefined) {
      this.states.set(key, (state = this.dfa.addState()));
      this.queue.push({ state, parts });
      this.dfa.spend(STATE_WORK + ((parts.length * this.dfa.width) >> 2));
    }
    return state;
  }

  private fillRow(state: number, parts: readonly number[]): void {
    const { dfa } = this;
    const { width } = dfa;
    let last: number[] = [];
    let lastState = DEAD;
    for (let charClass = 0; charClass < width; charClass++) {
      const targets: number[] = [];
      let label = 0;
      let flag = 0;
      let test = 0;
      for (let i = 0; i < parts.length && test === 0; i++) {
        const cell = parts[i] * width + charClass;
        const next = dfa.next[cell];
        if (next < 0) test = this.testFor(parts, i, next);
        else if (next !== DEAD) targets.push(next);
        label ||= dfa.accept[cell] & ~CANDIDATE;
        flag |= dfa.accept[cell] & CANDIDATE;
      }
      if (test === 0 && !sameList(targets, last)) lastState = this.stateFor((last = targets));
      dfa.next[state * width + charClass] = test || lastState;
      dfa.accept[state * width + charClass] = test ? 0 : label | flag;
    }
  }

  private testFor(parts: readonly number[], asker: number, next: number): number {
    const { starts, yes, no } = this.dfa.tests[~next];
    const given = (outcome: number): number => this.stateFor(parts.map((part, i) => (i === asker ? outcome : part)));
    return this.dfa.addTest(starts, given(yes), given(no));
  }
}
