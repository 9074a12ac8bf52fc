// Finds the first match of a list of patterns. A DFA, built as far as texts need it, runs from each position in turn
// until it knows which pattern is the first that can match there. The backtracker then runs that one alone.
import { mix } from "../tree/hash.js";
import { Backtracker } from "./backtrack.js";
import type { Pattern } from "./pattern.js";
import type { Subject } from "./subject.js";
import { END, LINE_START, NO, type Term, Terms, YES } from "./terms.js";

// Copies that the engine can fold into the loop, as it cannot an imported constant.
const ASCII: typeof import("./sets.js").ASCII = 128;
const TEXT_START: typeof import("./terms.js").TEXT_START = -3;

/** A pattern in a list, and what its match means. */
export interface Entry<Meaning> {
  readonly id: number;
  readonly pattern: Pattern;
  readonly meaning: Meaning;
}

/** Patterns by priority. */
export class List<Meaning> {
  /** The first state by the character before, and the terms for which that holds. */
  readonly starts = new Int32Array(2 * (ASCII - TEXT_START));
  otherStarts: Map<number, number> | undefined;
  startsIn: unknown;

  constructor(readonly entries: readonly Entry<Meaning>[]) {}
}

// A state is the offset of its row of the table, with a cell for each ASCII character and one for the end of the text.
// It is negated if its first pattern should be tried now. Row 0 stands for what is not worked out, and row 1 is dead.
const WIDTH = ASCII + 1;
const DEAD = -WIDTH;

/** When either is reached, the automaton starts afresh. Together they take some 100 MB. */
const MAX_STATES = 60_000;
const MAX_TERMS = 600_000;

/** The automaton has no memo, so beyond this many characters, or this depth of formula, it leaves all to the backtracker. */
const LONGEST_RUN = 256;
const DEEPEST_TERM = 24;

class State<Meaning> {
  /** The state without its first pattern. */
  rest = 0;
  others: Map<number, number> | undefined;

  constructor(
    readonly entries: readonly Entry<Meaning>[],
    readonly terms: readonly Term[],
    /** Another state with the same hash. */
    readonly chained: number,
  ) {}
}

export class Searcher<Meaning> {
  readonly backtracker: Backtracker;
  private full = false;
  private terms!: Terms;
  private table!: Int32Array;
  private states!: State<Meaning>[];
  private known!: Map<number, number>;

  /** `forget` is told when the automaton starts afresh, and drops what else is kept. */
  constructor(
    private readonly subject: Subject,
    private readonly forget: () => void,
  ) {
    this.backtracker = new Backtracker(subject);
    this.reset();
  }

  /** The first entry that matches at the first position from `from` on. The backtracker's slots hold its groups. */
  find(list: List<Meaning>, from: number): Entry<Meaning> | undefined {
    const { subject } = this;
    const { units, end } = subject;
    let steps = 0;
    for (let pos = from; pos <= end; pos++) {
      if (this.full) this.reset();
      const before = pos > 0 ? units[pos - 1] : subject.first ? TEXT_START : LINE_START;
      const index = (before - TEXT_START) * 2 + (pos === subject.anchor ? 1 : 0);
      let state = before < ASCII && list.startsIn === this.terms ? list.starts[index] : 0;
      if (state === 0) {
        if (pos > from && pos < end && subject.codeAt(pos - 1) > 0xffff) continue;
        state = this.start(list, pos);
      }
      const limit = Math.min(end, pos + LONGEST_RUN);
      for (let at = pos; ;) {
        for (let { table } = this; state > 0 && at < limit;) {
          const unit = units[at++];
          const next = unit < ASCII ? table[state + unit] : 0;
          if (next !== 0) state = next;
          else {
            const code = subject.codeAt(at - 1);
            if (code > 0xffff) at++;
            state = this.step(state, code);
            ({ table } = this);
          }
        }
        if (state > 0 && at >= end) state = this.table[state + ASCII] || this.step(state, END);
        steps += at - pos + 1;
        if (state === DEAD) break;
        const known = this.states[(Math.abs(state) / WIDTH) | 0];
        const entry = known.entries[0];
        subject.spend(steps);
        steps = pos - at;
        if (this.backtracker.matches(entry.pattern, pos)) return entry;
        state = known.rest ||= this.stateOf(known.entries.slice(1), known.terms.slice(1));
      }
    }
    subject.spend(steps);
    return undefined;
  }

  private reset(): void {
    this.full = false;
    this.terms = new Terms();
    this.table = new Int32Array(WIDTH * 256);
    this.states = [new State([], [], 0), new State([], [], 0)];
    this.known = new Map();
    this.forget();
  }

  private start(list: List<Meaning>, pos: number): number {
    const { subject, terms } = this;
    if (list.startsIn !== terms) {
      list.startsIn = terms;
      list.starts.fill(0);
      list.otherStarts = undefined;
    }
    const before = pos > 0 ? subject.codeBefore(pos) : subject.first ? TEXT_START : LINE_START;
    const anchored = pos === subject.anchor;
    const index = (before - TEXT_START) * 2 + +anchored;
    let state = list.otherStarts?.get(index);
    if (state === undefined) {
      state = this.advance(list.entries, ({ pattern: { start } }) =>
        start ? terms.start(start, before, anchored) : NO,
      );
      if (before < ASCII) list.starts[index] = state;
      else (list.otherStarts ??= new Map()).set(index, state);
      terms.size++;
    }
    return state;
  }

  private step(row: number, code: number): number {
    const state = this.states[row / WIDTH];
    let next = state.others?.get(code);
    if (next === undefined) {
      const { terms } = this;
      next = this.advance(state.entries, (_, index) => terms.derive(state.terms[index], code));
      if (code < ASCII) this.table[row + (code === END ? ASCII : code)] = next;
      else {
        (state.others ??= new Map()).set(code, next);
        terms.size++;
      }
    }
    return next;
  }

  private advance(all: readonly Entry<Meaning>[], termOf: (entry: Entry<Meaning>, index: number) => Term): number {
    const entries: Entry<Meaning>[] = [];
    const terms: Term[] = [];
    for (let index = 0; index < all.length; index++) {
      const term = termOf(all[index], index);
      if (term === NO) continue;
      entries.push(all[index]);
      terms.push(term.depth > DEEPEST_TERM ? YES : term);
    }
    return this.stateOf(entries, terms);
  }

  private stateOf(entries: readonly Entry<Meaning>[], terms: readonly Term[]): number {
    this.full = this.states.length > MAX_STATES || this.terms.size > MAX_TERMS;
    if (entries.length === 0) return DEAD;
    const { states } = this;
    let hash = 0;
    for (let i = 0; i < entries.length; i++) hash = mix(mix(hash, entries[i].id), terms[i].id);
    const first = this.known.get(hash) ?? 0;
    const same = (state: State<Meaning>): boolean =>
      state.entries.length === entries.length &&
      entries.every((entry, i) => entry === state.entries[i] && terms[i] === state.terms[i]);
    let number = first;
    while (number !== 0 && !same(states[number])) number = states[number].chained;
    if (number === 0) {
      this.known.set(hash, (number = states.push(new State(entries, terms, first)) - 1));
      this.terms.size += entries.length >> 3;
      if (states.length * WIDTH > this.table.length) {
        const { table } = this;
        this.table = new Int32Array(table.length * 2);
        this.table.set(table);
      }
    }
    return terms[0] === YES ? -number * WIDTH : number * WIDTH;
  }
}
