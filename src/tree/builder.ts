import { Branch, END_SHIFT, GAP, Leaf, MAX_SPAN, NO_NOTES, type Node, type Note, type Shape } from "./node.js";

/** The most characters that may be scanned straight into `entries` between `reserve` and `commit`. */
export const BATCH = 8192;

// Waiting tokens span at most MAX_SPAN characters, so there are never more of them than this.
const CAPACITY = MAX_SPAN + 2;

// One buffer is kept between builds, since allocating it would cost more than a keystroke does.
let spare: Int32Array | undefined;

/** Builds a balanced tree from left to right, out of new tokens and stretches of an old tree. */
export class TreeBuilder {
  /** Tokens that wait for a leaf. */
  readonly entries: Int32Array = spare ?? new Int32Array(CAPACITY);
  count = 0;
  /** The end of everything added. */
  end = 0;
  /** Marks for the token under way, by position. They are kept if it turns out long. */
  marks: number[] = [];
  private start = 0;
  /** Their indexes count from the first waiting token until they go into a leaf. */
  private notes: (Note & { index: number })[] = [];
  private startState: unknown;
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
    if (ahead !== 1 || state !== this.state) this.notes.push({ index: this.count, ahead, state });
    this.state = state;
    this.entries[this.count++] = (end << END_SHIFT) | kind;
    this.end = end;
    if (end - this.start > MAX_SPAN) this.flush();
  }

  /** Says how far an entry that is written in place has read. */
  noteAhead(index: number, ahead: number): void {
    this.notes.push({ index, ahead, state: this.state });
  }

  /** `state` is the one in which the tokens after the gap were scanned. */
  addGap(end: number, state: unknown): void {
    this.flush();
    this.add(GAP, end, 1, state);
    this.flush();
  }

  /** Makes room for tokens that end at or before `end`. */
  reserve(end: number): void {
    if (end - this.start > MAX_SPAN) this.flush();
  }

  /** Takes in the entries up to `count`, written in place by a scan of at most BATCH characters from `from`. */
  commit(count: number, from: number): void {
    if (count === this.count) return;
    const first = this.count;
    const firstEnd = this.position(first, from);
    const end = this.position(count - 1, from);
    if (end - this.start > MAX_SPAN) {
      this.count = first + 1;
      this.end = firstEnd;
      this.flush();
      this.entries.copyWithin(0, first + 1, count);
      count -= first + 1;
    }
    this.count = count;
    this.end = end;
  }

  /** Adds the tokens of `node` between two of its token boundaries, sharing whole subtrees. */
  copy(node: Node, from: number, to: number): void {
    if (from >= to) return;
    if (from <= 0 && to >= node.length && this.share(node)) return;
    if (node instanceof Leaf) return this.copyTokens(node, Math.max(from, 0), Math.min(to, node.length));
    let start = 0;
    for (const child of node.children) {
      if (start >= to) break;
      if (start + child.length > from) this.copy(child, from - start, to - start);
      start += child.length;
    }
  }

  /** The root, or null for an empty text. */
  finish(): Node | null {
    this.flush();
    spare = this.entries;
    const { levels } = this;
    for (let height = 0; height < levels.length - 1 || levels[height].length > 1; height++) this.group(height);
    let root: Node | null = levels[levels.length - 1][0] ?? null;
    while (root instanceof Branch && root.children.length === 1) root = root.children[0];
    return root;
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
    this.levels[node.height].push(node);
    this.start = this.end += node.length;
    let last = node;
    while (last instanceof Branch) last = last.children[last.children.length - 1];
    this.startState = this.state = last.stateAfter(last.entries.length - 1);
    return true;
  }

  private copyTokens(leaf: Leaf, from: number, to: number): void {
    const first = leaf.indexAt(from);
    const last = leaf.indexAt(to - 1);
    this.reserve(this.end + to - from);
    const offset = this.count - first;
    for (const { index, ahead, state } of leaf.notes) {
      if (index >= first && index <= last) this.notes.push({ index: index + offset, ahead, state });
    }
    const { entries } = this;
    const source = leaf.entries;
    const shift = (this.end - from - leaf.bias) << END_SHIFT;
    for (let index = first; index <= last; index++) entries[index + offset] = source[index] + shift;
    this.count = last + 1 + offset;
    this.end += to - from;
    this.state = leaf.stateAfter(last);
  }

  /** The end of a waiting token that lies within MAX_SPAN characters after `near`. */
  position(index: number, near: number): number {
    return near + (((this.entries[index] >>> END_SHIFT) - near) & MAX_SPAN);
  }

  private flush(): void {
    const { count, notes } = this;
    if (count === 0) return;
    const parts = partsFor(count, this.shape.leaf);
    for (let part = 1, first = 0, noted = 0; part <= parts; part++) {
      const stop = Math.floor((count * part) / parts);
      const end = stop === count ? this.end : this.position(stop - 1, this.start);
      const firstNote = noted;
      while (noted < notes.length && notes[noted].index < stop) notes[noted++].index -= first;
      const own = noted === firstNote ? NO_NOTES : notes.slice(firstNote, noted);
      const entries = this.entries.slice(first, stop);
      const leaf = new Leaf(entries, this.start & MAX_SPAN, end - this.start, this.startState, own);
      if (leaf.length > MAX_SPAN && this.marks[0] > this.start && this.marks[this.marks.length - 2] <= end) {
        leaf.marks = this.marks.map((value, i) => (i % 2 === 0 ? value - this.start : value));
      }
      this.levels[0].push(leaf);
      if (own.length > 0) this.startState = own[own.length - 1].state;
      this.start = end;
      first = stop;
    }
    this.startState = this.state;
    this.count = 0;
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
