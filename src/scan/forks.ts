// Where an entry of the fused table depends on lookaheads, it names a fork. A fork has a row too, whose entries say for
// each next character what has been decided, or which fork goes on waiting. All the lookaheads that may matter run in
// step, so each character is read once.
import { CANDIDATE, DEAD, type Tables } from "../tables/format.js";
import { FIRST_RESCAN, GENERAL, KIND_SHIFT, UNKNOWN } from "./loop.js";

/** An entry, or a lookahead under way with what follows if it holds and if it does not. */
export type Choice = number | readonly [state: number, yes: Choice, no: Choice];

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
    const choice = advance(tables, before, charClass);
    if (typeof choice === "number") return choice;
    let numbers = this.numbers.get(tables);
    if (!numbers) this.numbers.set(tables, (numbers = new Map()));
    const key = JSON.stringify(choice);
    if (!numbers.has(key)) {
      if (this.forks.length + 1 === FIRST_RESCAN) return GENERAL;
      numbers.set(key, this.forks.push({ tables, choice }));
      const { entries } = this;
      const size = this.forks.length * this.rowSize;
      if (size > entries.length) (this.entries = new Int32Array(size * 2)).set(entries);
    }
    return numbers.get(key)! << KIND_SHIFT;
  }
}

/** A lookahead reads until its automaton dies, even if it has matched, since that is what the general scanner records. */
function advance(tables: Tables, choice: Choice, charClass: number): Choice {
  if (typeof choice === "number") return choice;
  const cell = choice[0] * tables.behind.length + charClass;
  const state = tables.next[cell];
  if (state < DEAD) return GENERAL;
  const yes = advance(tables, choice[1], charClass);
  const no = tables.accept[cell] > CANDIDATE ? yes : advance(tables, choice[2], charClass);
  return state === DEAD ? no : [state, yes, no];
}
