// The syntax tree mirrors the token tree node for node, and each node keeps its mirror, so an edit costs a path copy.
//
// `closeBrackets` decides that the cursor is in a string when the node around it starts with a quote. So a run of
// string pieces and escapes is one node, of its first string piece's type, whose children are the pieces of other
// types. A run may cross a border between nodes, and an inner node that began with a quote would pass for a string.
// Runs at a node's edges are therefore left out of its body, and the ancestor that holds both sides joins them.
import { NodeType, Tree, type TreeBuffer } from "@lezer/common";
import { Leaf, MAX_SPAN, type Branch, type Node } from "../tree/node.js";
import type { TokenTree } from "../tree/tree.js";
import { leafBuffer } from "./buffer.js";
import { CHUNK, ID_SHIFT, PIECE, STRING, type NodeTypes } from "./types.js";

/** Together the three cover a node up to its first gap. A run of escapes alone has the anonymous type. */
interface Mirror {
  readonly head: Tree | null;
  readonly body: Tree;
  /** Spares a path copy one cache miss for each sibling. */
  readonly bodyLength: number;
  readonly tail: Tree | null;
}

const NONE: readonly never[] = [];
const AT_START: readonly number[] = [0];

/** Lays trees end to end. */
class Row {
  readonly children: (Tree | TreeBuffer)[] = [];
  readonly positions: number[] = [];
  length = 0;

  add(tree: Tree | null, length = tree?.length ?? 0): void {
    if (!tree) return;
    this.children.push(tree);
    this.positions.push(this.length);
    this.length += length;
  }

  addChildren(tree: Tree): void {
    for (let index = 0; index < tree.children.length; index++) {
      this.children.push(tree.children[index]);
      this.positions.push(this.length + tree.positions[index]);
    }
    this.length += tree.length;
  }

  finish(type: NodeType): Tree {
    return new Tree(type, this.children, this.positions, this.length);
  }
}

/** The syntax tree of the tokens before `validTo`. All trees that share nodes must be given the same `types`. */
export function mirrorTree(tokens: TokenTree, types: NodeTypes): Tree {
  const row = new Row();
  if (tokens.root && tokens.validTo > 0) {
    const { head, body, tail } = mirror(tokens.root, types, types.codesFor(tokens.kinds));
    row.add(head);
    row.addChildren(body);
    row.add(tail);
  }
  return row.finish(types.top);
}

function mirror(node: Node, types: NodeTypes, codes: readonly number[]): Mirror {
  node.mirror ??= node instanceof Leaf ? mirrorLeaf(node, types, codes) : mirrorBranch(node, types, codes);
  return node.mirror as Mirror;
}

function mirrorBranch(branch: Branch, types: NodeTypes, codes: readonly number[]): Mirror {
  const row = new Row();
  let head: Tree | null = null;
  let tail: Tree | null = null;
  for (const child of branch.children) {
    if (child.valid === 0) break;
    const next = mirror(child, types, codes);
    if (row.length === 0) head = next.head;
    else row.add(tail && next.head ? join([tail, next.head]) : (tail ?? next.head));
    row.add(next.body, next.bodyLength);
    tail = next.tail;
    if (child.valid < child.length) break;
  }
  return { head, body: row.finish(CHUNK), bodyLength: row.length, tail };
}

function mirrorLeaf(leaf: Leaf, { set }: NodeTypes, codes: readonly number[]): Mirror {
  const { count } = leaf;
  if (leaf.length > MAX_SPAN) {
    // A buffer's offsets would overflow. The leaf is one token.
    const code = codes[leaf.kind(0)];
    const token = piece(code, leaf.length, set.types);
    return {
      head: null,
      body: new Tree(CHUNK, code ? [token] : NONE, AT_START, leaf.length),
      bodyLength: leaf.length,
      tail: null,
    };
  }
  let first = 0;
  let stop = count;
  while (first < count && codes[leaf.kind(first)] & PIECE) first++;
  // A leaf that is all one run keeps it, which bounds the work of joining in a string of a million escapes.
  if (first === count) first = 0;
  else while (codes[leaf.kind(stop - 1)] & PIECE) stop--;

  const buffer = leafBuffer(leaf, first, stop, codes, set);
  return {
    head: run(leaf, 0, first, codes, set.types),
    body: new Tree(CHUNK, [buffer], AT_START, buffer.length),
    bodyLength: buffer.length,
    tail: run(leaf, stop, count, codes, set.types),
  };
}

function run(
  leaf: Leaf,
  first: number,
  stop: number,
  codes: readonly number[],
  types: readonly NodeType[],
): Tree | null {
  if (first === stop) return null;
  const parts: Tree[] = [];
  for (let index = first; index < stop; index++) {
    const code = codes[leaf.kind(index)];
    const token = piece(code, leaf.end(index) - leaf.start(index), types);
    parts.push(code & STRING ? token : new Tree(NodeType.none, [token], AT_START, token.length));
  }
  return parts.length === 1 ? parts[0] : join(parts);
}

function piece(code: number, length: number, types: readonly NodeType[]): Tree {
  return new Tree(types[code >> ID_SHIFT], NONE, NONE, length);
}

function join(runs: readonly Tree[]): Tree {
  const type = runs.find((part) => !part.type.isAnonymous)?.type ?? NodeType.none;
  const row = new Row();
  for (const part of runs) {
    if (part.type === type || part.type.isAnonymous) row.addChildren(part);
    else row.add(part);
  }
  return row.finish(type);
}
