import { Branch, END_SHIFT, endNear, GAP, Leaf, MAX_SPAN, type Node, type Note, type Shape } from "./node.js";

// Waiting tokens span at most MAX_SPAN characters, so there are never more of them than this.
const CAPACITY = MAX_SPAN + 2;

/** Fewer entries than this are quicker to copy one by one. */
const FEW = 48;

/** So many leaves of a long scan share a buffer. Each keeps it all alive, and larger ones are slower to come by. */
const SHARING = 8;

const NOTHING: readonly never[] = [];

// One scratch space is kept between builds, since allocating it would cost more than a keystroke does.
let spare: { readonly entries: Int32Array; readonly aheads: number[] } | undefined;

/** Builds a balanced tree from left to right, out of new tokens and stretches of an old tree. */
export class TreeBuilder {
  private readonly scratch = spare ?? { entries: new Int32Array(CAPACITY), aheads: [] };
  /** Tokens that wait for a leaf, and their lookaheads as a leaf keeps them. */
  private readonly entries: Int32Array = this.scratch.entries;
  private readonly aheads: number[] = this.scratch.aheads;
  /** How much of those two is in use. */
  private count = 0;
  private noted = 0;
  /** The end of everything added. */
  end = 0;
  /** Marks for the token under way, by position. They are kept if it turns out long. */
  marks: number[] = [];
  private start = 0;
  /** Their indexes count from the first waiting token until they go into a leaf. */
  private notes: (Note & { index: number })[] = [];
  private startState: unknown;
  /** The node just shared, until the state after it is taken. */
  private shared: Node | null = null;
  /** Nodes that wait for a parent, by height. Higher ones come earlier in the text. */
  private readonly levels: Node[][] = [[]];

  constructor(
    private readonly shape: Shape,
    public state: unknown,
  ) {
    spare = undefined;
    this.startState = state;
  }

  add(kind: number, end: number, ahead: number, state: unknown): void {
    this.reserve(end);
    if (ahead !== 1) this.noteAhead(0, ahead);
    if (state !== this.state) this.notes.push({ index: this.count, state });
    this.state = state;
    this.entries[this.count++] = (end << END_SHIFT) | kind;
    this.end = end;
    if (end - this.start > MAX_SPAN) this.flush();
  }

  /** Adds entries that span at most MAX_SPAN characters, up to `end`. Each read one character on, and kept the state. */
  append(source: Int32Array, first: number, stop: number, shift: number, end: number): void {
    this.reserve(end);
    const { entries, count } = this;
    const moved = shift << END_SHIFT;
    if (moved === 0 && stop - first > FEW) entries.set(source.subarray(first, stop), count);
    else for (let i = first, offset = count - first; i < stop; i++) entries[i + offset] = source[i] + moved;
    this.count += stop - first;
    this.end = end;
  }

  /** Says how far one of the entries just appended has read. They count back from 1, and are to be noted in their order. */
  noteAhead(back: number, ahead: number): void {
    this.aheads[this.noted++] = this.count - back;
    this.aheads[this.noted++] = ahead;
  }

  /** `state` is the one in which the tokens after the gap were scanned. */
  addGap(end: number, state: unknown): void {
    this.flush();
    this.add(GAP, end, 1, state);
    this.flush();
  }

  /** Makes room for tokens that end at or before `end`. */
  private reserve(end: number): void {
    if (end - this.start > MAX_SPAN) this.flush();
  }

  /** Adds the tokens of `node` between two of its token boundaries, sharing whole subtrees. */
  copy(node: Node, from: number, to: number): void {
    if (from >= to) return;
    this.copyNodes(node, from, to);
    this.settle();
  }

  /** The root, or null for an empty text. */
  finish(): Node | null {
    this.flush();
    spare = this.scratch;
    const { levels } = this;
    for (let height = 0; height < levels.length - 1 || levels[height].length > 1; height++) this.group(height);
    let root: Node | null = levels[levels.length - 1][0] ?? null;
    while (root instanceof Branch && root.children.length === 1) root = root.children[0];
    return root;
  }

  private copyNodes(node: Node, from: number, to: number): void {
    if (from <= 0 && to >= node.length && this.share(node)) return;
    if (node instanceof Leaf) return this.copyTokens(node, Math.max(from, 0), Math.min(to, node.length));
    const { children } = node;
    for (let index = 0, start = 0; index < children.length && start < to; index++) {
      const child = children[index];
      const end = start + child.length;
      // A node that follows its shared sibling needs no look at what waits.
      if (index > 0 && this.shared === children[index - 1] && end <= to) this.put(child);
      else if (end > from) this.copyNodes(child, from - start, to - start);
      start = end;
    }
  }

