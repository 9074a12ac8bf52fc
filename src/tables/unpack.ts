import { type Head, NONE, type Packed, RULE_DEFAULTS, type RuleTable, type Tables } from "./format.js";

type Cells = Pick<Tables, "next" | "accept">;

/** Throws a RangeError if the numbers are malformed, or claim more than `most` transitions. */
export function unpackTables(packed: Packed, most = Infinity): Tables {
  const { head, finish } = unpackHead(packed, most);
  return { ...head, ...finish() };
}

/** All but the automaton's cells, which take nearly all of the time, and the way to those. */
export function unpackHead({ numbers, rules, ...rest }: Packed, most = Infinity): { head: Head; finish: () => Cells } {
  let pos = 0;
  const read = (): number => {
    for (let value = 0; ;) {
      const digit = numbers.charCodeAt(pos++) - 35;
      if (!(digit >= 0 && value < 2 ** 24)) throw new RangeError("Its tables are cut short or malformed");
      if (digit < 44) return value * 44 + digit;
      value = value * 44 + digit - 44;
    }
  };
  const list = (length: number): number[] => Array.from({ length: Math.min(length, numbers.length) }, read);

  const bounds = list(read());
  for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1];
  const classes = list(bounds.length);
  const behind = list(read());
  const width = behind.length;
  const states = read();
  if (states * width > most || width > 0xffff) throw new RangeError("It claims more transitions than a file may hold");
  const head = { ...rest, rules: rules.map(unpackRule), bounds, classes, behind };
  return { head, finish: () => readCells(read, states, width) };
}

function readCells(read: () => number, states: number, width: number): Cells {
  const next = new Int32Array(states * width);
  const accept = new Uint16Array(states * width);
  for (let state = 1; state < states; state++) {
    const base = read() * width;
    next.copyWithin(state * width, base, base + width);
    accept.copyWithin(state * width, base, base + width);
    const swaps = new Map<number, number>();
    for (let count = read(); count > 0; count--) swaps.set(read(), read());
    for (let cell = state * width, from = -1, to = 0; swaps.size > 0 && cell < (state + 1) * width; cell++) {
      // Neighbours mostly accept the same.
      if (accept[cell] !== from) to = swaps.get((from = accept[cell])) ?? from;
      accept[cell] = to;
    }
    for (let changes = read(), cell = state * width; changes > 0; changes--) {
      cell += read();
      // An even target is the dead state or a test; an odd one is a distance from this state, with its sign in bit 1.
      const target = read();
      next[cell] = target & 1 ? state + (target & 2 ? -1 : 1) * (target >> 2) : -target / 2;
      accept[cell] = read();
    }
  }
  return { next, accept };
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
