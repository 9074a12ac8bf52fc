// A double-array trie (Aoe 1989) that takes insertions and deletions.
//
// A node is a cell. Its child by a label is the cell `base ^ label`, if that cell's parent is the node. The four
// numbers that a search reads lie side by side in `nodes`; FAIL and OUTPUT belong to links.ts.
//
// A label is a byte. Each UTF-16 unit is spelt on its own in the manner of UTF-8, which keeps the order of keys, lets
// no key match in the middle of a unit, and bounds a node's children whatever the script.
import { BLOCK, Cells } from "./cells.js";

export const STRIDE = 4;
export const BASE = 0;
export const PARENT = 1;
export const FAIL = 2;
export const OUTPUT = 3;

export const ROOT = 0;
export const NONE = -1;

/** No unit is spelt with this byte. It ends a list of siblings, and sorts after them. */
export const END = 0xff;

/** The labels of a unit, the first in the lowest byte. Only a first label can be 0. */
export function spell(unit: number): number {
  if (unit < 0x80) return unit;
  if (unit < 0x800) return 0x80c0 | (unit >> 6) | ((unit & 0x3f) << 8);
  return 0x8080e0 | (unit >> 12) | (((unit >> 6) & 0x3f) << 8) | ((unit & 0x3f) << 16);
}

export class Trie<Item> {
  readonly cells = new Cells();
  nodes = new Int32Array(0);
  /** For each node, the index in `items` of the key that ends there. Slot 0 is never used, and stands for none. */
  slots = new Int32Array(0);
  /** For each node, the label of its first child and that of its next sibling, in rising order. */
  first = new Uint8Array(0);
  sibling = new Uint8Array(0);
  readonly items: (Item | undefined)[] = [undefined];
  private readonly freeSlots: number[] = [];

  constructor() {
    this.cells.addBlock();
    this.grow();
    this.occupy(ROOT, NONE);
  }

  get size(): number {
    return this.items.length - 1 - this.freeSlots.length;
  }

  child(node: number, label: number): number {
    const cell = this.nodes[node * STRIDE + BASE] ^ label;
    return this.nodes[cell * STRIDE + PARENT] === node ? cell : NONE;
  }

  step(node: number, unit: number): number {
    let labels = spell(unit);
    do node = this.child(node, labels & 0xff);
    while (node !== NONE && (labels >>= 8) !== 0);
    return node;
  }

  itemAt(node: number): Item | undefined {
    return node === NONE ? undefined : this.items[this.slots[node]];
  }

  get(key: string): Item | undefined {
    return this.itemAt(this.find(key));
  }

  set(key: string, item: Item): void {
    let node = ROOT;
    for (let i = 0; i < key.length; i++) {
      let labels = spell(key.charCodeAt(i));
      do {
        const child = this.child(node, labels & 0xff);
        node = child === NONE ? this.addChild(node, labels & 0xff) : child;
      } while ((labels >>= 8) !== 0);
    }
    this.slots[node] ||= this.freeSlots.pop() ?? this.items.length;
    this.items[this.slots[node]] = item;
  }

  /** The key must be present. */
  delete(key: string): void {
    const { nodes, slots, first, sibling } = this;
    let node = this.find(key);
    this.items[slots[node]] = undefined;
    this.freeSlots.push(slots[node]);
    slots[node] = 0;
    while (node !== ROOT && slots[node] === 0 && first[node] === END) {
      const parent = nodes[node * STRIDE + PARENT];
      this.linkAfter(parent, nodes[parent * STRIDE + BASE] ^ node, sibling[node]);
      this.vacate(node);
      node = parent;
    }
  }

  /** The items of the keys that start with `prefix`, in order. The trie must not change meanwhile. */
  *below(prefix: string): Generator<Item> {
    const { nodes, slots, first, sibling } = this;
    const top = this.find(prefix);
    for (let node = top; node !== NONE;) {
      if (slots[node] !== 0) yield this.items[slots[node]]!;
      let label = first[node];
      for (; label === END; node = nodes[node * STRIDE + PARENT]) {
        if (node === top) return;
        label = sibling[node];
      }
      node = nodes[node * STRIDE + BASE] ^ label;
    }
  }

  private find(key: string): number {
    let node = ROOT;
    for (let i = 0; i < key.length && node !== NONE; i++) node = this.step(node, key.charCodeAt(i));
    return node;
  }

  private addChild(node: number, label: number): number {
    if (this.first[node] === END || !this.cells.isFree(this.nodes[node * STRIDE + BASE] ^ label)) {
      this.rebase(node, label);
    }
    const cell = this.nodes[node * STRIDE + BASE] ^ label;
    this.occupy(cell, node);
    this.sibling[cell] = this.linkAfter(node, label, label);
    return cell;
  }

  /** Makes `next` follow the children whose labels are below `label`, and returns what followed them before. */
  private linkAfter(node: number, label: number, next: number): number {
    const base = this.nodes[node * STRIDE + BASE];
    let list = this.first;
    let at = node;
    while (list[at] < label) {
      at = base ^ list[at];
      list = this.sibling;
    }
    const before = list[at];
    list[at] = next;
    return before;
  }

  /** Moves a node's children to where there is room for one more. */
  private rebase(node: number, added: number): void {
    const old = this.nodes[node * STRIDE + BASE];
    const labels = [added];
    for (let label = this.first[node]; label !== END; label = this.sibling[old ^ label]) labels.push(label);
    const base = this.cells.findBase(labels, node);
    if (this.cells.length > this.slots.length) this.grow();
    const { nodes, slots, first, sibling } = this;
    nodes[node * STRIDE + BASE] = base;
    for (let i = 1; i < labels.length; i++) {
      const from = old ^ labels[i];
      const to = base ^ labels[i];
      this.occupy(to, node);
      const below = (nodes[to * STRIDE + BASE] = nodes[from * STRIDE + BASE]);
      slots[to] = slots[from];
      first[to] = first[from];
      sibling[to] = sibling[from];
      for (let label = first[to]; label !== END; label = sibling[below ^ label]) {
        nodes[(below ^ label) * STRIDE + PARENT] = to;
      }
      this.vacate(from);
    }
  }

  private occupy(cell: number, parent: number): void {
    this.cells.take(cell);
    this.nodes[cell * STRIDE + BASE] = 0;
    this.nodes[cell * STRIDE + PARENT] = parent;
    this.slots[cell] = 0;
    this.first[cell] = END;
  }

  private vacate(cell: number): void {
    this.cells.release(cell);
    this.nodes[cell * STRIDE + PARENT] = NONE;
  }

  private grow(): void {
    const length = Math.ceil((this.cells.length * 1.5) / BLOCK) * BLOCK;
    this.nodes = filled(new Int32Array(length * STRIDE).fill(NONE), this.nodes);
    this.slots = filled(new Int32Array(length), this.slots);
    this.first = filled(new Uint8Array(length), this.first);
    this.sibling = filled(new Uint8Array(length), this.sibling);
  }
}

function filled<List extends Int32Array | Uint8Array>(larger: List, old: List): List {
  larger.set(old);
  return larger;
}
