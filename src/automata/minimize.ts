import { DEAD, type Starts, type Test } from "../tables/format.js";
import { collapse, Dfa } from "./dfa.js";
import { ListMap } from "./lists.js";

/** Transitions on no more classes than this stay in the order of their classes. */
const NARROW = 3;

export interface Minimized {
  readonly dfa: Dfa;
  /** What each of the given roots has become. */
  readonly rename: (starts: Starts) => Starts;
}

/**
 * The smallest DFA that does what the states reachable from `roots` do. States that never accept become DEAD. Cells of
 * `dfa` that the roots never use may be cleared.
 */
export function minimize(dfa: Dfa, roots: readonly Starts[]): Minimized {
  clearUnusedCells(dfa, roots);
  const { order, sources } = explore(dfa, roots);
  const block = refine(dfa, order, sources);

  const result = new Dfa(dfa.width, order.length);
  const kept = depthFirst(dfa, roots, block);
  const renamed = new Int32Array(order.length);
  for (const state of kept) renamed[block[state]] = result.addState();
  const nameOf = (state: number): number => renamed[block[state]];
  const rename = (starts: Starts): Starts => collapse(starts.map(nameOf));
  const tests = new Int32Array(dfa.tests.length);
  const renameTest = ({ starts, back, yes, no }: Test): number =>
    result.addTest({ starts: rename(starts), back }, nameOf(yes), nameOf(no));
  kept.forEach((state) => {
    const runs = dfa.runsOf(state);
    for (let i = 1; i < runs.length; i++) {
      const cell = state * dfa.width + runs[i - 1];
      const next = dfa.next[cell];
      const target = next < 0 ? (tests[~next] ||= renameTest(dfa.tests[~next])) : nameOf(next);
      result.fill(nameOf(state), runs[i - 1], runs[i], target, dfa.accept[cell]);
    }
  });
  return { dfa: result, rename };
}

/**
 * A state of each live block, depth first, and wide transitions before narrow ones. That packs well: a name's state
 * comes before those of the keywords, and the keywords of two modes lie in the same order.
 */
function depthFirst(dfa: Dfa, roots: readonly Starts[], block: Int32Array): number[] {
  const { next, tests, width, count } = dfa;
  const kept: number[] = [];
  const seen = new Uint8Array(count);
  seen[block[DEAD]] = 1;
  const stack = roots.flat().reverse();
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (state < 0) {
      const { yes, no, starts } = tests[~state];
      stack.push(...starts, no, yes);
    } else if (!seen[block[state]]) {
      seen[block[state]] = 1;
      kept.push(state);
      const widths = new Map<number, number>();
      const runs = dfa.runsOf(state);
      for (let i = 1; i < runs.length; i++) {
        const target = next[state * width + runs[i - 1]];
        if (target < 0 || !seen[block[target]]) widths.set(target, (widths.get(target) ?? 0) + runs[i] - runs[i - 1]);
      }
      const rank = (target: number): number => Math.max(widths.get(target)!, NARROW);
      stack.push(...[...widths.keys()].sort((a, b) => rank(b) - rank(a)).reverse());
    }
  }
  return kept;
}

/**
 * A state that only tests lead to is consulted just for the classes that were tested. With its other cells cleared it
 * can merge with its like: otherwise a lookahead after names would be repeated for every prefix of every keyword.
 */
function clearUnusedCells(dfa: Dfa, roots: readonly Starts[]): void {
  const { next, tests, width } = dfa;
  if (tests.length === 0) return;
  const whole = new Set([DEAD, ...roots.flat()]);
  /** For each outcome of a test, 1 for the classes that it is consulted for. */
  const used = new Map<number, Uint8Array>();
  const use = (state: number, from: number, to: number): void => {
    const runs = dfa.runsOf(state);
    for (let i = 1; runs[i - 1] < to; i++) {
      const target = runs[i] > from ? next[state * width + runs[i - 1]] : DEAD;
      if (target > DEAD) whole.add(target);
      else if (target < DEAD) ask(tests[~target], Math.max(from, runs[i - 1]), Math.min(to, runs[i]));
    }
  };
  const ask = ({ starts, yes, no }: Test, from: number, to: number): void => {
    for (const start of starts) whole.add(start);
    for (const state of [yes, no]) {
      const classes = used.get(state) ?? new Uint8Array(width);
      if (!classes.subarray(from, to).includes(0)) continue;
      used.set(state, classes.fill(1, from, to));
      use(state, from, to);
    }
  };
  whole.forEach((state) => use(state, 0, width));
  used.forEach((classes, state) => {
    if (whole.has(state)) return;
    for (let charClass = 0; charClass < width; charClass++) {
      if (!classes[charClass]) dfa.fill(state, charClass, charClass + 1, DEAD, 0);
    }
  });
}

