// Markdown (CommonMark, with GFM's tables and strikethrough). A line starts in "main", or in "paragraph" while one is
// open. It is read in three steps: the indentation of its list item, the start of a block, and inline content.
//
// A list item is a frame that remembers its line up to the content, which later lines must be indented as far as.
// A block quote needs no frame, because each of its lines shows its own `>`.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Part, Regex, Rule } from "../grammar/types.js";
import { grammar as css } from "./css.js";
import { grammar as html } from "./html.js";
import { grammar as javascript } from "./javascript.js";
import { grammar as json } from "./json.js";
import { grammar as jsx } from "./jsx.js";
import { otherwise } from "./parts/common.js";
import { atLineEnd, inlineModes, interruption, linkTitle, mark, newline, text } from "./parts/markdown-inline.js";
import { cdata, instruction, untilBracket } from "./parts/markup.js";
import { grammar as python } from "./python.js";
import { grammar as shell } from "./shell.js";
import { grammar as tsx } from "./tsx.js";
import { grammar as typescript } from "./typescript.js";

const lineStart = /(?<=\n)|(?<=\r)(?!\n)/;
const rest = /[^\r\n]*/;
const lineEnd = pattern`[ \t]*(?:${newline}|$)`;
const codeIndent = / {4}| {0,3}\t/;

const markerGap = pattern`(?: {1,4}(?![ \r\n])|[ \t]|${atLineEnd})`;
const marker = pattern`(?:[-+*]|\d{1,9}[.)])${markerGap}`;
const interruptingMarker = pattern`(?:[-+*]|1[.)])(?=[ \t]+\S)${markerGap}`;
const quotes = /(?:> {0,4})+/;
const quotePrefix = /[ \t]*>[ \t>]*/;

const blockElements =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|" +
  "fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|" +
  "menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|" +
  "track|ul";
