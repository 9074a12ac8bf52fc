// The package has no side effects, which lets a user's bundler drop an unused module, but not an unused constant whose
// value takes a call to make. A chunk holds many modules, so each such constant is marked as safe to drop.

const MAY_ACT = /^(Call|New|Member|TaggedTemplate|Binary)Expression$|^(SpreadElement|TemplateLiteral)$/;
const DEFERS = /Function|Class/;
const MARK = "/* @__PURE__ */ ";

function mayAct(node, code) {
  if (typeof node !== "object" || node === null || DEFERS.test(node.type)) return false;
  if (node.arguments && code.endsWith(MARK, node.start)) return mayAct(node.arguments, code);
  return MAY_ACT.test(node.type) || Object.values(node).some((part) => mayAct(part, code));
}

/** Arithmetic stays as it is, so that a user's bundler can still put the number in its place. */
const isArithmetic = (node) =>
  node.type === "BinaryExpression" &&
  [node.left, node.right].every((side) => /^(Literal|Identifier)$/.test(side.type) || isArithmetic(side));

export const pureConstants = {
  name: "pure-constants",
  renderChunk(code) {
    const values = this.parse(code).body.flatMap(({ declarations = [] }) => declarations.map(({ init }) => init));
    let marked = "";
    let copied = 0;
    for (const { start, end } of values.filter((value) => mayAct(value, code) && !isArithmetic(value))) {
      marked += `${code.slice(copied, start)}${MARK}(() => (${code.slice(start, end)}))()`;
      copied = end;
    }
    return marked + code.slice(copied);
  },
};
