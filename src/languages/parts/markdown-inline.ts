// The inline content of Markdown. A delimiter without a partner is text, so a span is one match that includes its end.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Regex, Rule } from "../../grammar/types.js";
import { characterReference } from "./markup.js";

export const mark = "processingInstruction";
export const newline = /\r\n?|\n/;
export const atLineEnd = /(?![^\r\n])/;

const fenceStart = /```+[^`\r\n]*(?![^\r\n])|~~~/;
const markedStart = /(?:#{1,6}|[-+*]|\d+[.)])[ \t]/;

/** What ends a paragraph at the start of a line, as far as it can be told without knowing the containers. */
export const interruption = pattern`[ \t]*(?:${fenceStart}|${markedStart}|<!--|[-=*_ \t]*${atLineEnd})`;
const softBreak = pattern`(?:\r\n|\n|\r(?!\n))(?![ \t>]*${interruption})`;

/** A run of characters that start nothing. An underscore within a word is one of them. */
export const text = /(?:[^\s!-/:-@[-`{-~]_+|[^\r\n\\`*_~<&[\]|])+/;

/** Code between two runs of backticks, within which runs of any `other` length may stand. */
function codeSpan(opener: string, other: string): Regex {
  const [ticks, otherTicks] = [opener, other].map((source) => ({ source }));
  const code = pattern`(?:${/[^`\r\n]/}|${softBreak})+`;
  return pattern`${ticks}${code}(?:${otherTicks}${code})*${ticks}${/(?!`)/}`;
}

// Runs of four backticks or more are taken to be equally long.
const codeSpans = [
  codeSpan("`", "``+"),
  codeSpan("``", "`|`{3,}"),
  codeSpan("```", "``?|`{4,}"),
  codeSpan("`{4,}", "`{1,3}"),
].reduce((left, right) => pattern`${left}|${right}`);

const gap = pattern`(?:[ \t]|${softBreak})`;
const attributeValue = pattern`${/[^\s"'=<>`]+/}|"(?:[^"\r\n]|${softBreak})*"|'(?:[^'\r\n]|${softBreak})*'`;
const attribute = pattern`${gap}+[a-zA-Z_:][\w.:-]*(?:[ \t]*=[ \t]*${attributeValue})?`;
const tag = pattern`<[a-zA-Z][a-zA-Z\d-]*${attribute}*${gap}*/?>|</[a-zA-Z][a-zA-Z\d-]*[ \t]*>`;

