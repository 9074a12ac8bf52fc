import { Finger } from "../tree/search.js";
import type { TokenTree } from "../tree/tree.js";

/**
 * The first character before `limit` whose token differs in two whole trees, or `limit`. `tree` is made from `old` by
 * edits from `limit` on. A rule that waits for its end is rescanned at every edit ahead of it, mostly to no effect.
 */
export function firstDifference(old: TokenTree, tree: TokenTree, limit: number): number {
  if (!old.root || !tree.root) return 0;
  const [before, after] = [new Finger(old.root), new Finger(tree.root)];
  const { scopes } = tree.kinds;
  const endOf = ({ base, leaf, index }: Finger): number => Math.min(base + leaf!.end(index), limit);
  for (const { from, to } of tree.changed) {
    for (let pos = from; pos < Math.min(to, limit); pos = endOf(after)) {
      const kind = after.seek(pos).kind(after.index);
      // A kind that names no scopes may stand for different ones.
      if (kind !== before.seek(pos).kind(before.index) || (scopes && !scopes[kind])) return pos;
      if (endOf(before) !== endOf(after)) return Math.min(endOf(before), endOf(after)) - 1;
    }
  }
  return limit;
}
