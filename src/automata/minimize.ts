import { DEAD, type Starts } from "../tables/format.js";
import { collapse, Dfa } from "./dfa.js";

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
  const renamed = new Map([[block[DEAD], DEAD], ...kept.map((state) => [block[state], result.addState()] as const)]);
  const names = new Int32Array(dfa.count);
  for (const state of order) names[state] = renamed.get(block[state])!;
  const rename = (starts: Starts): Starts => collapse(starts.map((state) => names[state]));
  const { width } = dfa;
  for (const state of kept) {
    for (let charClass = 0; charClass < width; charClass++) {
      const from = state * width + charClass;
      const to = names[state] * width + charClass;
      const next = dfa.next[from];
      const test = next < 0 ? dfa.tests[~next] : undefined;
      result.next[to] = test
        ? result.addTest({ starts: rename(test.starts), back: test.back }, names[test.yes], names[test.no])
        : names[next];
      result.accept[to] = dfa.accept[from];
    }
  }
  return { dfa: result, rename };
}

/**
 * A state of each live block, depth first, and wide transitions before narrow ones. That packs well: a name's state
 * comes before those of the keywords, and the keywords of two modes lie in the same order.
 */
function depthFirst({ next, tests, width, count }: Dfa, roots: readonly Starts[], block: Int32Array): number[] {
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
      for (let cell = state * width; cell < (state + 1) * width; cell++) {
        const target = next[cell];
        if (target < 0 || !seen[block[target]]) widths.set(target, (widths.get(target) ?? 0) + 1);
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
function clearUnusedCells({ next, accept, tests, width, count }: Dfa, roots: readonly Starts[]): void {
  if (tests.length === 0) return;
  const whole = new Set([DEAD, ...roots.flat()]);
  const used = new Uint8Array(count * width);
  const use = (state: number, charClass: number): void => {
    const cell = state * width + charClass;
    if (used[cell]) return;
    used[cell] = 1;
    if (next[cell] > DEAD) whole.add(next[cell]);
    else if (next[cell] < DEAD) {
      const { starts, yes, no } = tests[~next[cell]];
      for (const start of starts) whole.add(start);
      use(yes, charClass);
      use(no, charClass);
    }
  };
  for (const state of whole) for (let charClass = 0; charClass < width; charClass++) use(state, charClass);
  for (let cell = 0; cell < used.length; cell++) if (!used[cell]) next[cell] = accept[cell] = 0;
}

/** The reachable states breadth first, and for each the states that name it. */
function explore(
  { next, tests, width, count }: Dfa,
  roots: readonly Starts[],
): { order: number[]; sources: number[][] } {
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
  for (const state of order) {
    for (let cell = state * width, last = NaN; cell < (state + 1) * width; cell++) {
      if (next[cell] === last) continue;
      last = next[cell];
      if (last >= 0) reach(last, state);
      else for (const target of [tests[~last].yes, tests[~last].no, ...tests[~last].starts]) reach(target, state);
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
  const testBlocks = new Map<string, number>();
  const target = (value: number): number => {
    if (value >= 0) return block[value];
    const { starts, back, yes, no } = tests[~value];
    const key = `${back} ${[yes, no, ...starts].map((state) => block[state]).join()}`;
    if (!testBlocks.has(key)) testBlocks.set(key, ~testBlocks.size);
    return testBlocks.get(key)!;
  };
  const hashOf = (state: number): number => {
    let hash = block[state];
    for (let cell = state * width; cell < (state + 1) * width; cell++) {
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + target(next[cell]) + (accept[cell] << 16);
    }
    return hash & 0x3fffffff;
  };
  const alike = (a: number, b: number): boolean => {
    for (let i = a * width, j = b * width; i < (a + 1) * width; i++, j++) {
      if (accept[i] !== accept[j] || (next[i] !== next[j] && target(next[i]) !== target(next[j]))) return false;
    }
    return block[a] === block[b];
  };

  const marked = new Int32Array(dfa.count);
  for (let dirty = order, round = 1; dirty.length > 0; round++) {
    const groups = new Map<number, number[]>();
    for (const state of dirty) {
      let hash = hashOf(state);
      while (groups.has(hash) && !alike(groups.get(hash)![0], state)) hash++;
      if (!groups.get(hash)?.push(state)) groups.set(hash, [state]);
    }
    const moved: number[] = [];
    for (const group of [...groups.values()].sort((a, b) => a.length - b.length)) {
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
