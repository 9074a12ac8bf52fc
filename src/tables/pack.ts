import {
  CHANGE_SHIFT,
  MAX_SWAPS,
  NEAR,
  OF_ACCEPT,
  type Packed,
  RULE_DEFAULTS,
  type RuleTable,
  SWAP,
  type Tables,
} from "./format.js";
import { digits } from "./numbers.js";

/** How many recent rows are tried as the base of a row, besides those that it leads to. */
const BASES = 24;

/** The form in which a tokenizer is shipped and saved. docs/saving.md describes it. */
export function packTables(tables: Tables): Packed {
  const { bounds, classes, behind, next, accept, rules, ...rest } = tables;
  const width = behind.length;
  const distances = bounds.map((bound, i) => bound - (bounds[i - 1] ?? 0));
  const numbers = [bounds.length, ...distances, ...classes, width, ...behind, next.length / width];
  return {
    ...rest,
    rules: rules.map(packRule),
    numbers: numbers.map(digits).join(""),
    rows: packRows(next, accept, width).map(digits).join(""),
  };
}

function packRows(next: Int32Array, accept: Uint16Array, width: number): number[] {
  const planes = [new Plane(next, width, 0), new Plane(accept, width, OF_ACCEPT)];
  const numbers: number[] = [];
  // Keywords' states are nearly an identifier's, so a few rows serve as the bases of most.
  let bases = [0];
  const byShape = new Map<number, number>();
  for (let state = 1; state * width < next.length; state++) {
    const shape = planes.map((plane) => plane.add(state))[0];
    const targets = next.subarray(state * width, (state + 1) * width).filter((target) => target > 0 && target < state);
    let best = { base: 0, changes: [] as number[], cost: Infinity };
    for (const base of new Set([...bases, 0, ...targets, byShape.get(shape) ?? 0, state - 1])) {
      // Naming an unusual base costs nearly as much as a change, which is two numbers.
      const naming = bases.includes(base) ? 0 : 1;
      const changes: number[] = [];
      if (planes.every((plane) => plane.compare(state, base, changes, best.cost - naming))) {
        best = { base, changes, cost: changes.length + naming };
        if (best.cost <= 2) break;
      }
    }
    const { base, changes } = best;
    numbers.push(base === bases[0] ? 0 : state - base < NEAR ? state - base : base + NEAR);
    for (let i = 0; i < changes.length; i += 2) {
      const value = changes[i + 1];
      const target = value <= 0 ? -value * 2 : Math.abs(value - state) * 4 + (value < state ? 3 : 1);
      numbers.push(changes[i] + 1, changes[i] & OF_ACCEPT ? value : target);
    }
    numbers.push(0);
    byShape.set(shape, state);
    bases = [...new Set([base, ...(changes.length > 2 ? [state] : []), ...bases])].slice(0, BASES);
  }
  return numbers;
}

/** The `next` or the `accept` of all cells. */
class Plane {
  /** For each cell, the first class in its row that has the same value. */
  private readonly leaders: Uint16Array;
  /** By leader in the base: the value that most of its cells have in the new row, and by how many votes. */
  private readonly winners: Int32Array;
  private readonly votes: Int32Array;

  constructor(
    private readonly cells: Int32Array | Uint16Array,
    private readonly width: number,
    private readonly flag: number,
  ) {
    this.leaders = new Uint16Array(cells.length);
    this.winners = new Int32Array(width);
    this.votes = new Int32Array(width);
  }

  /** Lets a row serve as a base. Gives a hash of which of its cells are alike. */
  add(state: number): number {
    const { cells, leaders, width } = this;
    const firsts = new Map<number, number>();
    let hash = 0;
    for (let charClass = 0, cell = state * width; charClass < width; charClass++, cell++) {
      if (!firsts.has(cells[cell])) firsts.set(cells[cell], charClass);
      hash = (Math.imul(hash, 31) + (leaders[cell] = firsts.get(cells[cell])!)) | 0;
    }
    return hash;
  }

  /** Adds the changes that make one row from another, each with its value. Gives up if that makes `most` numbers. */
  compare(state: number, base: number, changes: number[], most: number): boolean {
    const { cells, leaders, winners, votes, width, flag } = this;
    const row = state * width;
    const old = base * width;
    // Boyer and Moore's vote for a majority, in which the old value has a vote in hand.
    for (let charClass = 0; charClass < width; charClass++) {
      const leader = leaders[old + charClass];
      if (leader === charClass) {
        winners[leader] = cells[old + leader];
        votes[leader] = 1;
      }
      if (votes[leader] === 0) winners[leader] = cells[row + charClass];
      votes[leader] += winners[leader] === cells[row + charClass] ? 1 : -1;
    }
    for (let charClass = 0, swaps = 0; charClass < width && changes.length < most; charClass++) {
      const leader = leaders[old + charClass];
      const change = (charClass << CHANGE_SHIFT) | flag;
      if (leader === charClass && winners[leader] !== cells[old + leader]) {
        if (swaps++ < MAX_SWAPS) changes.push(change | SWAP, winners[leader]);
        else winners[leader] = cells[old + leader];
      }
      if (cells[row + charClass] !== winners[leader]) changes.push(change, cells[row + charClass]);
    }
    return changes.length < most;
  }
}

function packRule(rule: RuleTable): unknown[] {
  const fields = Object.keys(RULE_DEFAULTS) as (keyof RuleTable)[];
  const last = fields.findLastIndex((field) => JSON.stringify(rule[field]) !== JSON.stringify(RULE_DEFAULTS[field]));
  return fields.slice(0, last + 1).map((field) => rule[field]);
}