const blockTag = pattern`/?${{ source: blockElements, flags: "i" }}(?:/?>|(?!\S))`;
const loneTag =
  /\/?[a-zA-Z][a-zA-Z\d-]*(?:[ \t]+[a-zA-Z_:](?:[^<>"'\r\n]|"[^"\r\n]*"|'[^'\r\n]*')*)?[ \t]*\/?>[ \t]*(?![^\r\n])/;
const rawElement = /pre|script|style|textarea/i;

const thematicRule = pattern`(?:-(?:[ \t]*-){2,}|\*(?:[ \t]*\*){2,}|_(?:[ \t]*_){2,})${lineEnd}`;

const blankLine: Rule = { name: "blankLine", match: lineEnd, role: "whitespace", next: "main" };
const thematicBreak: Rule = {
  name: "thematicBreak",
  match: pattern` {0,3}${thematicRule}`,
  role: "contentSeparator",
  next: "main",
};

function heading(level: number): Rule[] {
  const start = "#".repeat(level);
  const action = { role: `heading${level}`, next: "main" };
  return [
    { name: `heading${level}`, match: pattern`${start}(?:[ \t]${text}?)?${atLineEnd}`, ...action },
    { name: `richHeading${level}`, match: pattern`${start}[ \t]${rest}`, ...action, rules: [{ include: "inSpan" }] },
  ];
}

function underlined(level: number, underline: RegExp): Rule {
  const match = pattern`(?!\s)${text}${newline}(?=${underline}${lineEnd})`;
  return { name: `underlined${level}`, match, role: `heading${level}`, next: "paragraph" };
}

/** Fences and HTML blocks end with the container that they are in, so each kind of container has its own modes. */
function containerModes(kind: string, indent: Regex, blank: Regex, outside?: Regex): Record<string, Rule[]> {
  const leave: Rule[] = outside
    ? [{ name: "containerEnd", match: pattern`${lineStart}${outside}`, pop: true, rescan: true }]
    : [];
  const fence = (name: string, capture: RegExp, info: RegExp): Rule => ({
    name,
    match: [{ capture }, /[ \t]*(?:\{?\.|\{)?/, { embed: /[\w+#-]*/ }, pattern`${info}(?:${newline}|$)`],
    role: mark,
    rules: [{ include: "fenceInfo" }],
    next: "main",
    push: `${kind}Fence`,
  });
  const embedHtml = (mode: string) => ({ rescan: true, next: "main", push: kind + mode, embed: "html" });
  return {
    [`${kind}Openers`]: [
      fence("backtickFence", /`{3,}/, /[^`\r\n]*/),
      fence("tildeFence", /~{3,}/, rest),
      { name: "comment", match: /<!--(?!-?>)/, role: "blockComment", next: "afterHtml", push: `${kind}Comment` },
      { include: "declarations" },
      { name: "rawHtml", match: pattern`<${rawElement}(?:>|(?!\S))`, ...embedHtml("RawHtml"), next: "afterHtml" },
      { name: "html", match: pattern`<(?=${blockTag})`, ...embedHtml("Html") },
    ],
    [`${kind}Block`]: [
      blankLine,
      { name: "indentedCode", match: pattern`${codeIndent}${rest}${newline}?`, role: "monospace", next: "main" },
      { include: `${kind}Openers` },
      { include: "leaves" },
      { name: "loneTag", match: pattern`<(?=${loneTag})`, ...embedHtml("Html") },
      { include: "blockStart" },
      otherwise(kind === "top" ? "firstLine" : "inline"),
    ],
    [`${kind}Paragraph`]: [
      blankLine,
      { include: "paragraphEnd" },
      { include: `${kind}Openers` },
      { include: "continuation" },
    ],

    [`${kind}Fence`]: [
      {
        name: "fenceEnd",
        match: [pattern`${lineStart}${indent}`, { captured: "text" }, pattern`${/(?<=`)`+|(?<=~)~+|/}${lineEnd}`],
        role: mark,
        pop: true,
      },
      ...leave,
    ],
    [`${kind}Html`]: [{ name: "htmlEnd", match: pattern`${lineStart}${blank}`, pop: true, rescan: true }, ...leave],
    [`${kind}RawHtml`]: [
      { name: "rawHtmlEnd", match: pattern`</${rawElement}>`, pop: true, rules: [{ include: "tagPieces" }] },
      ...leave.map((rule) => ({ ...rule, next: "main" })),
    ],
    [`${kind}Comment`]: [
      ...leave.map((rule) => ({ ...rule, next: "main" })),
      { name: "commentLine", match: /[^]/, next: `${kind}CommentText`, rescan: true },
    ],
    [`${kind}CommentText`]: [
      { name: "commentLine", match: pattern`[^\-\r\n]*${newline}`, role: "blockComment", next: `${kind}Comment` },
      { name: "commentText", match: /[^\-\r\n]+|-+/, role: "blockComment" },
      { name: "commentEnd", match: /--+>/, role: "blockComment", pop: true },
    ],
  };
}

/** The first step of a line within a list item: it stays in the item, opens one within it, or leaves it. */
function itemModes(item: string, kind: string, indented: (rest: Regex) => Regex | Part[]): Record<string, Rule[]> {
  const blank = kind === "quote" ? pattern`${quotePrefix}${lineEnd}` : lineEnd;
  const role = kind === "quote" ? mark : "whitespace";
  const line = (opener: Regex, next: string): Rule[] => [
    { name: "blankLine", match: blank, role, next: "main" },
    { name: "innerItem", match: indented(pattern` {0,3}${quotes}?${opener}`), next: "newItem", rescan: true },
    { name: "itemIndent", match: indented(/(?:)/), role, next },
    { name: "tabbedItem", match: pattern` ?\t[ \t]*${opener}`, next: "newItem", rescan: true },
    { name: "tabbedIndent", match: / ?\t[ \t]*/, role: "whitespace", next },
  ];
  const leave: Rule = { name: "itemEnd", match: /[^]/, pop: true, next: "main", rescan: true };
  return {
    [item]: [
      { name: "task", match: /\[[ xX]\](?=[ \t])/, role: "atom", next: "inline" },
      { name: "notTask", match: "[", next: "inline", rescan: true },
      otherwise(`${kind}Block`),
    ],
    [`${item}Line`]: [...line(marker, `${kind}Block`), leave],
    [`${item}ParagraphLine`]: [
      ...line(interruptingMarker, `${kind}Paragraph`),
      {
        name: "lazyLine",
        match: pattern`(?![-+*\r\n])(?![ \t>]*${interruption}|[ \t]*[<>])[^]`,
        next: "inline",
        rescan: true,
      },
      { ...leave, next: "afterItem" },
    ],
  };
}

/** The commonest item has a known width, and so is spared the capture. */
function outerItems(opener: Regex): Rule[] {
  return [
    { name: "bullet", match: /[-+*] (?=\S)/, role: mark, next: "main", push: "bullet" },
    { name: "outerItem", match: pattern` {0,3}${quotes}?${opener}`, next: "newItem", rescan: true },
  ];
}

function newItem(name: string, prefix: Regex): Rule {
  return { name, match: [{ capture: pattern`${prefix}${marker}` }], role: mark, next: "main", push: name };
}

function dispatch(suffix: string): Rule[] {
  return ["bullet", "item", "quotedItem"].map((inside) => ({
    ...otherwise(inside + suffix),
    name: `${inside}Line`,
    inside,
  }));
}

const frontKey = /[\w-]+:(?!\S)/;
const cell = /[ \t]*:?-+:?[ \t]*/;
const quoteMark = { name: "quote", match: /> ?/, role: mark };
const indentation: Rule = { name: "indentation", match: / {1,3}/, role: "whitespace" };
const deepIndentation: Rule = {
  name: "deepIndentation",
  match: pattern`${codeIndent}[ \t]*`,
  role: "whitespace",
  next: "inline",
};

export const grammar: Grammar = {
  name: "markdown",
  aliases: ["md", "gfm"],
  editor: {
    blockComment: ["<!--", "-->"],
    brackets: ["()", "[]"],
    quotes: [],
    offside: "loose",
    continueLists: true,
    fold: ["headings", "comments", "fences", "items"],
    keywords: [],
  },
  languages: [javascript, typescript, jsx, tsx, json, css, html, python, shell],
  rules: [...dispatch("Line"), otherwise("topLine")],
  modes: {
    paragraph: [...dispatch("ParagraphLine"), otherwise("topParagraphLine")],
    // A line that has left an item's paragraph may start any item, but is lazy text where it would be indented code.
    afterItem: [...dispatch("Line"), otherwise("topAfterItem")],
    topAfterItem: [deepIndentation, otherwise("topLine")],
    topLine: [
      { name: "byteOrderMark", match: "\ufeff", role: "whitespace" },
      { name: "dashes", match: pattern`---${lineEnd}(?=${frontKey})`, next: "dashes", rescan: true },
      ...outerItems(marker),
      { include: "topBlock" },
    ],
    // Front matter opens the document, and its first key tells it from a rule. Only dashes pay for the test of `^`.
    dashes: [{ name: "frontMatter", match: pattern`^---${lineEnd}`, role: mark, next: "frontMatter" }, thematicBreak],
    frontMatter: [
      { name: "frontMatterEnd", match: pattern`(?:---|\.\.\.)${lineEnd}`, role: mark, next: "main" },
      { name: "openFrontMatter", match: pattern`[a-zA-Z][^:\r\n]*${lineEnd}`, next: "main", rescan: true },
      { name: "frontMatterLine", match: pattern`${rest}${newline}?`, role: "meta" },
    ],
    topParagraphLine: [...outerItems(interruptingMarker), { include: "topParagraph" }],
    newItem: [
      { ...thematicBreak, match: pattern`[ \t]*${thematicRule}` },
      newItem("item", /[ \t]*/),
      newItem("quotedItem", quotePrefix),
    ],
    ...itemModes("bullet", "list", (rest) => pattern` {2}${rest}`),
    ...itemModes("item", "list", (rest) => [{ captured: "length", of: / / }, rest]),
    ...itemModes("quotedItem", "quote", (rest) => [{ captured: "length", of: /[ >]/ }, rest]),

    ...containerModes("top", / {0,3}/, pattern`[ \t]*[\r\n]`),
    ...containerModes("list", /(?: {2}| ?\t)[ \t]*/, pattern`[ \t]*[\r\n]`, / ?\S/),
    ...containerModes("quote", quotePrefix, pattern`[ \t>]*[\r\n]`, /(?![ \t]*>)[^]/),

    // The blocks of one line.
    leaves: [thematicBreak, ...[1, 2, 3, 4, 5, 6].flatMap(heading)],
    blockStart: [
      indentation,
      { ...quoteMark, next: "quoteBlock" },
      { name: "innerMarker", match: marker, role: mark },
      { name: "footnote", match: /\[\^[^\s\\[\]]+\](?=:)/, role: "labelName", next: "inline" },
      { name: "definition", match: /\[(?:[^\\[\]\r\n]|\\[^\r\n])+\](?=:)/, role: "labelName", next: "definition" },
      { name: "headerRow", match: "|", role: "separator", next: "row" },
    ],
    firstLine: [
      underlined(1, /=+/),
      underlined(2, /-+/),
      { name: "lastText", match: pattern`${text}${newline}`, role: "content", next: "paragraph" },
      { name: "text", match: text, role: "content", next: "inline" },
      otherwise("inline"),
    ],
    paragraphEnd: [
      { name: "underline1", match: pattern`=+${lineEnd}`, role: "heading1", next: "main" },
      { name: "underline2", match: pattern` {0,3}-+${lineEnd}`, role: "heading2", next: "main" },
      {
        name: "delimiterRow",
        match: pattern`(?:\|${cell}|(?=[-:])${cell}(?=\|))(?:\|${cell})*\|?${lineEnd}`,
        role: mark,
        next: "tableLine",
      },
    ],
    continuation: [
      { include: "leaves" },
      indentation,
      deepIndentation,
      { ...quoteMark, next: "quoteParagraph" },
      otherwise("inline"),
    ],

    declarations: [
      { name: "instruction", match: "<?", role: "processingInstruction", next: "afterHtml", push: "instruction" },
      { name: "cdata", match: "<![CDATA[", role: "meta", next: "afterHtml", push: "cdata" },
      { name: "declaration", match: /<![a-zA-Z]/, role: "documentMeta", next: "afterHtml", push: "declaration" },
    ],
    instruction,
    cdata,
    declaration: untilBracket("documentMeta"),
    fenceInfo: [
      { name: "fence", match: /^(?:`+|~+)[ \t]*/ },
      { name: "info", match: /[^`~\r\n][^\r\n]*/, role: "labelName" },
      { name: "infoEnd", match: newline, role: "whitespace" },
    ],
    afterHtml: [
      { name: "htmlLineEnd", match: lineEnd, role: "whitespace", next: "main" },
      { include: "atoms" },
      { name: "htmlText", match: /[^<\r\n]+|</, role: "content" },
    ],
    definition: [
      { name: "definitionColon", match: /:[ \t]*/, role: "punctuation" },
      { name: "definitionBreak", match: pattern`${newline}[ \t]+(?=\S)`, role: "whitespace" },
      { name: "definitionUrl", match: /<[^<>\r\n]*>|[^\s:`]\S*/, role: "url", next: "definitionTitle" },
      otherwise("inline"),
    ],
    definitionTitle: [
      blankLine,
      { name: "titleBreak", match: pattern`${lineEnd}[ \t]+(?=["'])`, role: "whitespace" },
      { name: "space", match: /[ \t]+/, role: "whitespace" },
      linkTitle,
      otherwise("inline"),
    ],

    // A table goes on while its lines hold a pipe.
    tableLine: [
      { name: "row", match: pattern`\||(?!${interruption}|[ \t>])(?=[^|\r\n]*\|)[^]`, next: "bodyRow", rescan: true },
      otherwise("main"),
    ],
    row: [{ name: "pipe", match: "|", role: "separator" }, { include: "inline" }],
    bodyRow: [
      { name: "rowEnd", match: pattern`${text}?${newline}`, role: "content", next: "tableLine" },
      { include: "row" },
    ],

    ...inlineModes,
  },
};
