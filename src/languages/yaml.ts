// YAML 1.2, with the core schema's numbers, booleans and nulls. Where a scalar ends depends on the column of the key
// or `-` that it belongs to, its parent: parts/indentation.ts keeps that on the stack, and `deeper` compares with it.
import { pattern } from "../grammar/pattern.js";
import type { Action, Grammar, MatchRule, Regex, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";
import { columnModes, deeper, indentation } from "./parts/indentation.js";

const anything = /[^]/;
const lineBreak = /\r\n?|\n/;
const blankLine = pattern` *${lineBreak}`;
const separated = /(?![^ \t\r\n])/;
const marker = pattern`(?:---|\.\.\.)${separated}`;
const indicator = pattern`[-?:]${separated}`;

const anchorName = /[^ \t\r\n,[\]{}]*/;
const anchor = pattern`&${anchorName}`;
const alias = pattern`\*${anchorName}`;
const tag = pattern`!<[^ \t\r\n>]*>?|!${anchorName}`;

/** The patterns of plain scalars, which differ between block and flow context in the characters that are `safe`. */
function plainScalars(safe: Regex): { text: Regex; plain: Regex; beforeColon: Regex } {
  const inner = pattern`(?![:#])${safe}`;
  // Asking before the colon is taken, rather than after, spares every key a step back.
  const keyColon = pattern`:(?!${safe})`;
  const character = pattern`${inner}|(?!${keyColon}):`;
  const rest = pattern`(?:#|[ \t]*${character})*`;
  const first = pattern`[^-?:,[\]{}#&*!|>'"%@\x60 \t\r\n\uFEFF]|[-?:](?=${safe})`;
  return {
    text: pattern`${character}${rest}`,
    plain: pattern`${first}${rest}`,
    beforeColon: pattern`(?=${keyColon})`,
  };
}

const block = plainScalars(/[^ \t\r\n]/);
const flow = plainScalars(/[^ \t\r\n,[\]{}]/);

const quoted = /"(?:[^"\\\r\n]|\\[^\r\n])*"|'(?:[^'\r\n]|'')*'/;
const number = /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;
const otherNumber = /0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN)/;
const escape = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n])?/;

const indicators = / *(?:[-?:] +)*/;
const keyed = pattern`(?:(?:${anchor}|${tag})[ \t]+)*(?:${block.plain}|${quoted}|${alias})[ \t]*:${separated}`;
const entry = pattern` *(?:${indicator}|${keyed})`;

const space: MatchRule = { name: "whitespace", match: /[ \t]+/, role: "whitespace" };
const comment: MatchRule = { name: "comment", match: /#[^\r\n]*/, role: "lineComment" };
const endLine = (next: string): MatchRule => ({ name: "lineBreak", match: lineBreak, role: "whitespace", next });
const documentMarker: Rule = { name: "documentEnd", match: marker, pop: true, next: "main", rescan: true };

const properties: Rule[] = [
  { name: "anchor", match: anchor, role: "labelName.definition" },
  { name: "tag", match: tag, role: "typeName" },
];

function keys({ plain, beforeColon }: typeof block, action: Action): Rule[] {
  const role = "propertyName.definition";
  const rules: Rule[] = [
    { name: "aliasKey", match: /^\*[^ \t]*/, role: "labelName" },
    { name: "spaceBeforeColon", match: /[ \t]+$/, role: "whitespace" },
  ];
  return [
    { name: "key", match: pattern`${plain}${beforeColon}|${quoted}(?=:)`, role, ...action },
    {
      name: "spacedKey",
      match: pattern`(?:${plain}|${alias})[ \t]+${beforeColon}|${quoted}[ \t]+(?=:)`,
      role,
      rules,
      ...action,
    },
  ];
}

/** What can be read in one token. A plain scalar may go on below, so it has an action of its own. */
function scalars(plain: Regex, afterPlain: Action, afterOthers: Action): Rule[] {
  return [
    { name: "number", match: pattern`${otherNumber}|${number}`, role: "number", ...afterPlain },
    { name: "bool", words: ["true", "True", "TRUE", "false", "False", "FALSE"], role: "bool", ...afterPlain },
    { name: "null", words: ["null", "Null", "NULL", "~"], role: "null", ...afterPlain },
    { name: "plain", match: plain, role: "content", ...afterPlain },
    { name: "string", match: /"[^"\\\r\n]*"|'[^'\r\n]*'(?!')/, role: "string", ...afterOthers },
    { name: "alias", match: alias, role: "labelName", ...afterOthers },
  ];
}

function openers(next: string): Rule[] {
  return [
    { name: "doubleQuote", match: /"[^"\\\r\n]*/, role: "string", next: "doubleQuoted" },
    { name: "singleQuote", match: /'[^'\r\n]*/, role: "string", next: "singleQuoted" },
    { name: "sequence", match: "[", role: "squareBracket", next, push: "flow" },
    { name: "mapping", match: "{", role: "brace", next, push: "flow" },
  ];
}

