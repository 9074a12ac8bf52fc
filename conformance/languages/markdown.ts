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

function spansOf(text: string): Span[] {
  const lines = [...text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)];
  const starts = lines.map(({ index }) => index);
  const ends = lines.map(({ index, 0: line }) => index + line.trimEnd().length);
  const spans: Span[] = [];

  // commonmark gives no positions for inline nodes, so they are noted as it reads them.
  const parser = new Parser();
  const { inlineParser } = parser as unknown as { inlineParser: InlineParser };
  const { parseInline } = inlineParser;
  inlineParser.parseInline = function (block) {
    const start = this.pos;
    const result = parseInline.call(this, block);
    const { type, literal } = block.lastChild ?? {};
    const isComment = type === "html_inline" && literal!.startsWith("<!--");
    if (this.pos === start || (type !== "code" && !isComment)) return result;
    const [[first], [last]] = block.sourcepos;
    const isHeading = block.type === "heading";
    const lineEnds = isHeading && first === last ? { [last - 1]: headingEnd(last - 1, this.subject) } : ends;
    const locate = locator(this.subject, isHeading && first < last ? last - 1 : last, lineEnds as number[]);
    spans.push({ kind: isComment ? "comment" : CODE, from: locate(start), to: locate(this.pos - 1) + 1 });
    return result;
  };
  const headingEnd = (line: number, content: string): number => text.indexOf(content, starts[line]) + content.length;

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
  limits: [
    "A language fenced in a block quote also reads the `>` that starts each line.",
    "A fence or HTML block in a list item ends at a line that is not indented at all, and its closing fence may be indented any amount. In a block quote it ends at a line without `>`.",
    "A processing instruction, declaration or CDATA section that starts a block runs to its own end, even past that of its container.",
    "A block quote takes over the paragraph before it and after it: `---` straight after one is an underline, not a rule.",
    "In a list item, a line indented with tabs is never indented code.",
    "Front matter is known by a key on its first line, and has the role `meta` throughout.",
    "Code spans do not tell apart runs of four backticks or more.",
    "Emphasis follows simpler rules than CommonMark's, and any text in square brackets is a link.",
    "The text of an underlined heading has a heading's role only if it is one line without markup. The underline always has.",
  ],
  delimiters: [
    ..."`*_[]()<>|\\# \t\n",
    ...["> ", "- ", "\n1. ", "\n\n", "\n    ", "\n```js\n", "\n```\n", "\n~~~~html\n", "~~", "\n---\n", "<!--", "-->"],
    ...["\n<div>", "<script>", "</script>", "/*"],
  ],
};