/** The reachable states breadth first, and for each the states that name it. */
function explore(dfa: Dfa, roots: readonly Starts[]): { order: number[]; sources: number[][] } {
  const { next, tests, width, count } = dfa;
  const order: number[] = [];
  const sources = new Array<number[]>(count);
  const reach = (state: number, source: number): void => {
    if (!sources[state]) {
      sources[state] = [];
      order.push(state);
    }
    if (source >= 0 && sources[state].at(-1) !== source) sources[state].push(source);
  };
  for (const state of [DEAD, ...roots.flat()]) reach(state, -1);
  for (let index = 0; index < order.length; index++) {
    const state = order[index];
    const runs = dfa.runsOf(state);
    for (let i = 1; i < runs.length; i++) {
      const target = next[state * width + runs[i - 1]];
      if (target >= 0) reach(target, state);
      else for (const one of [tests[~target].yes, tests[~target].no, ...tests[~target].starts]) reach(one, state);
    }
  }
  return { order, sources };
}

/**
 * Partition refinement. A round looks only at states that name one which has just left its block: they differ from the
 * rest of their block, and are sorted by their rows. Where a whole block is looked at, its largest group stays.
 */
function refine(dfa: Dfa, order: readonly number[], sources: readonly number[][]): Int32Array {
  const { next, accept, tests, width } = dfa;
  const block = new Int32Array(dfa.count);
  const sizes = [order.length];
  const testIds = new ListMap();
  let testCount = 0;
  /** For this round, a negative number that tests share if their states are in the same blocks. */
  const testBlocks = new Int32Array(tests.length);
  const blockOfTest = ({ starts, back = 0, yes, no }: Test): number => {
    const key = [yes, no].concat(starts).map((state) => block[state]);
    let id = testIds.get(key, back);
    if (id === undefined) testIds.add(key, back, (id = ~testCount++));
    return id;
  };
  /** The runs of a row once its targets are blocks: for each, its first class, its target and what it accepts. */
  const rowOf = (state: number): number[] => {
    const runs = dfa.runsOf(state);
    const row: number[] = [];
    for (let i = 0, lastTarget = 0, lastAccept = 0; i < runs.length - 1; i++) {
      const cell = state * width + runs[i];
      const to = next[cell];
      const target = to >= 0 ? block[to] : (testBlocks[~to] ||= blockOfTest(tests[~to]));
      if (target !== lastTarget || accept[cell] !== lastAccept) {
        row.push(runs[i], (lastTarget = target), (lastAccept = accept[cell]));
      }
    }
    return row;
  };

  const marked = new Int32Array(dfa.count);
  for (let dirty = order, round = 1; dirty.length > 0; round++) {
    const rows = new ListMap();
    const groups: number[][] = [];
    testBlocks.fill(0);
    dirty.forEach((state) => {
      // A block of one state cannot split.
      if (sizes[block[state]] === 1) return;
      const row = rowOf(state);
      const group = rows.get(row, block[state]);
      if (group === undefined) rows.add(row, block[state], groups.push([state]) - 1);
      else groups[group].push(state);
    });
    const moved: number[] = [];
    for (const group of groups.sort((a, b) => a.length - b.length)) {
      const old = block[group[0]];
      if (group.length === sizes[old]) continue;
      sizes[old] -= group.length;
      const fresh = sizes.push(group.length) - 1;
      for (const state of group) {
        block[state] = fresh;
        for (const source of sources[state]) {
          if (marked[source] !== round) moved.push(source);
          marked[source] = round;
        }
      }
    }
    dirty = moved;
  }
  return block;
}
