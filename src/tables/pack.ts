import { type Packed, RULE_DEFAULTS, type RuleTable, type Tables } from "./format.js";

/** How many recent rows are tried as the base of a row, besides those that it leads to. */
const BASES = 24;

/** The form in which a tokenizer is shipped and saved. docs/saving.md describes it. */
export function packTables(tables: Tables): Packed {
  const { bounds, classes, behind, next, accept, rules, ...rest } = tables;
  const width = behind.length;
  const states = next.length / width;
  const distances = bounds.map((bound, i) => bound - (bounds[i - 1] ?? 0));
  const numbers = [bounds.length, ...distances, ...classes, width, ...behind, states];

  // Keywords' states are nearly an identifier's, so a few rows serve as the bases of most.
  let bases = [0];
  for (let state = 1; state < states; state++) {
    const row = next.subarray(state * width, (state + 1) * width);
    const options = [...new Set([0, ...bases, ...row.filter((target) => target > 0 && target < state)])];
    const costs = options.map((option) => cost(tables, state, option));
    const base = options[costs.indexOf(Math.min(...costs))];
    const swaps = acceptSwaps(tables, state, base);
    numbers.push(base, swaps.size, ...[...swaps].flat());

    const count = numbers.push(0) - 1;
    for (let charClass = 0, last = 0; charClass < width; charClass++) {
      const [cell, baseCell] = [state * width + charClass, base * width + charClass];
      const target = next[cell];
      if (target === next[baseCell] && accept[cell] === (swaps.get(accept[baseCell]) ?? accept[baseCell])) continue;
      const relative = target <= 0 ? -target * 2 : Math.abs(target - state) * 4 + (target < state ? 3 : 1);
      numbers.push(charClass - last, relative, accept[cell]);
      numbers[count]++;
      last = charClass;
    }
    bases = [...new Set([base, ...(numbers[count] > 2 ? [state] : []), ...bases])].slice(0, BASES);
  }
  return {
    ...rest,
    rules: rules.map(packRule),
    numbers: numbers.map(digits).join(""),
  };
}

function packRule(rule: RuleTable): unknown[] {
  const fields = Object.keys(RULE_DEFAULTS) as (keyof RuleTable)[];
  const last = fields.findLastIndex((field) => JSON.stringify(rule[field]) !== JSON.stringify(RULE_DEFAULTS[field]));
  return fields.slice(0, last + 1).map((field) => rule[field]);
}

/** Roughly how many cells and swaps it takes to make one row from another. */
function cost({ next, accept, behind: { length: width } }: Tables, state: number, base: number): number {
  let total = 0;
  for (let a = state * width, b = base * width, from = 0, to = 0; a < (state + 1) * width; a++, b++) {
    if (next[a] !== next[b]) total++;
    else if (accept[b] === from ? accept[a] !== to : accept[a] !== accept[b]) {
      total++;
      from = accept[b];
      to = accept[a];
    }
  }
  return total;
}

/** For each accept value of the base, the one that most often stands in its place, where that saves cells. */
function acceptSwaps({ accept, behind: { length: width } }: Tables, state: number, base: number): Map<number, number> {
  const counts = new Map<number, number>();
  const best = new Map<number, { to: number; count: number }>();
  for (let charClass = 0; charClass < width; charClass++) {
    const from = accept[base * width + charClass];
    const to = accept[state * width + charClass];
    const count = (counts.get((from << 16) | to) ?? 0) + 1;
    counts.set((from << 16) | to, count);
    if (count > (best.get(from)?.count ?? 1)) best.set(from, { to, count });
  }
  return new Map([...best].filter(([from, { to }]) => from !== to).map(([from, { to }]) => [from, to]));
}

function digits(value: number): string {
  let text = String.fromCharCode(35 + (value % 44));
  for (value = Math.floor(value / 44); value > 0; value = Math.floor(value / 44)) {
    text = String.fromCharCode(79 + (value % 44)) + text;
  }
  return text;
}
