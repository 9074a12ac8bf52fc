// `^` and `$` without the flag m are the edges of the whole text. That is meant in a shebang, and in a comment that
// is never closed, so only patterns that show other signs of being about lines are doubted.
import type { AST } from "@eslint-community/regexpp";
import { NONE } from "../../tables/format.js";
import type { OutlineRule } from "../outline.js";
import type { Finding } from "./finding.js";
import { ancestors, has, isSingle, within, type Written } from "./syntax.js";

/** What only a document's first line starts with. */
const OPENERS = /^(?:#!|#lang|<\?|<!|---|\+\+\+|%PDF|%!|%YAML|\ufeff)/;
/** Indentation, or the mark of a heading, a quote, a list, a section or a comment. */
const LINE_START = /^[\t #>*+=;[|-]/;

export function lineAnchors(written: Written, rule: OutlineRule): Finding | undefined {
  const { source, flags = "" } = written.regex;
  if (flags.includes("m") || !/[$^]/.test(source.replace(/\\[^]|\[(?:\\[^]|[^\\\]])*\]/g, ""))) return undefined;
  const nodes = within(written.root);
  const fits = (node: AST.Node, text: string): boolean =>
    isSingle(node) && has(written.setOf(node), text.charCodeAt(0));
  const breaks = nodes.filter((node) => fits(node, "\n"));
  const restOfLine = nodes.some(
    (node) =>
      node.type === "Quantifier" &&
      node.max === Infinity &&
      [..."a ~"].every((c) => fits(node.element, c)) &&
      !fits(node.element, "\n"),
  );

  const anchor = nodes.find((node) => {
    if (node.type !== "Assertion" || (node.kind !== "start" && node.kind !== "end") || written.hasFlag(node, "m"))
      return false;
    const above = ancestors(node);
    if (above.some((other) => other.type === "Assertion" && "negate" in other && other.negate)) return false;
    const isOption = above.some(
      (other) => other.type !== "Pattern" && "alternatives" in other && other.alternatives.length > 1,
    );
    if (node.kind === "end") {
      if (isOption || written.root.alternatives.length > 1) return restOfLine && breaks.length === 0;
      return breaks.every(({ raw }) => raw === "\\s") && !OPENERS.test(opening(nodes));
    }
    // A rule that leaves the mode for good is one for the first line.
    if (isOption || rule.next !== NONE || OPENERS.test(opening(nodes))) return false;
    const first = nodes.find((other) => other.start >= node.end && isSingle(other));
    const indents = !!first && fits(first, " ") && !fits(first, "a");
    return restOfLine || indents || LINE_START.test(opening(nodes)) || /(?:\$|\\n|:\)?)$/.test(source);
  });
  if (!anchor) return undefined;
  const [edge, line] = anchor.raw === "^" ? ["start", "second"] : ["end", "first"];
  return {
    problem: `without the flag m, ${anchor.raw} is the ${edge} of the whole text, so of two like lines it misses the ${line}`,
    advice: `Add the flag m. If the text's ${edge} is meant, write ${anchor.raw === "^" ? "(?<![^])" : "(?![^])"}.`,
    spot: written.spot(anchor),
  };
}

/** The pattern's first literal characters. */
function opening(nodes: readonly AST.Node[]): string {
  let text = "";
  for (const node of nodes.filter(isSingle).slice(0, 8)) {
    if (node.type !== "Character") break;
    const count = node.parent.type === "Quantifier" ? Math.min(node.parent.min || 1, 8) : 1;
    text += String.fromCodePoint(node.value).repeat(count);
  }
  return text;
}
