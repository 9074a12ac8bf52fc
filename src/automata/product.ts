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

  /** 1 for each class at which a run of the row in the making ends. */
  private readonly ends: Uint8Array;

  /** The states last combined, which tell whose fault a limit is. */
  lastParts: readonly number[] = [];

  constructor(
    private readonly dfa: Dfa,
    private readonly wins: ReadonlySet<number> = new Set(),
  ) {
    this.ends = new Uint8Array(dfa.width + 1);
  }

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
    const { dfa, ends } = this;
    ends.fill(0);
    for (let i = 0; i < parts.length; i++) mark(ends, dfa.runsOf(parts[i]));
    for (let from = 0, to = 1; to <= dfa.width; to++) {
      if (ends[to] === 0) continue;
      this.fillRun(state, parts, empty, from, to);
      from = to;
    }
  }

  private fillRun(state: number, parts: readonly number[], empty: boolean, from: number, to: number): void {
    const { dfa } = this;
    const { next, accept, width } = dfa;
    const targets: number[] = [];
    let label = 0;
    let flag = 0;
    for (let i = 0; i < parts.length; i++) {
      const cell = parts[i] * width + from;
      if (next[cell] < 0) return dfa.fill(state, from, to, this.testFor(parts, i, next[cell], empty), 0);
      if (next[cell] !== DEAD) targets.push(next[cell]);
      label ||= accept[cell] & ~CANDIDATE;
      flag |= accept[cell] & CANDIDATE;
      if (label !== 0 && !empty && this.wins.has(label)) break;
    }
    dfa.fill(state, from, to, this.stateFor(targets), label | flag);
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

function mark(flags: Uint8Array, indices: readonly number[]): void {
  for (let i = 0; i < indices.length; i++) flags[indices[i]] = 1;
}
