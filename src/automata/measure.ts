// What can be told of an expression without running it. Only regular expressions are asked about, and they hold no graphs.
import { type CharSet, union } from "./charset.js";
import { canBeEmpty, type Expression } from "./nfa.js";

const most = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** The most characters that it matches. */
export function longest(item: Expression): number {
  if (item.type === "sequence") return item.items.reduce((sum, part) => sum + longest(part), 0);
  if (item.type === "choice") return most(item.items.map(longest));
  if (item.type === "repeat") return longest(item.body) * item.max || 0;
  return item.type === "char" ? 1 : 0;
}

/** No fewer characters than it may look at before its start, and at least one. */
export function reachBehind(item: Expression): number {
  if ("items" in item) return Math.max(1, most(item.items.map(reachBehind)));
  return "body" in item ? reachBehind(item.body) + (("back" in item && item.back) || 0) : 1;
}

/** All characters that a match may end with. */
export function lastCharacters(item: Expression): CharSet {
  if (item.type === "repeat") return lastCharacters(item.body);
  if (!("items" in item)) return item.type === "char" ? item.set : [];
  const first = item.type === "sequence" ? item.items.findLastIndex((part) => !canBeEmpty(part)) : 0;
  return union(item.items.slice(Math.max(first, 0)).map(lastCharacters));
}
