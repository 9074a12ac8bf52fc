import { DEAD } from "../tables/format.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { ownTokenizer } from "./tokenizer.js";

export interface Statistics {
  readonly states: number;
  /** Groups of characters that no rule tells apart, and one for the end of the text. */
  readonly classes: number;
  /** The cells of the state table that lead somewhere, and their share of all cells. */
  readonly transitions: number;
  readonly loadFactor: number;
  /** The state table's size in memory. */
  readonly bytes: number;
}

/** The size of a tokenizer's own automaton, without those of the languages that it embeds. */
export function statistics(tokenizer: Tokenizer): Statistics {
  const { next, accept, behind } = ownTokenizer(tokenizer).tables;
  const transitions = next.reduce((count, state) => count + (state === DEAD ? 0 : 1), 0);
  return {
    states: next.length / behind.length,
    classes: behind.length,
    transitions,
    loadFactor: transitions / next.length,
    bytes: next.byteLength + accept.byteLength,
  };
}
