// Markdown: CommonMark, with GFM's tables, strikethrough, addresses and footnotes, and with formulas and front matter.
// A line starts in "main", or in "paragraph" while one is open. A quote, a list item or a footnote embeds this same
// grammar, with a hole for what starts each of its lines, so no other block knows what it stands in.
import { pattern } from "../grammar/pattern.js";
import type { Action, Grammar, MatchRule, Regex, Rule } from "../grammar/types.js";
import { grammar as css } from "./css.js";
import { grammar as html } from "./html.js";
import { grammar as javascript } from "./javascript.js";
import { grammar as json } from "./json.js";
import { grammar as jsx } from "./jsx.js";
import { otherwise } from "./parts/common.js";
import { atLineEnd, blockTag, footnoteLabel, gap, inlineModes, interruption } from "./parts/markdown-inline.js";
import { linkLabel, mark, newline, text, title } from "./parts/markdown-inline.js";
import { renamed } from "./parts/markdown-renamed.js";
import { cdata, instruction, markupComment, untilBracket } from "./parts/markup.js";
import { grammar as python } from "./python.js";
import { grammar as shell } from "./shell.js";
import { grammar as toml } from "./toml.js";
import { grammar as tsx } from "./tsx.js";
import { grammar as typescript } from "./typescript.js";
import { grammar as yaml } from "./yaml.js";

