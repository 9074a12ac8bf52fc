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

/** All characters that a match may start with, or end with. */
export function outerCharacters(item: Expression, side: "first" | "last"): CharSet {
  if (item.type === "repeat") return outerCharacters(item.body, side);
  if (!("items" in item)) return item.type === "char" ? item.set : [];
  const items = side === "first" ? item.items : [...item.items].reverse();
  const solid = item.type === "sequence" ? items.findIndex((part) => !canBeEmpty(part)) : -1;
  return union(items.slice(0, solid < 0 ? undefined : solid + 1).map((part) => outerCharacters(part, side)));
}
