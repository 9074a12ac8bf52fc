import { type Node, Parser } from "commonmark";
import type { Grammar } from "../../src/index.js";
import { grammar } from "../../src/languages/markdown.js";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";
import { htmlSpans } from "./html.js";

// The comparison knows three classes, and Markdown has no regexps, so that class stands for code.
const CODE = "regexp";

const PACKAGES = [
  "@codemirror",
  "@lezer",
  "@eslint",
  "@typescript-eslint",
  "acorn",
  "ajv",
  "commonmark",
  "eslint",
  "playwright-core",
  "prettier",
  "vite",
  "vitest",
];

const EMBEDDED = (grammar.languages as Grammar[]).flatMap(({ name, aliases = [] }) => [name, ...aliases]);

interface InlineParser {
  subject: string;
  pos: number;
  parse(block: Node): void;
  parseInline(block: Node): boolean;
}

/** Maps a block's content to the document. Its lines have lost their prefixes, so they are measured from the end. */
function locator(content: string, lastLine: number, lineEnds: readonly number[]): (pos: number) => number {
  return (pos) => {
    const after = content.slice(pos).split("\n");
    return lineEnds[lastLine - after.length] - after[0].trimEnd().length;
  };
}

function linesOf(text: string): { starts: number[]; ends: number[] } {
  const lines = [...text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)];
  return {
    starts: lines.map(({ index }) => index),
    ends: lines.map(({ index, 0: line }) => index + line.trimEnd().length),
  };
}

/** commonmark gives no positions for inline nodes, so they are noted as it reads them. */
export function watchInlines(parser: Parser, text: string, note: (node: Node, from: number, to: number) => void): void {
  const { starts, ends } = linesOf(text);
  const headingEnd = (line: number, content: string): number => text.indexOf(content, starts[line]) + content.length;
  const { inlineParser } = parser as unknown as { inlineParser: InlineParser };
  const { parseInline } = inlineParser;
  inlineParser.parseInline = function (block) {
    const [start, before] = [this.pos, block.lastChild];
    const result = parseInline.call(this, block);
    if (!block.lastChild || block.lastChild === before) return result;
    const [[first], [last]] = block.sourcepos;
    const isHeading = block.type === "heading";
    const lineEnds = isHeading && first === last ? { [last - 1]: headingEnd(last - 1, this.subject) } : ends;
    const locate = locator(this.subject, isHeading && first < last ? last - 1 : last, lineEnds as number[]);
    note(block.lastChild, locate(start), locate(this.pos - 1) + 1);
    return result;
  };
}

function spansOf(text: string): Span[] {
  const { starts, ends } = linesOf(text);
  const spans: Span[] = [];
  const parser = new Parser();
  watchInlines(parser, text, ({ type, literal }, from, to) => {
    if (type === "code") spans.push({ kind: CODE, from, to });
    if (type === "html_inline" && literal!.startsWith("<!--")) spans.push({ kind: "comment", from, to });
  });

  const walker = parser.parse(text).walker();
  for (let event = walker.next(); event; event = walker.next()) {
    const { type, literal, info, sourcepos } = event.node;
    if (type !== "code_block" && type !== "html_block") continue;
    const content = literal!.replace(/\n$/, "");
    const firstLine = sourcepos[0][0] - (info === null ? 1 : 0);
    const lineCount = literal === "" ? 0 : content.split("\n").length;
    if (type === "html_block") {
      // To HTML, though not to Markdown, a processing instruction or a CDATA section is a comment.
      if (/^\s*<(?:\?|![[a-zA-Z])/.test(content)) continue;
      const locate = locator(content, firstLine + lineCount, ends);
      for (const { kind, from, to } of htmlSpans(content)) {
        if (kind !== "string" && to > from) spans.push({ kind, from: locate(from), to: locate(to - 1) + 1 });
      }
      continue;
    }
    const isEmbedded = EMBEDDED.includes(/[\w+#-]+/.exec(info ?? "")?.[0].toLowerCase());
    content.split("\n", lineCount).forEach((line, index) => {
      const end = ends[firstLine + index];
      spans.push({
        kind: "unchecked",
        from: starts[firstLine + index],
        to: starts[firstLine + index + 1] ?? text.length,
      });
      if (!isEmbedded) spans.push({ kind: CODE, from: end - line.trim().length, to: end });
    });
  }
  return spans;
}

export const subject: Subject = {
  oracle: "commonmark",
  source: "the documents of npm packages",
  samples: () => read(PACKAGES.flatMap((name) => filesUnder(dependency(name), /\.md$/))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  classOf: (role) => (role === "monospace" || role === "none" ? CODE : /comment/i.test(role) ? undefined : "code"),
  conventions:
    "What is compared is which text is fenced code, indented code, a code span or an HTML comment. The indentation " +
    "of code is not, nor is the content of scripts, styles and fences whose languages have rows of their own.",
  mostFlicker: 0.05,
  limits: [
    "While the name of a fence's language is typed above its code, that code is plain. Such lines are most of the flicker.",
    "Whether a label is defined is not looked up: text in square brackets is a link unless it looks like an index or a list. An address in parentheses is not checked.",
    "Emphasis is found through one level of the same sign, and not around an unpaired bracket or backtick.",
    "An underlined heading has its role only if it is one line, and not the first of a list item. With markup it must have no full stop before a space. The underline always has the role.",
    "Unindented text straight after a quote or an item may be read as part of it, even where no paragraph is open.",
    "Quotes and items nest 32 deep.",
    "YAML front matter is known by its first key.",
    "Code spans do not tell apart runs of four backticks or more.",
  ],
  delimiters: [
    ..."`*_[]()<>|\\# \t\n",
    ...["> ", "- ", "\n1. ", "\n\n", "\n    ", "\n```js\n", "\n```\n", "\n~~~~html\n", "~~", "\n---\n", "<!--", "-->"],
    ...["\n<div>", "<script>", "</script>", "/*", "**", "$", "\n> ", "\n  ", "[^a]: ", "http://"],
  ],
};
