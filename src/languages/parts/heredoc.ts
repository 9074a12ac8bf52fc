// The shell's here-documents. A body starts on the line after its `<<`, so the stack holds three things until then: the
// delimiter, the mode for that kind of body, and "heredocLine", which the end of the line pops.
//
// Bodies come in the order of their operators and a stack gives the reverse. So the first `<<` of a line reads on to
// the others and pushes the last one first, all by rescans.
import { pattern } from "../../grammar/pattern.js";
import type { Part, Regex, Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";

const MOST_ON_A_LINE = 3;

const operator = /<<-?[ \t]*/;
const bare = /[^ \t\r\n;&|()<>`'"\\]+/;
const quoted = pattern`'[^'"\r\n]*'|"[^'"\r\n]*"|\\${bare}`;
const quoting = /'[^'\r\n]*'|"(?:[^"\\\r\n]|\\.)*"|\\./;
const word = pattern`(?:${bare}|${quoting})+`;

/** What may stand between two operators of a line: no comment, and no arithmetic, where `<<` is a shift. */
const between = pattern`(?:[^ \t\r\n<('"\\]|[ \t](?!#)|${quoting}|\\\r?\n|\([^()\r\n]*\)|(?:<<<|<)[^<\r\n'"\\(])*`;

/** Everything before the nth operator of a line. */
const upTo = (nth: number): Regex | string => (nth === 1 ? "" : pattern`${upTo(nth - 1)}${operator}${word}${between}`);

function captureDelimiter(nth: number, next: string): Rule[] {
  const before = pattern`${upTo(nth)}${operator}(?=${word})`;
  const action = { rescan: true, next, push: `heredocKind${nth}` };
  return [
    { name: "quotedDelimiter", match: [pattern`${before}['"]`, { capture: /[^'"\r\n]*/ }], ...action },
    { name: "bareDelimiter", match: [pattern`${before}\\?`, { capture: bare }], ...action },
  ];
}

function chooseBody(nth: number): Rule[] {
  const push = nth > 1 ? `heredocDelimiter${nth - 1}` : "heredocLine";
  const kinds = {
    expandingBody: pattern`<<(?!-)[ \t]*${bare}`,
    indentedExpandingBody: pattern`<<-[ \t]*${bare}`,
    literalBody: pattern`<<(?!-)[ \t]*${quoted}`,
    indentedLiteralBody: pattern`<<-[ \t]*${quoted}`,
    partlyQuotedBody: pattern`${operator}${word}`,
  };
  return Object.entries(kinds).map(([name, kind]) => ({
    name,
    match: pattern`${upTo(nth)}${kind}`,
    rescan: true,
    next: name,
    push,
  }));
}

const delimiter: Part = { captured: "text" };
const tabs = /\t*/;
export const lineEnd = /\r?\n|$/;

const end = (...parts: Part[]): Rule => ({
  name: "heredocEnd",
  match: [...parts, lineEnd],
  role: "string.special",
  pop: true,
});
const literalLine: Rule = { name: "literalLine", match: /[^\n]*\n|[^\n]+/, role: "string" };
const expandingLine: Rule = { name: "expandingLine", match: /[^]/, rescan: true, push: "heredocText" };
const ordinals = Array.from({ length: MOST_ON_A_LINE }, (_, index) => index + 1);

/** Entered at "heredoc" by a rescan of `<<`. The grammar supplies "arguments" and "heredocText". */
export const heredocModes: Record<string, Rule[]> = {
  heredoc: [
    ...ordinals.flatMap((nth) => captureDelimiter(nth, "main")),
    { name: "noDelimiter", match: /<<-?/, role: "operator", next: "arguments" },
  ],
  ...Object.fromEntries(ordinals.map((nth) => [`heredocKind${nth}`, chooseBody(nth)])),
  ...Object.fromEntries(
    ordinals.slice(0, -1).map((nth) => [`heredocDelimiter${nth}`, captureDelimiter(nth, "nextBody")]),
  ),
  heredocLine: [otherwise("arguments")],
  heredocWord: [
    { name: "blank", match: /[ \t]+/, role: "whitespace" },
    { name: "heredocWord", match: word, role: "string.special", pop: true },
    { name: "noWord", match: /[^]/, pop: true, rescan: true },
  ],

  // Each of these is at the start of a line.
  expandingBody: [end(delimiter), expandingLine],
  indentedExpandingBody: [end(tabs, delimiter), expandingLine],
  literalBody: [end(delimiter), literalLine],
  indentedLiteralBody: [end(tabs, delimiter), literalLine],
  // A capture is one stretch of text, so of `<<E"O"F` only the first piece can be compared.
  partlyQuotedBody: [end(tabs, delimiter, / ?\S*/), literalLine],
  nextBody: [{ name: "nextBody", match: /[^]/, pop: true, rescan: true }],
};
