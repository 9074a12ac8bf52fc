import { MAX_TRANSITIONS, type Probe, type Starts, type Test } from "../tables/format.js";
import { LimitError, MAX_STATES, spend } from "./limits.js";
import { ListMap } from "./lists.js";

export function collapse(starts: Starts): Starts {
  return starts.every((state) => state === starts[0]) ? [starts[0]] : starts;
}

const STATE_WORK = 60;

/** A growing pool of states, shared by all automata of one grammar. Its cells are those of tables/format.ts. */
export class Dfa {
  count = 1;
  next: Int32Array;
  accept: Uint16Array;
  readonly tests: Test[] = [];
  private readonly testIds = new ListMap();
  private readonly runs: (number[] | undefined)[] = [undefined];

  /** A generous guess at the number of states is cheap, since memory that is never written is never mapped. */
  constructor(
    readonly width: number,
    expected = 64,
  ) {
    this.next = new Int32Array(Math.min(width * expected, MAX_TRANSITIONS));
    this.accept = new Uint16Array(this.next.length);
  }

  addState(): number {
    if (this.count >= MAX_STATES) throw new LimitError(`the automaton needs more than ${MAX_STATES} states`);
    spend(STATE_WORK + (this.width >> 2));
    const size = (this.count + 1) * this.width;
    if (size > MAX_TRANSITIONS) throw new LimitError(`the automaton needs more than ${MAX_TRANSITIONS} transitions`);
    if (size > this.next.length) {
      const { next, accept } = this;
      this.next = new Int32Array(Math.min(size * 2, MAX_TRANSITIONS));
      this.accept = new Uint16Array(this.next.length);
      this.next.set(next);
      this.accept.set(accept);
    }
    this.runs.push(undefined);
    return this.count++;
  }

  /** The `next` value of a cell that asks a lookahead. */
  addTest({ starts, back }: Probe, yes: number, no: number): number {
    const key = [yes, no, back ?? 0].concat(starts);
    let id = this.testIds.get(key, 0);
    if (id === undefined) {
      this.testIds.add(key, 0, (id = this.tests.push(back ? { starts, back, yes, no } : { starts, yes, no }) - 1));
    }
    return ~id;
  }

  /**
   * A finished row as runs of equal cells: the class at which each starts, and then the width. A row has few, so a
   * pass over them is quick even before its code is optimized.
   */
  runsOf(state: number): readonly number[] {
    return (this.runs[state] ??= findRuns(this.next, this.accept, state * this.width, this.width));
  }

  /** Sets the cells of a state's classes `from` to `to`. */
  fill(state: number, from: number, to: number, next: number, accept: number): void {
    const row = state * this.width;
    for (let cell = row + from; cell < row + to; cell++) {
      this.next[cell] = next;
      this.accept[cell] = accept;
    }
    this.runs[state] = undefined;
  }

  /** The cells that a state may use for a class, whatever its tests say. */
  cells(state: number, charClass: number): number[] {
    const cell = state * this.width + charClass;
    if (this.next[cell] >= 0) return [cell];
    const { yes, no } = this.tests[~this.next[cell]];
    return [...this.cells(yes, charClass), ...this.cells(no, charClass)];
  }
}

function findRuns(next: Int32Array, accept: Uint16Array, row: number, width: number): number[] {
  const runs = [0];
  for (let cell = row + 1; cell < row + width; cell++) {
    if (next[cell] !== next[cell - 1] || accept[cell] !== accept[cell - 1]) runs.push(cell - row);
  }
  runs.push(width);
  return runs;
}