const lineStart = /(?<=\n)|(?<=\r)(?!\n)/;
const rest = /[^\r\n]*/;
const lineEnd = pattern`[ \t]*(?:${newline}|$)`;
const codeIndent = / {4}| {0,3}\t/;
const markerGap = pattern` {1,4}(?![ \r\n])|[ \t]|${atLineEnd}`;
const markup = /[\\`*_~<&[\]|$]/;
const bullet = /- (?=[^\s-])|\* (?=[^\s*])|\+ (?=\S)/;
const cell = /[ \t]*:?-+:?[ \t]*/;
const address = /<[^<>\r\n]*>|[^\s<]\S*/;
const rawElement = /pre|script|style|textarea/i;
const loneTag =
  /\/?[a-zA-Z][a-zA-Z\d-]*(?:[ \t]+[a-zA-Z_:](?:[^<>"'\r\n]|"[^"\r\n]*"|'[^'\r\n]*')*)?[ \t]*\/?>[ \t]*(?![^\r\n])/;

/**
 * A line that lacks its container's prefix may still go on with a paragraph. The container cannot see whether one is
 * open, so it lets the line in behind this noncharacter, which ends every other block.
 */
const LAZY = "\uffff";
const containerEnd: Rule = {
  name: "containerEnd",
  match: pattern`${lineStart}${LAZY}`,
  wins: true,
  pop: true,
  next: "main",
  rescan: true,
};

type Prefix = (before: Regex) => MatchRule["match"];

/** The modes of a container whose lines start with `prefix`. No line is lazy after one that is plainly no paragraph's. */
function container(name: string, blank: Regex, prefix: Prefix, role = "whitespace"): Record<string, Rule[]> {
  const closed = `${name}Closed`;
  const holes = (noText: Regex): Rule[] => [
    { name: "blankLine", match: pattern`${lineStart}${blank}${newline}`, role, hole: "\n", wins: true, next: closed },
    { name: "blockPrefix", match: prefix(pattern`(?=${noText})`), role, hole: true, wins: true, next: closed },
    { name: "prefix", match: prefix(/(?:)/), role, hole: true, wins: true, next: name },
    ...(role === mark
      ? []
      : [{ name: "tabbedIndent", match: pattern`${lineStart} {0,3}\t`, role, hole: true, next: name }]),
  ];
  const end = { name: `${name}End`, pop: true, rescan: true };
  return {
    [name]: [
      ...holes(/```|~~~|#+ /),
      { ...end, match: pattern`${lineStart}(?=${interruption})[^]` },
      {
        name: "lazyIndent",
        match: pattern`${lineStart}(?!${interruption}) +`,
        role: "whitespace",
        hole: `${LAZY}    `,
      },
      { name: "lazyLine", match: pattern`${newline}(?=\S)(?!${interruption})`, role: "whitespace", hole: `\n${LAZY}` },
    ],
    [closed]: [...holes(/```|~~~|#+ | {4}/), { ...end, match: pattern`${lineStart}[^]` }],
  };
}

const enter = (push: string): Action => ({ role: mark, next: "main", push, embed: { mode: "block" } });
const embedItem = (mode: string): Rule[] => [
  { ...otherwise("bulletItem"), name: "bulletContent", inside: "bullet", embed: { mode } },
  { ...otherwise("item"), name: "itemContent", embed: { mode } },
];

/** An item remembers its marker, whose width its later lines are indented by. */
function item(marker: Regex): Rule {
  const match = [{ capture: pattern` {0,3}${marker}${markerGap}` }];
  return { name: "item", match, role: mark, next: "main", push: "itemStart" };
}

function fence(name: string, capture: RegExp, info: RegExp): Rule {
  const match = [{ capture }, /[ \t]*(?:\{?\.|\{)?/, { embed: /[\w+#-]*/ }, pattern`${info}(?:${newline}|$)`];
  return { name, match, role: mark, rules: [{ include: "fenceInfo" }], next: "main", push: "fence" };
}

function heading(level: number): Rule[] {
  const [start, role] = ["#".repeat(level), `heading${level}`];
  const rules = [{ include: "inSpan" }];
  return [
    { name: role, match: pattern`${start}(?:[ \t]${text}?)?${atLineEnd}`, role, next: "main" },
    { name: `richHeading${level}`, match: pattern`${start}[ \t]${rest}`, outer: role, rules, next: "main" },
  ];
}

function underlined(level: number, signs: RegExp): { plain: Rule; rich: Rule } {
  const role = `heading${level}`;
  const underline = pattern`(?= {0,3}${signs}${lineEnd})`;
  const match = pattern`${rest}${newline}${underline}`;
  return {
    plain: { name: `underlined${level}`, match: pattern`${text}${newline}${underline}`, role, next: "paragraph" },
    rich: { name: `richUnderlined${level}`, match, outer: role, rules: [{ include: "inSpan" }], next: "paragraph" },
  };
}

const underlines = [underlined(1, /=+/), underlined(2, /-+/)];
// A line with markup must be read twice to see whether it is underlined. Prose soon gives itself away by a full stop.
const titleEnd = pattern`(?:[^.\r\n]|\.(?! ))*${newline} {0,3}(?:=+|-+)${lineEnd}`;
const richTitle = pattern`${text}(?=${markup}${titleEnd})|${markup}(?=${titleEnd})`;

const embedHtml = (push: string, next = "main"): Action => ({ rescan: true, next, push, embed: "html" });
const frontMatter = (language: string): Action => ({
  role: mark,
  push: "frontMatter",
  embed: { language, optional: true },
});
const blankLine: Rule = { name: "blankLine", match: lineEnd, role: "whitespace", next: "main" };
const indentation: Rule = { name: "indentation", match: / {1,3}/, role: "whitespace" };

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
  renamed,
  languages: [javascript, typescript, jsx, tsx, json, css, html, python, shell, yaml, toml],
  rules: [
    // The first key tells front matter from a rule.
    {
      name: "frontMatter",
      match: pattern`^\ufeff?---${lineEnd}(?=(?:#${rest}${newline})*["']?[\w-]+["']?:(?!\S))`,
      ...frontMatter("yaml"),
    },
    { name: "tomlFrontMatter", match: pattern`^\ufeff?\+\+\+${lineEnd}`, ...frontMatter("toml") },
    { name: "byteOrderMark", match: "\ufeff", role: "whitespace" },
    { include: "block" },
  ],
  modes: {
    block: [
      blankLine,
      { name: "indentedCode", match: pattern`${codeIndent}${rest}${newline}?`, role: "monospace", next: "main" },
      { name: "lazyMark", match: pattern`${LAZY}+`, role: "whitespace" },
      { include: "openers" },
      item(/[-+*]|\d{1,9}[.)]/),
      { name: "loneTag", match: pattern`<(?=${loneTag})`, ...embedHtml("html") },
      {
        name: "definition",
        match: pattern`\[${linkLabel}\](?=:${gap}*${address}(?:${gap}+${title})?${lineEnd})`,
        role: "labelName",
        next: "definition",
      },
      { name: "alert", match: pattern`\[![A-Z]+\](?=${lineEnd})`, role: "atom", next: "inline" },
      { name: "headerRow", match: "|", role: "separator", next: "row" },
      indentation,
      otherwise("firstLine"),
    ],
    paragraph: [
      { ...otherwise("itemLine"), name: "itemLine", inside: ["bullet", "itemStart"], wins: true },
      blankLine,
      { name: "underline1", match: pattern` {0,3}=+${lineEnd}`, role: "heading1", next: "main" },
      { name: "underline2", match: pattern` {0,3}-+${lineEnd}`, role: "heading2", next: "main" },
      {
        name: "delimiterRow",
        match: pattern`(?:\|${cell}|(?=[-:])${cell}(?=\|))(?:\|${cell})*\|?${lineEnd}`,
        role: mark,
        next: "tableLine",
      },
      { include: "openers" },
      item(/(?:[-+*]|1[.)])(?=[ \t]+\S)/),
      { name: "deepIndentation", match: pattern`(?:${codeIndent}|${LAZY}+)[ \t]*`, role: "whitespace", next: "inline" },
      indentation,
      otherwise("inline"),
    ],
    // The blocks that can interrupt a paragraph.
    openers: [
      {
        name: "thematicBreak",
        match: pattern` {0,3}(?:-(?:[ \t]*-){2,}|\*(?:[ \t]*\*){2,}|_(?:[ \t]*_){2,})${lineEnd}`,
        role: "contentSeparator",
        next: "main",
      },
      ...[1, 2, 3, 4, 5, 6].flatMap(heading),
      // The commonest item has a known width, and so is spared the capture.
      {
        name: "bullet",
        match: bullet,
        role: mark,
        wins: true,
        next: "main",
        push: "bullet",
      },
      { name: "quote", match: /> ?/, ...enter("quote") },
      { name: "footnote", match: pattern`${footnoteLabel}:[ \t]*`, ...enter("footnote"), role: "labelName" },
      fence("backtickFence", /`{3,}/, /[^`\r\n]*/),
      fence("tildeFence", /~{3,}/, rest),
      { name: "mathBlock", match: pattern`\$\$${lineEnd}`, role: "string.special", next: "math" },
      { name: "comment", match: /<!--(?!-?>)/, role: "blockComment", next: "afterHtml", push: "comment" },
      { name: "instruction", match: "<?", role: mark, next: "afterHtml", push: "instruction" },
      { name: "cdata", match: "<![CDATA[", role: "meta", next: "afterHtml", push: "cdata" },
      { name: "declaration", match: /<![a-zA-Z]/, role: "documentMeta", next: "afterHtml", push: "declaration" },
      { name: "rawHtml", match: pattern`<${rawElement}(?:>|(?!\S))`, ...embedHtml("rawHtml", "afterHtml") },
      { name: "html", match: pattern`<(?=${blockTag})`, ...embedHtml("html") },
    ],
    firstLine: [
      ...underlines.map(({ plain }) => plain),
      { name: "richTitle", match: richTitle, next: "richTitle", rescan: true },
      { name: "lastText", match: pattern`${text}${newline}`, role: "content", next: "paragraph" },
      { name: "text", match: text, role: "content", next: "inline" },
      otherwise("inline"),
    ],
    richTitle: underlines.map(({ rich }) => rich),

    ...container("quote", / {0,3}>[ \t]*/, (before) => pattern`${lineStart} {0,3}>(?: |(?! ))${before}`, mark),
    ...container("item", /[ \t]*/, (before) => [lineStart, { captured: "length", of: / / }, before]),
    ...container("bulletItem", /[ \t]*/, (before) => pattern`${lineStart} {2}${before}`),
    ...container("footnote", /[ \t]*/, (before) => pattern`${lineStart} {4}${before}`),
    // Most items are one paragraph, so embedding starts only with what is more than that.
    itemStart: [
      { name: "task", match: /\[[ xX]\](?=[ \t])/, role: "atom", next: "inline" },
      { name: "itemText", match: /[a-zA-Z[]|\*\*\w|`[^`]/, next: "inline", rescan: true },
      ...embedItem("block"),
    ],
    bullet: [{ include: "itemStart" }],
    itemLine: [
      { name: "nextBullet", match: bullet, role: mark, inside: "bullet", next: "bullet" },
      { name: "lastLine", match: pattern`${newline}(?=\S)`, role: "whitespace", pop: true },
      { name: "itemEnd", match: /[-+*] |\d+\. /, pop: true, rescan: true },
      { name: "itemIndent", match: / +(?=[a-zA-Z])/, role: "whitespace", next: "inline" },
      ...embedItem("paragraph"),
    ],

    fenceInfo: [
      { name: "fence", match: /^(?:`+|~+)[ \t]*/ },
      { name: "info", match: /[^`~\r\n][^\r\n]*/, role: "labelName" },
      { name: "infoEnd", match: newline, role: "whitespace" },
    ],
    fence: [
      {
        name: "fenceEnd",
        match: [
          pattern`${lineStart} {0,3}(?=${/[`~]/})`,
          { captured: "text" },
          pattern`${/(?<=`)`+|(?<=~)~+|/}${lineEnd}`,
        ],
        role: mark,
        pop: true,
      },
      containerEnd,
    ],
    frontMatter: [
      { name: "frontMatterEnd", match: pattern`${lineStart}(?:---|\.\.\.|\+\+\+)${lineEnd}`, role: mark, pop: true },
      { name: "openFrontMatter", match: pattern`${lineStart}[a-zA-Z][^:=\r\n]*${lineEnd}`, pop: true, rescan: true },
    ],
    math: [
      blankLine,
      { name: "mathEnd", match: pattern`${rest}\$\$${lineEnd}`, role: "string.special", next: "main" },
      { name: "mathLine", match: pattern`${rest}${newline}?`, role: "string.special" },
    ],

    html: [{ name: "htmlEnd", match: pattern`${lineStart}[ \t]*[\r\n]`, pop: true, rescan: true }, containerEnd],
    rawHtml: [
      { name: "rawHtmlEnd", match: pattern`</${rawElement}>`, pop: true, rules: [{ include: "tagPieces" }] },
      containerEnd,
    ],
    comment: [containerEnd, ...markupComment(/--+>/)],
    instruction: [containerEnd, ...instruction],
    cdata: [containerEnd, ...cdata],
    declaration: [containerEnd, ...untilBracket("documentMeta")],
    afterHtml: [
      { name: "htmlLineEnd", match: lineEnd, role: "whitespace", next: "main" },
      { include: "atoms" },
      { name: "htmlText", match: /[^<\r\n]+|</, role: "content" },
    ],

    definition: [
      { name: "definitionColon", match: pattern`:${gap}*`, role: "punctuation", wins: true },
      { name: "definitionUrl", match: address, role: "url", next: "definitionTitle" },
    ],
    definitionTitle: [
      { name: "titleBreak", match: pattern`${gap}+(?=${title}${lineEnd})`, role: "whitespace" },
      blankLine,
      { name: "linkTitle", match: title, role: "string" },
      otherwise("inline"),
    ],

    // A table goes on while its lines hold a pipe.
    tableLine: [
      { name: "row", match: pattern`\||(?!${interruption}|[ \t])(?=[^|\r\n]*\|)[^]`, next: "bodyRow", rescan: true },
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
