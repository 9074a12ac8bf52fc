// The inline content of Markdown. A delimiter without a partner is text, so an opener looks ahead for its closer.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Regex, Rule } from "../../grammar/types.js";
import { characterReference } from "./markup.js";

export const mark = "processingInstruction";
export const newline = /\r\n|\n|\r(?!\n)/;
export const atLineEnd = /(?![^\r\n])/;
export const footnoteLabel = /\[\^[^\s\\[\]]+\]/;

const blockElements =
  "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|" +
  "fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|" +
  "menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|" +
  "track|ul";
export const blockTag = pattern`/?${{ source: blockElements, flags: "i" }}(?:/?>|(?!\S))`;

const fenceStart = /```+[^`\r\n]*(?![^\r\n])|~~~/;
const ruler = /(?:[-*_][ \t]*){3,}(?![^\r\n])/;
const opener = pattern`>|${fenceStart}|${ruler}|#{1,6}(?!\S)|<!--|<${blockTag}|${footnoteLabel}:`;

/** A line that is blank or starts a block, and so does not go on with a paragraph. */
export const interruption = pattern` {0,3}(?:${opener}|(?:[-+*]|\d{1,9}[.)])(?!\S))|[ \t]*${atLineEnd}`;

// Every pattern that crosses a line holds a copy of this, so it knows only the short and common ends of a paragraph.
const paragraphEnd = /[\r\n>|]|```|~~~|---|===|#+ |[-+*] |1\. |<!-|<\/?(?:div|p[ >])|\[\^|$/;
const softBreak = pattern`${newline}[ \t]*(?![ \t]|${paragraphEnd})`;
export const gap = pattern`[ \t]|${softBreak}`;

/** A run of characters that start nothing. */
export const text = /(?:[^\r\n\\`*_~<&[\]|$hw]|h(?!ttps?:\/\/)|w(?!ww\.))+/;
const literal = /`+|~+|[\\*_<&[\]|$hw]/;

/** Code between two runs of backticks, within which runs of any `other` length may stand. */
function codeSpan(opener: string, other: string): Regex {
  const [ticks, otherTicks] = [opener, other].map((source) => ({ source }));
  const code = pattern`(?:${/[^`\r\n]/}|${softBreak})+`;
  return pattern`${ticks}${code}(?:${otherTicks}${code})*${ticks}${/(?!`)/}`;
}

// Runs of four backticks or more are taken to be equally long.
const code = [
  codeSpan("`", "``+"),
  codeSpan("``", "`|`{3,}"),
  codeSpan("```", "``?|`{4,}"),
  codeSpan("`{4,}", "`{1,3}"),
].reduce((left, right) => pattern`${left}|${right}`);
const shortCode = /`[^`\r\n]+`|``(?:[^`\r\n]|`[^`\r\n])+``/;

const attributeValue = pattern`${/[^\s"'=<>`]+/}|"(?:[^"\r\n]|${softBreak})*"|'(?:[^'\r\n]|${softBreak})*'`;
const attribute = pattern`${gap}+[a-zA-Z_:][\w.:-]*(?:[ \t]*=[ \t]*${attributeValue})?`;
const tag = pattern`<[a-zA-Z][a-zA-Z\d-]*${attribute}*${gap}*/?>|</[a-zA-Z][a-zA-Z\d-]*[ \t]*>`;

