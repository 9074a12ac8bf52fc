// Judges Markdown's styles word by word against the commonmark package, for relex and for Lezer.
import { parser as lezer } from "@lezer/markdown";
import { type Node, Parser } from "commonmark";
import { createRequire } from "node:module";
import type { Tokenizer } from "../src/index.js";
import { dependency, filesUnder, read } from "./files.js";
import { watchInlines } from "./languages/markdown.js";
import type { Sample } from "./types.js";

const STYLES = ["heading", "strong", "emphasis", "link", "code"];

/** What each style is called by commonmark's nodes, by our roles and by Lezer's nodes. */
const NODES = [/^heading$/, /^strong$/, /^emph$/, /^(link|image)$/, /^code/];
const ROLES = [/^heading/, /^strong/, /^emphasis/, /^link/, /^monospace/];
const LEZER = [/Heading\d$/, /^StrongEmphasis$/, /^Emphasis$/, /^(Link|Image|Autolink)$/, /^(InlineCode|CodeBlock)$/];

const bitOf = (names: readonly RegExp[], name: string): number =>
  names.reduce((bits, wanted, index) => (wanted.test(name) ? bits | (1 << index) : bits), 0);
const describe = (bits: number): string => STYLES.filter((_, index) => bits & (1 << index)).join("+") || "plain";

/** The styles of each UTF-16 unit, as bits. */
export type Styler = (text: string) => Int8Array;

/** -1 stands for what is not shown as text: marks, addresses, labels and HTML. Fenced code has none of the styles. */
function expectedStyles(text: string): Int8Array {
  const styles = new Int8Array(text.length).fill(-1);
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map(({ index, 0: end }) => index + end.length), text.length];
  const places = new Map<Node, [number, number]>();
  const parser = new Parser();
  watchInlines(parser, text, (node, from, to) => places.has(node) || places.set(node, [from, to]));
  const walker = parser.parse(text).walker();
  for (let event = walker.next(); event; event = walker.next()) {
    const { node } = event;
    let bits = 0;
    for (let around: Node | null = node; around; around = around.parent) bits |= bitOf(NODES, around.type);
    const place = places.get(node);
    if (place && (node.type === "text" || node.type === "code" || text[place[0]] + node.type === "<link")) {
      styles.fill(bits, ...place);
    } else if (node.type === "code_block") {
      const fenced = node.info !== null;
      const first = node.sourcepos[0][0] - (fenced ? 0 : 1);
      for (const [index, line] of node.literal!.split("\n").slice(0, -1).entries()) {
        const end =
          starts[first + index] + text.slice(starts[first + index], starts[first + index + 1]).trimEnd().length;
        styles.fill(fenced ? 0 : bits, end - line.trim().length, end);
      }
    }
  }
  return styles;
}

export function relexStyler(tokenizer: Tokenizer): Styler {
  return (text) => {
    const styles = new Int8Array(text.length);
    for (const { role, outer = [], from, to } of tokenizer.tokenize(text).tokens()) {
      styles.fill(
        [role, ...outer].reduce((bits, name) => bits | bitOf(ROLES, name), 0),
        from,
        to,
      );
    }
    return styles;
  };
}

export const lezerStyler: Styler = (text) => {
  const styles = new Int8Array(text.length);
  lezer.parse(text).iterate({
    enter({ name, from, to }) {
      const bit = bitOf(LEZER, name);
      if (bit) for (let pos = from; pos < to; pos++) styles[pos] |= bit;
    },
  });
  return styles;
};

/** The first wrong word of each sample that has one. */
export function faults(styler: Styler, samples: readonly Sample[]): string[] {
  return samples.flatMap(({ name, text }) => {
    const [expected, found] = [expectedStyles(text), styler(text)];
    for (const { index, 0: word } of text.matchAll(/[\p{L}\p{N}]+/gu)) {
      if (expected[index] < 0 || expected[index] === found[index]) continue;
      const context = JSON.stringify(text.slice(Math.max(0, index - 40), index + 40));
      return `${name}: "${word}" is ${describe(found[index])}, not ${describe(expected[index])}, in ${context}`;
    }
    return [];
  });
}

export function examples(): Sample[] {
  const { tests } = createRequire(import.meta.url)("commonmark-spec") as {
    tests: { number: number; markdown: string }[];
  };
  return tests.map(({ number, markdown }) => ({ name: `${number}`, text: markdown.replaceAll("→", "\t") }));
}

export const readmes = (folder = ""): Sample[] => read(filesUnder(dependency(folder), /\/readme\.md$/i), Infinity);
