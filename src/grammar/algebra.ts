import type { Pattern, SetPattern } from "./types.js";

/** A pattern, or a list of words. */
export type Operand = Pattern | readonly string[];

const toPattern = (operand: Operand): Pattern => (Array.isArray(operand) ? { words: operand } : (operand as Pattern));

/** The texts that every operand can match whole. */
export function intersection(...operands: Operand[]): SetPattern {
  return { intersection: operands.map(toPattern) };
}

/** The texts that the first operand can match whole, and none of the others can. */
export function difference(first: Operand, ...removed: Operand[]): SetPattern {
  return { difference: [first, ...removed].map(toPattern) };
}

/** The texts that the operand cannot match whole. */
export function complement(operand: Operand): SetPattern {
  return { complement: toPattern(operand) };
}

/** The texts that any operand can match whole. */
export function union(...operands: Operand[]): SetPattern {
  return { union: operands.map(toPattern) };
}

/** A text of each operand, one after another. */
export function concatenation(...operands: Operand[]): SetPattern {
  return { concatenation: operands.map(toPattern) };
}
