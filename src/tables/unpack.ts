import {
  CHANGE_SHIFT,
  MAX_SWAPS,
  NEAR,
  NONE,
  OF_ACCEPT,
  type Packed,
  RULE_DEFAULTS,
  type RuleTable,
  SWAP,
  type Tables,
} from "./format.js";
import { malformed, reader } from "./numbers.js";

/** Fills the rows of all states but the dead one. */
export type RowReader = (read: () => number, next: Int32Array, accept: Uint16Array, width: number) => void;

/** Throws a RangeError if the numbers are malformed, or claim more than `most` transitions. */
export function unpackTables({ numbers, rows, rules, ...rest }: Packed, most = Infinity, fill = readRows): Tables {
  const read = reader(numbers);
  const list = (length: number): number[] => {
    const values: number[] = [];
    while (values.length < length) values.push(read());
    return values;
  };

  const bounds = list(read());
  for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1];
  const classes = list(bounds.length);
  const behind = list(read());
  const width = behind.length;
  const cells = read() * width;
  if (cells > most || width > 0xffff) throw new RangeError("It claims more transitions than a file may hold");
  const next = new Int32Array(cells);
  const accept = new Uint16Array(cells);
  fill(rows === undefined ? read : reader(rows), next, accept, width);
  return { ...rest, rules: rules.map(unpackRule), bounds, classes, behind, next, accept };
}

const readRows: RowReader = (read, next, accept, width) => {
  for (let state = 1, row = width, base = 0; row < next.length; state++, row += width) {
    const named = read();
    if (named > 0) base = (named < NEAR ? state - named : named - NEAR) * width;
    next.copyWithin(row, base, base + width);
    accept.copyWithin(row, base, base + width);
    for (let change, swaps = 0; (change = read() - 1) >= 0;) {
      const cells = change & OF_ACCEPT ? accept : next;
      const charClass = change >> CHANGE_SHIFT;
      let value = read();
      // An even target is the dead state or a test; an odd one is a distance from this state, with its sign in bit 1.
      if (cells === next) value = value & 1 ? state + (value & 2 ? -1 : 1) * (value >> 2) : -(value >> 1);
      if (!(change & SWAP)) cells[row + charClass] = value;
      else if (++swaps > 2 * MAX_SWAPS) throw malformed();
      else swap(cells, base + charClass, base + width, row - base, value);
    }
  }
};

function swap(cells: Int32Array | Uint16Array, from: number, to: number, distance: number, value: number): void {
  for (const old = cells[from]; from < to; from++) if (cells[from] === old) cells[from + distance] = value;
}

const RULE_FIELDS = /* @__PURE__ */ Object.keys(RULE_DEFAULTS);

function unpackRule(values: readonly unknown[]): RuleTable {
  const rule: Record<string, unknown> = { ...RULE_DEFAULTS };
  for (let i = 0; i < Math.min(values.length, RULE_FIELDS.length); i++) rule[RULE_FIELDS[i]] = values[i];
  // Format 1 pops and pushes one mode at most.
  if (typeof rule.pop === "boolean") rule.pop = +rule.pop;
  if (typeof rule.push === "number") rule.push = rule.push === NONE ? [] : [rule.push];
  return rule as unknown as RuleTable;
}
