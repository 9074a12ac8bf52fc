import { TreeBuffer, type NodeSet } from "@lezer/common";
import { END_SHIFT, KIND_MASK, MAX_SPAN, type Leaf } from "../tree/node.js";
import { BRACKET, ID_SHIFT, MATCHABLE, PIECE, STRING } from "./types.js";

// A TreeBuffer entry is four 16-bit numbers: type id, from, to, and the index after the node's last descendant.
let scratch = new Uint16Array(0);

/** The buffers that are filled, as a ring. Filling one more empties the oldest. */
const filled: (LeafBuffer | undefined)[] = [];
const MOST_FILLED = 64;
let oldest = 0;

/**
 * A TreeBuffer that is filled only while it is being read, since a full buffer is larger than its leaf and takes a few
 * microseconds to fill again. It inherits by prototype because TreeBuffer's constructor would overwrite the getter.
 */
class LeafBuffer implements Pick<TreeBuffer, "buffer" | "length" | "set"> {
  private packed: Uint16Array | undefined;

  constructor(
    private readonly leaf: Leaf,
    private readonly first: number,
    private readonly stop: number,
    private readonly codes: readonly number[],
    readonly length: number,
    readonly set: NodeSet,
  ) {}

  get buffer(): Uint16Array {
    return this.packed ?? this.fill();
  }

  private fill(): Uint16Array {
    const evicted = filled[oldest];
    if (evicted) evicted.packed = undefined;
    filled[oldest] = this;
    oldest = (oldest + 1) % MOST_FILLED;
    return (this.packed = pack(this.leaf, this.first, this.stop, this.codes));
  }
}

/** An expression, and not a statement, so that a bundler can drop the class. */
const LazyBuffer = /* @__PURE__ */ (() => {
  Object.setPrototypeOf(LeafBuffer.prototype, TreeBuffer.prototype);
  return LeafBuffer;
})();

/** The nodes of a leaf's tokens from `first` up to `stop`. The leaf spans at most MAX_SPAN characters. */
export function leafBuffer(
  leaf: Leaf,
  first: number,
  stop: number,
  codes: readonly number[],
  set: NodeSet,
): TreeBuffer {
  return new LazyBuffer(leaf, first, stop, codes, leaf.end(stop - 1) - leaf.start(first), set) as unknown as TreeBuffer;
}

function pack(leaf: Leaf, first: number, stop: number, codes: readonly number[]): Uint16Array {
  if (scratch.length < leaf.count * 8) scratch = new Uint16Array(leaf.count * 16);
  const out = scratch;
  const { entries } = leaf;
  const bias = leaf.bias + leaf.start(first);
  let size = 0;
  let open = -1;
  let openCode = 0;
  for (let index = first, from = 0; index < stop; index++) {
    const code = codes[entries[index] & KIND_MASK];
    const to = ((entries[index] >>> END_SHIFT) - bias) & MAX_SPAN;
    if ((code & PIECE) === 0) {
      open = -1;
      openCode = 0;
    }
    if (code !== openCode) {
      if (open < 0 && code & STRING) {
        open = size;
        openCode = code;
      }
      out[size] = code >> ID_SHIFT;
      out[size + 1] = from;
      out[size + 2] = to;
      if (code & BRACKET) {
        out[size + 3] = size + 8;
        size += 4;
        out[size] = MATCHABLE.id;
        out[size + 1] = from;
        out[size + 2] = to;
      }
      out[size + 3] = size + 4;
      size += 4;
    }
    if (open >= 0) {
      out[open + 2] = to;
      out[open + 3] = size;
    }
    from = to;
  }
  return out.slice(0, size);
}
