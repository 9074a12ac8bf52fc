import { Drawing } from "./dot.js";

/** The trie of a dictionary's keys as Graphviz text, with each value in the node where its key ends. */
export function dictionaryToDot(dictionary: Iterable<readonly [string, unknown]>): string {
  const drawing = new Drawing();
  const children = new Map<string, number>();
  const values = new Map<number, string[]>();
  const nodes = [drawing.newNode()];
  for (const entry of dictionary) {
    if (!Array.isArray(entry) || typeof entry[0] !== "string") throw new TypeError("Expected [key, value] entries");
    let node = nodes[0];
    for (const character of entry[0]) {
      let child = children.get(`${node} ${character}`);
      if (child === undefined) {
        nodes.push((child = drawing.newNode()));
        children.set(`${node} ${character}`, child);
        drawing.edge(node, child, character === " " ? "␣" : character);
      }
      node = child;
    }
    values.set(node, [shown(entry[1])]);
  }
  for (const node of nodes) drawing.node(node, values.get(node) ?? [], values.has(node) ? "accepting" : "plain");
  return drawing.toString("");
}

function shown(value: unknown): string {
  if (typeof value !== "object") return value === undefined ? "" : String(value);
  try {
    return JSON.stringify(value) ?? "";
  } catch {
    return "(object)";
  }
}
