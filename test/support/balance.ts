import assert from "node:assert/strict";
import { Branch, MAX_SPAN, type Node, type Shape } from "../../src/tree/node.js";
import type { TokenTree } from "../../src/tree/tree.js";

/** Only the right spine may hold thin branches. */
export function checkBalance(tree: TokenTree, shape: Shape): void {
  if (tree.root) checkNode(tree.root, shape, true);
}

function checkNode(node: Node, shape: Shape, onRightSpine: boolean): void {
  if (!(node instanceof Branch)) {
    const { length } = node.entries;
    assert.ok(length >= 1 && length <= shape.leaf, `a leaf has ${length} tokens`);
    assert.ok(length === 1 || node.length <= MAX_SPAN, `a leaf of several tokens spans ${node.length} characters`);
    return;
  }
  const { children } = node;
  const least = onRightSpine ? 1 : Math.max(2, shape.branch / 4);
  assert.ok(children.length >= least && children.length <= shape.branch, `a branch has ${children.length} children`);
  children.forEach((child, index) => {
    assert.equal(child.height, node.height - 1, "leaves lie at different depths");
    checkNode(child, shape, onRightSpine && index === children.length - 1);
  });
}
