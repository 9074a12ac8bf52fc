// The token tree is a persistent B+ tree. Nodes hold lengths and never positions, so an edit shifts everything after
// it without touching it.
//
// A leaf entry is 32 bits: the token's kind in the low half and its end in the high half. The end is the position at
// which it was scanned, modulo 2^16; less the leaf's `bias`, it is the offset within the leaf. That lets a leaf be a
// plain copy of what the hot loop wrote. A token longer than MAX_SPAN has a leaf to itself.
export const KIND_MASK = 0xffff;
export const END_SHIFT = 16;
export const MAX_SPAN = 0xffff;

/** The end of an entry that lies within MAX_SPAN characters after `near`. */
export function endNear(entry: number, near: number): number {
  return near + (((entry >>> END_SHIFT) - near) & MAX_SPAN);
}

/** The kind of a stretch that is not scanned yet. It has a leaf to itself, and older tokens may follow it. */
export const GAP = 0;

/** What kinds stand for. One table serves all trees of a tokenizer, and grows as kinds are first met. */
export interface KindTable {
  readonly roles: readonly string[];
  /** The roles of the spans around a token, outermost first. */
  readonly outers: readonly (readonly string[] | undefined)[];
  /** Whether a token depends on text beyond what it read itself, by way of the tokens after it. */
  readonly waits: readonly boolean[];
  /** How much further every token read than the nodes say. */
  readonly slack: number;
  /** For a TextMate grammar: the scopes of those kinds that have theirs, and a way to those of any token in a range of a Window. */
  readonly scopes?: readonly (Scope | undefined)[];
  eachScope?(root: Node, text: { readonly length: number }, from: number, to: number, visit: ScopeVisitor): void;
}

/** The innermost of a stack of scopes. Equal stacks are mostly one object. */
export interface Scope {
  readonly name: string;
  readonly parent: Scope | null;
}

export type ScopeVisitor = (scope: Scope, from: number, to: number, capped: boolean) => void;

/** The most tokens in a leaf and children in a branch. A quarter of each is the least, where the text allows. */
export interface Shape {
  readonly leaf: number;
  readonly branch: number;
}

export const DEFAULT_SHAPE: Shape = { leaf: 384, branch: 24 };

/** The part of the scanner's state that a kind cannot say, from a token's end on. The tree never looks into it. */
export interface Note {
  readonly index: number;
  readonly state: unknown;
}

export class Leaf {
  readonly height = 0;
  /** The end of what this node's tokens read, from the node's start. */
  readonly reach: number;
  /** The length and the number of the tokens before the first gap. */
  readonly valid: number;
  readonly count: number;
  /** A slot for a structure that mirrors the tree, so that unchanged nodes are mirrored once. */
  mirror: unknown = undefined;
  /** Another, for what the node's brackets and tags add up to. */
  summary: unknown = undefined;
  /** For a token longer than MAX_SPAN: offsets within it, each followed by a number that the scanner left there. */
  marks: readonly number[] | undefined = undefined;

  constructor(
    readonly entries: Int32Array,
    readonly bias: number,
    readonly length: number,
    /** The scanner's state before the first token. */
    readonly state: unknown,
    readonly notes: readonly Note[],
    /** Pairs of a token's index and how far past its end it read. A token that is not among them read one character. */
    readonly aheads: readonly number[],
  ) {
    const gap = (entries[0] & KIND_MASK) === GAP;
    this.valid = gap ? 0 : length;
    this.count = gap ? 0 : entries.length;
    let reach = length + 1;
    for (let i = 0; i < aheads.length; i += 2) reach = Math.max(reach, this.end(aheads[i]) + aheads[i + 1]);
    this.reach = reach;
  }

  kind(index: number): number {
    return this.entries[index] & KIND_MASK;
  }

  start(index: number): number {
    return index === 0 ? 0 : this.end(index - 1);
  }

  end(index: number): number {
    if (index === this.entries.length - 1) return this.length;
    return ((this.entries[index] >>> END_SHIFT) - this.bias) & MAX_SPAN;
  }

  /** The first token that ends after `offset`, or the last token. */
  indexAt(offset: number): number {
    let low = 0;
    for (let high = this.entries.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.end(middle) > offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  lookahead(index: number): number {
    const { aheads } = this;
    let low = 0;
    for (let high = aheads.length; low < high;) {
      const middle = ((low + high) >> 2) << 1;
      if (aheads[middle] >= index) high = middle;
      else low = middle + 2;
    }
    return this.end(index) + (low < aheads.length && aheads[low] === index ? aheads[low + 1] : 1);
  }

  stateAfter(index: number): unknown {
    let low = 0;
    for (let high = this.notes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.notes[middle].index > index) high = middle;
      else low = middle + 1;
    }
    return low > 0 ? this.notes[low - 1].state : this.state;
  }
}

export class Branch {
  readonly height: number;
  readonly reach: number;
  readonly valid: number;
  readonly count: number;
  mirror: unknown = undefined;
  summary: unknown = undefined;
  readonly length: number;

  constructor(readonly children: readonly Node[]) {
    let length = 0;
    let reach = 0;
    let valid = 0;
    let count = 0;
    for (const child of children) {
      if (valid === length) {
        valid += child.valid;
        count += child.count;
      }
      reach = Math.max(reach, length + child.reach);
      length += child.length;
    }
    this.height = children[0].height + 1;
    this.reach = reach;
    this.valid = valid;
    this.count = count;
    this.length = length;
  }
}

export type Node = Leaf | Branch;
