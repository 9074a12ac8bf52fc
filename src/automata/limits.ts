/** Nodes in one pattern's NFA, once counted repeats are written out. */
export const MAX_NFA_NODES = 100_000;
/** DFA states of one pattern, beyond the number of its NFA's nodes. */
export const MAX_PATTERN_STATES = 100_000;
/** DFA states of a whole grammar, before minimization. */
export const MAX_STATES = 400_000;
/** Steps of compiling one grammar. It bounds the time where no single thing is too large. */
const MAX_WORK = 50_000_000;

/** An automaton outgrew a limit. The compiler adds which rule it was building. */
export class LimitError extends Error {}

let workLeft = Infinity;

/** Runs a compilation on a budget. It is synchronous, so one counter serves all. */
export function metered<T>(compilation: () => T, grammars = 1): T {
  const outer = workLeft;
  const budget = (workLeft = Math.min(outer, MAX_WORK * grammars));
  try {
    return compilation();
  } finally {
    workLeft = outer - (budget - workLeft);
  }
}

/** The unit is about one visit to an NFA node. */
export function spend(work: number): void {
  workLeft -= work;
  if (workLeft < 0) throw new LimitError("the automaton is too large to build");
}
