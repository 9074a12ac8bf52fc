// The shell's here-documents. The word after `<<` queues the mode for its kind of body, and the line's end starts it.
import { pattern } from "../../grammar/pattern.js";
import type { Renamed } from "../../grammar/renamed.js";
import type { Part, Rule } from "../../grammar/types.js";

const bare = /[^ \t\r\n;&|()<>`'"\\]+/;
const inQuotes = /[^'"\r\n]*/;
const word = pattern`(?:${bare}|'[^'\r\n]*'|"(?:[^"\\\r\n]|\\.)*"|\\.)+`;
const wordEnd = pattern`(?!${word})`;
const blank: Rule = { name: "blank", match: /[ \t]+/, role: "whitespace" };

function delimiters(expanding: string, literal: string): Rule[] {
  const whole = (queue: string, ...parts: Part[]): Rule => ({
    name: queue,
    match: [...parts, wordEnd],
    role: "string.special",
    queue,
    pop: true,
  });
  // A capture is one stretch of text, so of `<<E"O"F` only the first piece can be compared.
  const firstPiece = { rescan: true, queue: "partlyQuotedBody", next: "heredocWord" };
  return [
    blank,
    whole(expanding, { capture: bare }),
    whole(literal, "'", { capture: inQuotes }, "'"),
    whole(literal, '"', { capture: inQuotes }, '"'),
    whole(literal, "\\", { capture: bare }),
    { name: "quotedDelimiter", match: [pattern`(?=${word})['"]`, { capture: inQuotes }], ...firstPiece },
    { name: "bareDelimiter", match: [/\\?/, { capture: bare }], ...firstPiece },
    { name: "noDelimiter", match: /[^]/, pop: true, rescan: true },
  ];
}

const delimiter: Part = { captured: "text" };
const tabs = /\t*/;
export const lineEnd = /\r?\n|$/;

const end = (...parts: Part[]): Rule => ({
  name: "heredocEnd",
  // Bash also lets the parenthesis that ends a substitution follow the delimiter.
  match: [...parts, pattern`${lineEnd}|(?=\))`],
  role: "string.special",
  pop: true,
});
const literalLine: Rule = { name: "literalLine", match: /[^\n]*\n|[^\n]+/, role: "string" };
const expandingLine: Rule = { name: "expandingLine", match: /[^]/, rescan: true, push: "heredocText" };

/** `<<` pushes "heredoc" and `<<-` "indentedHeredoc". The grammar supplies "heredocText". */
export const heredocModes: Record<string, Rule[]> = {
  heredoc: delimiters("expandingBody", "literalBody"),
  indentedHeredoc: delimiters("indentedExpandingBody", "indentedLiteralBody"),
  heredocWord: [blank, { name: "heredocWord", match: word, role: "string.special", pop: true }],

  // Each of these is at the start of a line.
  expandingBody: [end(delimiter), expandingLine],
  indentedExpandingBody: [end(tabs, delimiter), expandingLine],
  literalBody: [end(delimiter), literalLine],
  indentedLiteralBody: [end(tabs, delimiter), literalLine],
  partlyQuotedBody: [end(tabs, delimiter, / ?\S*/), literalLine],
};

export const renamed: Renamed = {
  rules: {
    heredocOperator: "heredoc",
    heredocStart: "commandEnd",
    nextBody: "noDelimiter",
    noWord: "noDelimiter",
    partlyQuotedBody: "bareDelimiter",
  },
  modes: {
    heredocDelimiter1: "heredoc",
    heredocDelimiter2: "heredoc",
    heredocKind1: "heredoc",
    heredocKind2: "heredoc",
    heredocKind3: "heredoc",
    heredocLine: "target",
    nextBody: "heredoc",
  },
};
