// The links of Aho and Corasick (1975). A node's FAIL is the node of the longest proper suffix of its text that has
// one. Its OUTPUT is the slot of the longest key that is a suffix of its text.
import { BASE, END, FAIL, OUTPUT, PARENT, ROOT, STRIDE, type Trie } from "./trie.js";

/** Writes the links into the trie. Returns, for each slot, the slot of its key's longest proper suffix that is a key. */
export function link(trie: Trie<unknown>): Int32Array {
  const { nodes, slots, first, sibling } = trie;
  const shorter = new Int32Array(trie.items.length);
  const queue = new Int32Array(trie.cells.used);
  // The empty key occurs nowhere.
  nodes[ROOT * STRIDE + OUTPUT] = 0;
  for (let head = 0, tail = 1; head < tail; head++) {
    const node = queue[head];
    const base = nodes[node * STRIDE + BASE];
    for (let label = first[node]; label !== END; label = sibling[base ^ label]) {
      const child = (queue[tail++] = base ^ label);
      const fail = node === ROOT ? ROOT : follow(nodes, nodes[node * STRIDE + FAIL], label);
      const inherited = nodes[fail * STRIDE + OUTPUT];
      nodes[child * STRIDE + FAIL] = fail;
      nodes[child * STRIDE + OUTPUT] = slots[child] || inherited;
      if (slots[child] !== 0) shorter[slots[child]] = inherited;
    }
  }
  return shorter;
}

export function follow(nodes: Int32Array, node: number, label: number): number {
  for (;;) {
    const cell = nodes[node * STRIDE + BASE] ^ label;
    if (nodes[cell * STRIDE + PARENT] === node) return cell;
    if (node === ROOT) return ROOT;
    node = nodes[node * STRIDE + FAIL];
  }
}