/** The next lines, as far as they hold only `text`. The bound keeps later edits from reaching back to here. */
const nearby = (text: Regex): Regex => pattern`(?:${text}*${lineBreak}){0,12}${text}*`;

// A quoted scalar may span lines, but one that was left open ends before an entry that cannot be part of it.
// A flow collection hides the parent, so there the next quote decides: does it look like a closing one?
function quotedLine(mode: string, quote: string, text: Regex): Rule[] {
  const closes = pattern`(?=${entry})(?=${nearby(text)}${quote}[ \t]*(?![^,:#\]}\r\n]))[^]`;
  return [
    ...deeper(anything, { name: "quotedLine", next: mode, rescan: true }),
    { name: "quotedLineInFlow", match: closes, inside: "flow", next: mode, rescan: true },
    { name: "openString", match: pattern`${marker}|(?=${entry})[^]`, next: "leaveFlow", rescan: true },
    otherwise(mode),
  ];
}

// After a value in a flow collection, an entry with no closing bracket in sight shows that it was left open.
const openFlow: Rule = {
  name: "openFlow",
  match: pattern`${marker}|${entry}(?!${nearby(/[^[\]{}\r\n]/)}[\]}])`,
  next: "leaveFlow",
  rescan: true,
};
const flowLine = (next: string): Rule[] => [openFlow, { ...space, next }, otherwise(next)];

const blockHeader = (name: string, indent: Regex, next: string): Rule => ({
  name,
  match: pattern`[|>](?:[-+]${indent}|${indent}[-+]?)`,
  role: "string.special",
  next,
});
const blockText = pattern`[^\r\n]*${lineBreak}?`;
const blankText: Rule = { name: "blankText", match: blankLine, role: "string" };
const headerEnd = (next: string): Rule[] => [space, comment, endLine(next), otherwise("value")];
const blockEnd: Rule[] = [blankText, documentMarker, otherwise("line")];