  /** Adds a node whole, unless what waits to its left is too little to stand alone and needs the node's contents. */
  private share(node: Node): boolean {
    const joinable = node instanceof Branch || (node.valid > 0 && this.end + node.length - this.start <= MAX_SPAN);
    if (joinable && this.count > 0 && this.count < this.shape.leaf / 4) return false;
    this.flush();
    for (let height = 0; height < node.height; height++) {
      const waiting = this.levels[height].length;
      if (waiting > 0 && waiting < Math.max(2, this.shape.branch / 4)) return false;
      this.group(height);
    }
    this.put(node);
    return true;
  }

  private put(node: Node): void {
    this.levels[node.height].push((this.shared = node));
    this.start = this.end += node.length;
  }

  /** Takes the state from the last node shared. Doing so for each would touch a leaf of each. */
  private settle(): void {
    let last = this.shared;
    while (last instanceof Branch) last = last.children[last.children.length - 1];
    if (last) this.startState = this.state = last.stateAfter(last.entries.length - 1);
    this.shared = null;
  }

  private copyTokens(leaf: Leaf, from: number, to: number): void {
    this.settle();
    const first = leaf.indexAt(from);
    const stop = leaf.indexAt(to - 1) + 1;
    this.append(leaf.entries, first, stop, this.end - from - leaf.bias, this.end + to - from);
    for (let i = 0, { aheads } = leaf; i < aheads.length && aheads[i] < stop; i += 2) {
      if (aheads[i] >= first) this.noteAhead(stop - aheads[i], aheads[i + 1]);
    }
    const before = leaf.stateAfter(first);
    if (before !== this.state) this.notes.push({ index: first + this.count - stop, state: before });
    for (const { index, state } of leaf.notes) {
      if (index > first && index < stop) this.notes.push({ index: index + this.count - stop, state });
    }
    this.state = leaf.stateAfter(stop - 1);
  }

  private flush(): void {
    const { count, notes, aheads } = this;
    if (count === 0) return;
    const parts = partsFor(count, this.shape.leaf);
    const startOf = (part: number): number => Math.floor((count * Math.min(part, parts)) / parts);
    let buffer: ArrayBuffer | undefined;
    for (let part = 0, first = 0, base = 0, noted = 0, read = 0; part < parts; part++) {
      const stop = startOf(part + 1);
      const end = stop === count ? this.end : endNear(this.entries[stop - 1], this.start);
      const firstNote = noted;
      while (noted < notes.length && notes[noted].index < stop) notes[noted++].index -= first;
      const own = noted === firstNote ? NOTHING : notes.slice(firstNote, noted);
      const firstRead = read;
      for (; read < this.noted && aheads[read] < stop; read += 2) aheads[read] -= first;
      const reads = read === firstRead ? NOTHING : aheads.slice(firstRead, read);
      if (part % SHARING === 0 && parts > 2) {
        base = first;
        buffer = this.entries.slice(base, startOf(part + SHARING)).buffer;
      }
      const entries = buffer
        ? new Int32Array(buffer, (first - base) * 4, stop - first)
        : this.entries.slice(first, stop);
      const leaf = new Leaf(entries, this.start & MAX_SPAN, end - this.start, this.startState, own, reads);
      if (leaf.length > MAX_SPAN && this.marks[0] > this.start && this.marks[this.marks.length - 2] <= end) {
        leaf.marks = this.marks.map((value, i) => (i % 2 === 0 ? value - this.start : value));
      }
      this.levels[0].push(leaf);
      if (own.length > 0) this.startState = own[own.length - 1].state;
      this.start = end;
      first = stop;
    }
    this.startState = this.state;
    this.count = this.noted = 0;
    if (notes.length > 0) this.notes = [];
  }

  private group(height: number): void {
    const nodes = this.levels[height];
    const parents = (this.levels[height + 1] ??= []);
    if (nodes.length === 0) return;
    const parts = partsFor(nodes.length, this.shape.branch);
    for (let part = 1, first = 0; part <= parts; part++) {
      const stop = Math.floor((nodes.length * part) / parts);
      parents.push(new Branch(nodes.slice(first, stop)));
      first = stop;
    }
    this.levels[height] = [];
  }
}

/** Nodes that split are left with room, so that the next insertion does not split them again. */
function partsFor(count: number, most: number): number {
  return count <= most ? 1 : Math.ceil(count / Math.ceil(most * 0.8));
}
