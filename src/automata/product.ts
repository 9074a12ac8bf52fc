import { CANDIDATE, DEAD, startFor, type Starts } from "../tables/format.js";
import { collapse, type Dfa } from "./dfa.js";
import { spend } from "./limits.js";
import { ListMap } from "./lists.js";

/**
 * Runs automata side by side, as one. A cell takes the label of the first of them that accepts, so the last accept of
 * a run is the longest match, and the earlier automaton wins a tie. Unions of the same states are built once.
 * Where a label that `wins` is accepted, the automata after it are dropped, except at the start, where a match is empty.
 */
export class Union {
  private readonly states = new ListMap();
  private readonly queue: { readonly state: number; readonly parts: readonly number[]; readonly empty: boolean }[] = [];

  /** The states last combined, which tell whose fault a limit is. */
  lastParts: readonly number[] = [];

  constructor(
    private readonly dfa: Dfa,
    private readonly wins: ReadonlySet<number> = new Set(),
  ) {}

  of(automata: readonly Starts[]): Starts {
    const groups = automata.reduce((most, starts) => Math.max(most, starts.length), 1);
    const starts = Array.from({ length: groups }, (_, behind) =>
      this.stateFor(
        automata.map((part) => startFor(part, behind)),
        this.wins.size > 0,
      ),
    );
    for (let item = this.queue.pop(); item; item = this.queue.pop()) this.fillRow(item.state, item.parts, item.empty);
    return collapse(starts);
  }

  private stateFor(parts: readonly number[], empty = false): number {
    if (parts.length < 2) return parts[0] ?? DEAD;
    this.lastParts = parts;
    spend(parts.length * 4);
    let state = this.states.get(parts, +empty);
    if (state === undefined) {
      this.states.add(parts, +empty, (state = this.dfa.addState()));
      this.queue.push({ state, parts, empty });
      spend((parts.length * this.dfa.width) >> 2);
    }
    return state;
  }

  private fillRow(state: number, parts: readonly number[], empty: boolean): void {
    const { dfa } = this;
    const { width } = dfa;
    for (let charClass = 0; charClass < width; charClass++) {
      const own = state * width + charClass;
      if (charClass > 0 && repeats(dfa, parts, charClass)) {
        dfa.next[own] = dfa.next[own - 1];
        dfa.accept[own] = dfa.accept[own - 1];
        continue;
      }
      const targets: number[] = [];
      let label = 0;
      let flag = 0;
      let test = 0;
      for (let i = 0; i < parts.length && test === 0; i++) {
        const cell = parts[i] * width + charClass;
        const next = dfa.next[cell];
        if (next < 0) test = this.testFor(parts, i, next, empty);
        else if (next !== DEAD) targets.push(next);
        label ||= dfa.accept[cell] & ~CANDIDATE;
        flag |= dfa.accept[cell] & CANDIDATE;
        if (label !== 0 && !empty && this.wins.has(label)) break;
      }
      const next = test || this.stateFor(targets);
      dfa.next[own] = next;
      dfa.accept[own] = test ? 0 : label | flag;
    }
  }

  private testFor(parts: readonly number[], asker: number, next: number, empty: boolean): number {
    const test = this.dfa.tests[~next];
    const given = (outcome: number): number =>
      this.stateFor(
        parts.map((part, i) => (i === asker ? outcome : part)),
        empty,
      );
    return this.dfa.addTest(test, given(test.yes), given(test.no));
  }
}

/** Whether every state treats a class as it does the one before. */
function repeats({ next, accept, width }: Dfa, states: readonly number[], charClass: number): boolean {
  for (const state of states) {
    const cell = state * width + charClass;
    if (next[cell] !== next[cell - 1] || accept[cell] !== accept[cell - 1]) return false;
  }
  return true;
}
