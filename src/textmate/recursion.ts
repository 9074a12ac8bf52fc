import { type Node, Op } from "./nodes.js";

/** Whether a called group can call itself before it has read anything, which Oniguruma refuses. */
export function callsItselfAtOnce(entry: Node): boolean {
  const reached = new Set(entry.targets);
  for (const node of reached) {
    const { op } = node;
    if (op === Op.Char || op === Op.Set || op === Op.Back || op === Op.Reference) continue;
    // A node that has no body, or nothing after it, stands for that itself.
    reached.add(node.body);
    if (op === Op.Split) for (const target of node.targets) reached.add(target);
    else if (op !== Op.Call && op !== Op.Atomic) reached.add(node.next);
  }
  return reached.has(entry);
}