export const grammar: Grammar = {
  name: "yaml",
  aliases: ["yml"],
  editor: {
    lineComment: "#",
    brackets: ["[]", "{}"],
    offside: "loose",
    listMarker: "-",
    indentAfter: [":", "-", "|", "|-", "|+", ">", ">-", ">+"],
    keywords: [],
  },
  rules: [{ name: "start", match: anything, push: "root", rescan: true }],
  modes: {
    ...columnModes,
    root: [{ name: "documentMarker", match: marker, role: "meta", next: "value" }, otherwise("line")],

    line: [
      { name: "blankLine", match: blankLine, role: "whitespace" },
      { name: "byteOrderMark", match: "\uFEFF", role: "whitespace" },
      { name: "directive", match: /%(?:[ \t]*[^ \t\r\n#]|#)*/, role: "meta", next: "value" },
      documentMarker,
      ...indentation,
    ],
    // The first token of a line, or the one after a `-`.
    node: [
      space,
      { include: "properties" },
      { name: "indicator", match: indicator, role: "separator", pop: true },
      ...keys(block, { pop: true }),
      ...scalars(block.plain, { pop: true, next: "afterPlain" }, { pop: true, next: "value" }),
      { name: "otherNode", match: anything, pop: true, next: "value", rescan: true },
    ],
    afterKey: [{ name: "colon", match: ":", role: "separator", next: "value" }, otherwise("value")],
    value: [
      space,
      comment,
      endLine("line"),
      { include: "properties" },
      { name: "lateColon", match: pattern`:${separated}`, role: "separator" },
      ...scalars(block.plain, { next: "afterPlain" }, {}),
      ...openers("value"),
      blockHeader("blockHeader", /(?:)/, "header"),
      blockHeader("narrowHeader", /1/, "narrowHeader"),
      blockHeader("wideHeader", /[2-9]/, "wideHeader"),
    ],
    properties,

    // The same for a line that is too deep for a mode of its own: the parent is whatever precedes its last `-` or key.
    deepLine: [{ name: "deepEntry", match: entry, pop: true, next: "deepEntry", rescan: true }, otherwise("value")],
    deepEntry: [
      { name: "deepKey", match: [{ capture: indicators }, keyed], next: "main", push: "deep", rescan: true },
      {
        name: "deepItem",
        match: [{ capture: pattern`${indicators}(?=${indicator})` }, indicator],
        next: "main",
        push: "deep",
        rescan: true,
      },
      { name: "tooDeepToCapture", match: anything, next: "main", push: "deep", rescan: true },
    ],
    deep: [
      space,
      { include: "properties" },
      { name: "indicator", match: indicator, role: "separator" },
      ...keys(block, { next: "afterKey" }),
      otherwise("value"),
    ],

    // On the further lines of a plain scalar, quotes, brackets and dashes are text.
    afterPlain: [space, endLine("plainLine"), otherwise("value")],
    plainLine: [
      ...deeper(/ */, { name: "plainIndentation", role: "whitespace", next: "morePlain" }),
      { name: "rootPlainLine", match: /%[^\r\n]*|[^ \r\n]/, inside: "root", next: "morePlain", rescan: true },
      { include: "line" },
    ],
    morePlain: [
      space,
      endLine("plainLine"),
      ...keys(block, { next: "afterKey" }),
      { name: "morePlain", match: block.text, role: "content", next: "afterPlain" },
      otherwise("value"),
    ],

    doubleQuoted: [
      { name: "stringText", match: /[^"\\\r\n]+/, role: "string" },
      { name: "stringEnd", match: /[^"\\\r\n]*"/, role: "string", next: "afterString" },
      { name: "escape", match: escape, role: "escape" },
      { ...endLine("doubleQuotedLine"), role: "string" },
    ],
    singleQuoted: [
      { name: "stringText", match: /[^'\r\n]+/, role: "string" },
      { name: "escape", match: "''", role: "escape" },
      { name: "stringEnd", match: "'", role: "string", next: "afterString" },
      { ...endLine("singleQuotedLine"), role: "string" },
    ],
    doubleQuotedLine: quotedLine("doubleQuoted", '"', /[^"\\\r\n]|\\[^\r\n]|\\(?=[\r\n])/),
    singleQuotedLine: quotedLine("singleQuoted", "'", /[^'\r\n]|''/),
    afterString: [
      { name: "stringInFlow", match: anything, inside: "flow", next: "afterFlowValue", rescan: true },
      otherwise("value"),
    ],

    // The first line of a block scalar that is not blank gives the indentation of all, unless the header has a digit.
    header: headerEnd("firstBlockLine"),
    firstBlockLine: [
      blankText,
      ...deeper(anything, { name: "firstBlockLine", next: "blockIndentation", rescan: true }),
      documentMarker,
      otherwise("line"),
    ],
    blockIndentation: [
      { name: "blockIndentation", match: [{ capture: / +/ }], role: "string", next: "line", push: "blockText" },
      otherwise("rootBlockLine"),
    ],
    blockText: [{ name: "blockText", match: blockText, role: "string", next: "blockLine" }],
    blockLine: [
      blankText,
      { name: "blockLine", match: [{ captured: "text" }], role: "string", next: "blockText" },
      { name: "blockEnd", match: anything, pop: true, rescan: true },
    ],
    rootBlockLine: [documentMarker, { name: "blockText", match: pattern`(?!${marker})${blockText}`, role: "string" }],
    narrowHeader: headerEnd("narrowLine"),
    narrowLine: [...deeper(pattern`(?!${marker})${blockText}`, { name: "blockText", role: "string" }), ...blockEnd],
    wideHeader: headerEnd("wideLine"),
    wideLine: [...deeper(pattern`(?= )${blockText}`, { name: "blockText", role: "string" }), ...blockEnd],

    // Brackets are on the stack, because the last one to close brings block context back.
    flow: [
      { name: "flowSpace", match: /[ \t\r\n]+/, role: "whitespace" },
      comment,
      { include: "properties" },
      { name: "flowIndicator", match: /,|[?:](?![^ \t\r\n,[\]{}])/, role: "separator" },
      ...keys(flow, { next: "afterFlowValue" }),
      ...scalars(flow.plain, { next: "afterFlowPlain" }, { next: "afterFlowValue" }),
      ...openers("afterFlowValue"),
      { name: "sequenceEnd", match: "]", role: "squareBracket", pop: true },
      { name: "mappingEnd", match: "}", role: "brace", pop: true },
    ],
    afterFlowValue: [
      space,
      comment,
      endLine("flowLine"),
      { name: "colon", match: ":", role: "separator", next: "flow" },
      otherwise("flow"),
    ],
    flowLine: flowLine("afterFlowValue"),
    afterFlowPlain: [
      space,
      { ...comment, next: "afterFlowValue" },
      endLine("flowPlainLine"),
      { name: "morePlain", match: flow.text, role: "content" },
      otherwise("flow"),
    ],
    flowPlainLine: flowLine("afterFlowPlain"),
    leaveFlow: [
      { name: "leaveFlow", match: anything, inside: "flow", pop: true, next: "leaveFlow", rescan: true },
      otherwise("line"),
    ],
  },
};
