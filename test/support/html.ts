import { classOf } from "../../src/render/classes.js";
import { colorClass } from "../../src/render/themes.js";
import type { Token } from "../../src/tree/tree.js";

const NAMED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "\0": "&#xfffd;" };

export function classesOf({ role, outer = [] }: Token): string {
  const names = [...[...outer, role].flatMap((one) => classOf(one).split(" ")), colorClass([...outer, role])];
  return [...new Set(names)].filter(Boolean).join(" ");
}

/** What `toHtml` must give for a whole tree, byte for byte, made in the obvious way. */
export function referenceHtml(tokens: Iterable<Token>, text: string): string {
  const spans: { classes: string; text: string }[] = [];
  for (const token of tokens) {
    const classes = classesOf(token);
    if (spans.at(-1)?.classes !== classes) spans.push({ classes, text: "" });
    spans[spans.length - 1].text += text.slice(token.from, token.to);
  }
  const escape = (raw: string) => raw.replace(/[&<>\0-\x08\x0b-\x1f]/g, (c) => NAMED[c] ?? `&#${c.charCodeAt(0)};`);
  return spans
    .map(({ classes, text }) => (classes ? `<span class="${classes}">${escape(text)}</span>` : escape(text)))
    .join("");
}