const tagPieces: Rule[] = [
  { name: "tagBracket", match: /<\/?|\/?>/, role: "angleBracket" },
  { name: "tagName", match: /(?<=[</])[a-zA-Z\d-]+/, role: "tagName" },
  { name: "attributeName", match: /[\w.:-]+/, role: "attributeName" },
  { name: "equals", match: /=(?![ \t]*[^\s"'])/, role: "definitionOperator" },
  { name: "attributeValue", match: /"[^"]*"|'[^']*'|=[ \t]*[^\s"'>]+/, role: "attributeValue" },
  { name: "tagSpace", match: /\s+/, role: "whitespace" },
];

/** What binds more tightly than emphasis and links. */
const atoms: Rule[] = [
  { name: "escape", match: /\\[!-/:-@[-`{-~]/, role: "escape" },
  { name: "reference", match: characterReference, role: "character" },
  { name: "codeSpan", match: codeSpans, role: "monospace" },
  { name: "autolink", match: /<(?:[a-zA-Z][a-zA-Z\d+.-]+:[^\s<>]*|[\w.+-]+@[a-zA-Z\d.-]+)>/, role: "url" },
  { name: "inlineComment", match: pattern`<!--(?:-?>|(?:[^\r\n]|${softBreak})*?-->)`, role: "blockComment" },
  { name: "tag", match: tag, rules: [{ include: "tagPieces" }] },
];

/** Text between delimiters of one character. Most spans hold nothing else, and are spared the sub-rules. */
function span(role: Role, delimiter: string): { plain: Rule; rich: Rule } {
  const [sign] = delimiter;
  const isSign = { source: `[${sign}]` };
  const end = sign === "_" ? /(?![\w\xc0-\u1fff])/ : pattern`(?!${sign})`;
  const letter = { source: `[^\\s${sign}\\\\\`]` };
  const letters = sign === "_" ? pattern`[a-zA-Z\d]_+[a-zA-Z\d]|${letter}` : letter;
  const piece = pattern`${letters}|\\[^\r\n]|${/`[^`\r\n]+`/}`;
  const inner = delimiter.length === 1 ? sign + sign : sign;
  const nested = pattern`${inner}${piece}(?:[ \t]*${piece})*${inner}`;
  const word = /[^\s\\`*_~<&[]/;
  const name = `${role}${sign === "_" ? "Underscore" : ""}${delimiter.length === 3 ? "Emphasis" : ""}`;
  return {
    plain: { name, match: pattern`${delimiter}${word}(?:[ \t]*${word})*${delimiter}${end}`, role },
    rich: {
      name: `${name}WithMarkup`,
      match: pattern`${delimiter}(?!${isSign})${piece}(?:${gap}*(?:${piece}|${nested}))*${delimiter}${end}`,
      role,
      rules: [{ include: "inSpan" }],
    },
  };
}

const spans = [
  span("emphasis", "*"),
  span("emphasis", "_"),
  span("strong", "**"),
  span("strong", "__"),
  span("strong", "***"),
  span("strikethrough", "~~"),
];

const literal = /`+|\*+|_+|~+|[\\<&|]/;

function prose(role?: Role): Rule[] {
  return [
    { name: "text", match: text, role },
    { name: "literal", match: literal, role },
  ];
}

const leave: Rule = { name: "leave", match: /[^]/, pop: true, rescan: true };
export const linkTitle: Rule = {
  name: "linkTitle",
  match: /"(?:[^"\\\r\n]|\\[^\r\n])*"|'(?:[^'\\\r\n]|\\[^\r\n])*'/,
  role: "string",
};

export const inlineModes: Record<string, Rule[]> = {
  atoms,
  tagPieces,
  plainSpans: spans.map(({ plain }) => plain),
  markup: [
    { include: "atoms" },
    { include: "plainSpans" },
    ...spans.map(({ rich }) => rich),
    { name: "linkStart", match: "[", role: "squareBracket", push: "link" },
    { name: "linkEnd", match: "]", role: "squareBracket", push: "afterLink" },
  ],

  inline: [
    { include: "markup" },
    { name: "lastText", match: pattern`${text}?${newline}`, role: "content", next: "paragraph" },
    ...prose("content"),
  ],

  // The pieces of a span or a heading, whose text keeps the role of the whole.
  inSpan: [
    { include: "atoms" },
    { include: "plainSpans" },
    { name: "spanLink", match: /\[[^\]\r\n`<[]*\](?=[([])/, role: "link" },
    { name: "spanUrl", match: /(?<=\])\([^\s()`]*\)/, role: "url" },
    { name: "spanLabel", match: /(?<=\])\[[^[\]\r\n]*\]/, role: "labelName" },
    { name: "spanText", match: /(?:[a-zA-Z\d]_+|[^\\`*_~<&[(])+|[[(]/ },
    { name: "literal", match: literal },
  ],

  // Whether a label is defined cannot be known here, so any text in brackets is a link, up to the end of its line.
  link: [
    { name: "linkEnd", match: "]", role: "squareBracket", next: "afterLink" },
    { include: "markup" },
    ...prose("link"),
    leave,
  ],
  afterLink: [
    { name: "destination", match: "(", role: "paren", next: "destination" },
    { name: "labelStart", match: "[", role: "squareBracket", next: "label" },
    leave,
  ],
  label: [
    { name: "label", match: /[^[\]\r\n]+/, role: "labelName" },
    { name: "labelEnd", match: "]", role: "squareBracket", pop: true },
    leave,
  ],
  destination: [
    { name: "space", match: /[ \t]+/, role: "whitespace" },
    { name: "url", match: /<[^<>\r\n]*>|(?:[^\s()\\`<]|\\\S|\([^\s()]*\))+/, role: "url", next: "title" },
    { include: "title" },
  ],
  title: [
    { name: "space", match: /[ \t]+/, role: "whitespace" },
    linkTitle,
    { name: "destinationEnd", match: ")", role: "paren", pop: true },
    leave,
  ],
};
