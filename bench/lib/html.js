import { parseFragment } from "parse5";

const textOf = (node) => node.value ?? node.childNodes.map(textOf).join("");

/** The text that a browser reads from HTML. A fragment without a root would take parse5 quadratic time. */
export function textIn(html) {
  return textOf(parseFragment(`<div>${html}</div>`));
}
