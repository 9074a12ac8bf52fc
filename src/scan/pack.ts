import { RULE_FIELDS, type Packed } from "./unpack.js";
import type { Tables } from "./tables.js";

/** How many earlier rows are tried as the base of a row. */
const BASES = 24;

/** The form in which a tokenizer is shipped and saved. docs/saving.md describes it. */
export function packTables(tables: Tables): Packed {
  const { bounds, classes, behind, next, accept, rules, ...rest } = tables;
  const numbers = [bounds.length];
  bounds.forEach((bound, i) => numbers.push(bound - (bounds[i - 1] ?? 0)));
  const width = behind.length;
  const states = next.length / width;
  for (const value of [...classes, width, ...behind, states]) numbers.push(value);

  // Keywords' states are nearly an identifier's, so a few rows serve as the bases of most.
  let bases = [0];
  const differences = (state: number, base: number): number[] => {
    const found: number[] = [];
    for (let i = 0, a = state * width, b = base * width; i < width; i++, a++, b++) {
      if (next[a] !== next[b] || accept[a] !== accept[b]) found.push(i);
    }
    return found;
  };
  for (let state = 1; state < states; state++) {
    const row = next.subarray(state * width, (state + 1) * width);
    const options = [...new Set([0, ...bases, ...row.filter((target) => target > 0 && target < state)])];
    const [{ base, changed }] = options
      .map((option) => ({ base: option, changed: differences(state, option) }))
      .sort((a, b) => a.changed.length - b.changed.length);
    bases = [...new Set([base, ...(changed.length > 2 ? [state] : []), ...bases])].slice(0, BASES);
    numbers.push(base, changed.length);
    changed.forEach((charClass, i) => {
      const target = row[charClass];
      const relative = target <= 0 ? -target * 2 : Math.abs(target - state) * 4 + (target < state ? 3 : 1);
      numbers.push(charClass - (changed[i - 1] ?? 0), relative, accept[state * width + charClass]);
    });
  }
  return {
    ...rest,
    rules: rules.map((rule) => RULE_FIELDS.map((field) => rule[field])),
    numbers: numbers.map(digits).join(""),
  };
}

function digits(value: number): string {
  let text = String.fromCharCode(35 + (value % 44));
  for (value = Math.floor(value / 44); value > 0; value = Math.floor(value / 44)) {
    text = String.fromCharCode(79 + (value % 44)) + text;
  }
  return text;
}
