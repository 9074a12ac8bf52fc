/** Nodes in one pattern's NFA, once counted repeats are written out. */
export const MAX_NFA_NODES = 100_000;
/** DFA states of one pattern, beyond the number of its NFA's nodes. */
export const MAX_PATTERN_STATES = 100_000;
/** DFA states of a whole grammar, before minimization. */
export const MAX_STATES = 400_000;
/** States times character classes. A transition takes six bytes. */
export const MAX_TRANSITIONS = 24_000_000;
/** Steps of subset and product construction, which bounds their time where states are few but large. */
export const MAX_WORK = 50_000_000;

/** An automaton outgrew a limit. The compiler adds which rule it was building. */
export class LimitError extends Error {}
