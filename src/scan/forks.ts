// Where an entry of the fused table depends on lookaheads, it names a fork. A fork has a row too, whose entries say for
// each next character what has been decided, or which fork goes on waiting. All the lookaheads that may matter run in
// step, so each character is read once.
import { CANDIDATE, DEAD, type Tables } from "../tables/format.js";
import { FIRST_RESCAN, GENERAL, KIND_SHIFT, UNKNOWN } from "./entry.js";

/** An entry, or a lookahead under way with what follows if it holds and if it does not. */
export type Choice = number | readonly [state: number, yes: Choice, no: Choice];

/** A larger choice, as text, is left to the general scanner, and so are lookaheads that nest deeper. */
const MAX_CHOICE = 1000;
const MAX_NESTING = 3;

interface Fork {
  readonly tables: Tables;
  readonly choice: Choice;
}

export class Forks {
  entries = new Int32Array(0);
  private readonly forks: Fork[] = [];
  private readonly numbers = new Map<Tables, Map<string, number>>();

  constructor(readonly rowSize: number) {}

  /** The entry after the next character, worked out if need be. */
  next(fork: number, charClass: number): number {
    const number = (fork >>> KIND_SHIFT) - 1;
    const cell = number * this.rowSize + charClass;
    if (this.entries[cell] === UNKNOWN) {
      const entry = this.after(this.forks[number].tables, this.forks[number].choice, charClass);
      this.entries[cell] = entry;
    }
    return this.entries[cell];
  }

  /** The entry for a choice once it has seen a character. */
  after(tables: Tables, before: Choice, charClass: number): number {
    if (charClass === tables.behind.length) return GENERAL;
    const choice = advance(tables, before, charClass, MAX_NESTING);
    if (typeof choice === "number") return choice;
    let numbers = this.numbers.get(tables);
    if (!numbers) this.numbers.set(tables, (numbers = new Map()));
    const key = JSON.stringify(choice);
    if (!numbers.has(key)) {
      if (this.forks.length + 1 === FIRST_RESCAN || key.length > MAX_CHOICE) return GENERAL;
      numbers.set(key, this.forks.push({ tables, choice }));
      const { entries } = this;
      const size = this.forks.length * this.rowSize;
      if (size > entries.length) (this.entries = new Int32Array(size * 2)).set(entries);
    }
    return numbers.get(key)! << KIND_SHIFT;
  }
}

/** A lookahead reads until its automaton dies, even if it has matched, since that is what the general scanner records. */
function advance(tables: Tables, choice: Choice, charClass: number, nesting: number): Choice {
  if (typeof choice === "number") return choice;
  const cell = choice[0] * tables.behind.length + charClass;
  const state = tables.next[cell];
  if (state < DEAD) {
    const { starts, back, yes, no } = tables.tests[~state];
    if (nesting === 0 || back || starts.length > 1) return GENERAL;
    const inner: Choice = [starts[0], [yes, choice[1], choice[2]], [no, choice[1], choice[2]]];
    return advance(tables, inner, charClass, nesting - 1);
  }
  const yes = advance(tables, choice[1], charClass, nesting);
  const no = tables.accept[cell] > CANDIDATE ? yes : advance(tables, choice[2], charClass, nesting);
  return state === DEAD ? no : [state, yes, no];
}