// To CommonMark a letter is whatever is no space, punctuation or symbol. These ranges stand in for Unicode's long lists.
const letter = /[^\s!-/:-@[-`{-\xbf\u2010-\u2bff\u3001-\u303f\uff01-\uff0f\uff1a-\uff20\uffff\u{1f000}-\u{1faff}]/u;
const escaped = /\\[^\r\n]|\\(?![^\r\n])/;
const brackets = pattern`\[(?:[^[\]\r\n]|${softBreak}|\[[^[\]\r\n]*\])*\]`;
const leave: Rule = { name: "leave", match: /[^]/, pop: true, rescan: true };

/** Text between runs of one sign. Most spans hold only words, and are one token. */
function span(name: string, role: Role, delimiter: string): { plain: Rule; start: Rule; mode: [string, Rule[]] } {
  const [sign] = delimiter;
  const character = pattern`(?!${sign})${/[^\s\\`[\]]/}`;
  const inert = sign === "_" ? pattern`${character}|(?<=${letter})_+${letter}` : character;
  const run = (unit: Regex, space: Regex = / /): Regex => pattern`${unit}(?:${space}*${unit})*`;
  const around = (inner: Regex): Regex => pattern`${sign}${inner}${sign}|${sign}{2}${inner}${sign}{2}`;
  const nested = around(run(pattern`${inert}|${/`[^`\r\n*_~]+`|\[[^[\]\r\n*_~]*\]/}`));
  const unit = pattern`${inert}|${escaped}|${shortCode}|${nested}|${brackets}`;
  const content = run(unit, pattern`${gap}| ${sign}+ `);

  // An underscore opens and closes only at the edge of a word. The other signs also do so on the side of a letter.
  const inWord = sign === "_" ? /[^\s\S]/ : letter;
  const opens = pattern`(?<!${letter})${delimiter}|${delimiter}(?=${sign}*${inWord})`;
  const atEdge = pattern`(?<=\S)${delimiter}(?=${sign}*(?!${sign}|${letter}))`;
  const third = sign.repeat(3 - delimiter.length);
  const closes = pattern`${atEdge}|(?<=${inWord})${delimiter}(?=(?:${third})?(?!${sign}))`;
  const words = /[a-zA-Z\d](?: *[a-zA-Z\d.,:-])*/;
  return {
    plain: { name, match: pattern`(?<!${letter})${delimiter}${words}${delimiter}(?!${sign}|${letter})`, role },
    start: { name: `${name}Start`, match: pattern`${opens}(?=(?!\s)${content}${closes})`, outer: role, push: name },
    mode: [name, [{ name: `${name}End`, match: closes, wins: true, pop: true }, { include: "inSpan" }]],
  };
}

const spans = [
  span("emphasis", "emphasis", "*"),
  span("emphasisUnderscore", "emphasis", "_"),
  span("strong", "strong", "**"),
  span("strongUnderscore", "strong", "__"),
  span("strikethrough", "strikethrough", "~~"),
];

const linkPiece = pattern`${/[^\r\n\\`[\]]/}|${escaped}|${shortCode}|${softBreak}`;
const bracketed = (inner: Regex): Regex => pattern`(?:${linkPiece}|\[${inner}\])*`;
const linkText = bracketed(bracketed(pattern`${linkPiece}*`));
const quoted = (open: string, close: string): Regex =>
  pattern`${open}(?:(?!${[open, close]})[^\\\r\n]|${escaped}|${softBreak})*${close}`;

export const linkLabel = pattern`(?:[^\\[\]\r\n]|${escaped}|${softBreak})+`;
export const title = pattern`${quoted('"', '"')}|${quoted("'", "'")}|${quoted("(", ")")}`;

function prose(role?: Role): Rule[] {
  return [
    { name: "text", match: text, role },
    // The rest of a run that follows a word would seem to follow punctuation.
    { name: "literal", match: pattern`(?<=${letter})(?:_+|\*+(?!\*|${letter}))|${literal}`, role },
  ];
}

const address: Rule = {
  name: "address",
  match: pattern`(?<!${letter})(?:https?://|www\.)${/(?:[^\s<>()[\]`|]|\([^\s<>()]*\))*(?:[\w/=#-](?<!_)|\([^\s<>()]*\))/}`,
  role: "url",
};
const inner: Rule[] = [{ include: "markup" }, ...prose(), { name: "softBreak", match: softBreak }, leave];

export const inlineModes: Record<string, Rule[]> = {
  // What binds more tightly than emphasis and links.
  atoms: [
    { name: "escape", match: /\\[!-/:-@[-`{-~]/, role: "escape" },
    { name: "reference", match: characterReference, role: "character" },
    { name: "codeSpan", match: code, role: "monospace" },
    {
      name: "autolink",
      match: /<(?:[a-zA-Z][a-zA-Z\d+.-]+:[^\s<>]*|[\w.+-]+@[a-zA-Z\d.-]+)>/,
      role: "url",
      outer: "link",
    },
    { name: "inlineComment", match: pattern`<!--(?:-?>|(?:[^\r\n]|${softBreak})*?-->)`, role: "blockComment" },
    { name: "tag", match: tag, rules: [{ include: "tagPieces" }] },
  ],
  tagPieces: [
    { name: "tagBracket", match: /<\/?|\/?>/, role: "angleBracket" },
    { name: "tagName", match: /(?<=[</])[a-zA-Z\d-]+/, role: "tagName" },
    { name: "attributeName", match: /[\w.:-]+/, role: "attributeName" },
    { name: "equals", match: /=(?![ \t]*[^\s"'])/, role: "definitionOperator" },
    { name: "attributeValue", match: /"[^"]*"|'[^']*'|=[ \t]*[^\s"'>]+/, role: "attributeValue" },
    { name: "tagSpace", match: /\s+/, role: "whitespace" },
  ],
  plainSpans: spans.map(({ plain }) => plain),
  markup: [
    { include: "atoms" },
    { include: "plainSpans" },
    ...spans.map(({ start }) => start),
    // Prices are no formula: its dollars touch what they hold, and no word or number outside.
    {
      name: "math",
      match: /(?<![\w$])\$(?![\s{(])[^$`\r\n]*[^\s$`\\]\$(?![\w{(])|\$\$[^$`\r\n]+\$\$/,
      role: "string.special",
    },
    { name: "footnoteReference", match: pattern`${footnoteLabel}(?!\()`, role: "labelName" },
    // Whether a label is defined cannot be known here, so text in brackets is a link unless it looks like an index.
    {
      name: "linkStart",
      match: pattern`(?<![a-zA-Z\d\]])\[(?![\s,.'"[!])(?=${linkText}\])|\[(?=${linkText}\][([])(?!\w*\]\[)`,
      role: "squareBracket",
      outer: "link",
      push: "link",
    },
  ],

  inline: [
    { include: "markup" },
    address,
    { name: "lastText", match: pattern`${text}?${newline}`, role: "content", next: "paragraph" },
    ...prose("content"),
  ],
  // Within a span or a heading, text has the role of what is around it.
  inSpan: [address, ...inner],
  ...Object.fromEntries(spans.map(({ mode }) => mode)),

  link: [
    { name: "linkEnd", match: "]", role: "squareBracket", next: "afterLink" },
    { name: "innerBracket", match: "[", role: "squareBracket", push: "link" },
    ...inner,
  ],
  afterLink: [
    { name: "destination", match: "(", role: "paren", next: "destination" },
    { name: "labelStart", match: "[", role: "squareBracket", next: "label" },
    leave,
  ],
  label: [
    { name: "label", match: linkLabel, role: "labelName" },
    { name: "labelEnd", match: "]", role: "squareBracket", pop: true },
    leave,
  ],
  destination: [
    { name: "space", match: pattern`${gap}+`, role: "whitespace" },
    { name: "url", match: /<[^<>\r\n]*>|(?:[^\s()\\`<]|\\\S|\([^\s()]*\))+/, role: "url", next: "title" },
    { include: "title" },
  ],
  title: [
    { name: "space", match: pattern`${gap}+`, role: "whitespace" },
    { name: "linkTitle", match: title, role: "string" },
    { name: "destinationEnd", match: ")", role: "paren", pop: true },
    leave,
  ],
};
