// What HTML, XML and Markdown have in common.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { MatchRule, Rule } from "../../grammar/types.js";

export const characterReference = /&(?:#\d+|#[xX][\da-fA-F]+|[a-zA-Z][a-zA-Z\d]*);/;

/** What only starts like a reference. As a token of its own it spares the scanner a step back. */
export const bareAmpersand = /&#?[a-zA-Z\d]*/;

/** The inside of `<!-- -->`, in tokens of a line at most. */
export function markupComment(end: RegExp): Rule[] {
  return [
    { name: "commentText", match: /[^-\n]*\n|[^-\n]+|-+/, role: "blockComment" },
    { name: "commentEnd", match: end, role: "blockComment", pop: true },
  ];
}

/** Text up to and including the next `>`, in tokens of a line at most. */
export function untilBracket(role: Role): Rule[] {
  return [
    { name: "declarationText", match: /[^>\n]*\n|[^>\n]+/, role },
    { name: "declarationEnd", match: /[^>\n]*>/, role, pop: true },
  ];
}

/** The inside of a CDATA section, which the last two of a run of brackets end. */
export const cdata: Rule[] = [
  { name: "cdataText", match: /[^\]\n]*\n|[^\]\n]+|\]/, role: "content" },
  { name: "cdataEnd", match: "]]>", role: "meta", pop: true },
];

/** The inside of `<? ?>`. */
export const instruction: Rule[] = [
  { name: "instructionText", match: /[^?\n]*\n|[^?\n]+|\?/, role: "processingInstruction" },
  { name: "instructionEnd", match: "?>", role: "processingInstruction", pop: true },
];

/** The rest of a quoted attribute value, which may span lines. `text` matches neither `&` nor a line feed. */
export function quotedValue(quote: string, text: RegExp): Rule[] {
  return [
    { name: "valueText", match: pattern`${text}?\n|${text}|${bareAmpersand}`, role: "attributeValue" },
    { name: "valueEnd", match: pattern`${text}?${quote}`, role: "attributeValue", pop: true },
    { include: "references" },
  ];
}

/** Within code in an attribute's value, the inner language sees the character that a reference stands for. */
export const codeReferences: Rule[] = [
  { match: /&(?:quot|#0*34|#[xX]0*22);/, role: "character", hole: '"' },
  { match: /&(?:apos|#0*39|#[xX]0*27);/, role: "character", hole: "'" },
  { match: /&(?:amp|#0*38|#[xX]0*26);/, role: "character", hole: "&" },
  { match: /&(?:lt|#0*60|#[xX]0*3[cC]);/, role: "character", hole: "<" },
  { match: /&(?:gt|#0*62|#[xX]0*3[eE]);/, role: "character", hole: ">" },
];

/** What follows an attribute's name where the value is code. It leads to the modes `${code}Double` and `${code}Single`. */
export function codeValue(embed: MatchRule["embed"], code = "code"): Rule[] {
  return [
    { match: /[ \t\r\n\f]+/, role: "whitespace" },
    { match: "=", role: "definitionOperator" },
    { match: '"', role: "attributeValue", next: `${code}Double`, embed },
    { match: "'", role: "attributeValue", next: `${code}Single`, embed },
  ];
}

/** The modes that `codeValue` leads to: the closing quote, and `rules` that interrupt or end the code before it. */
export function codeModes(rules: Rule[], code = "code"): Record<string, Rule[]> {
  return {
    [`${code}Double`]: [{ match: '"', role: "attributeValue", pop: true }, ...rules],
    [`${code}Single`]: [{ match: "'", role: "attributeValue", pop: true }, ...rules],
  };
}

/** A lookahead from an attribute's name to its opening quote. */
export const beforeQuotedValue = /(?=[ \t\r\n\f]*=[ \t\r\n\f]*["'])/;

export const voidElements = "area base br col embed hr img input link meta param source track wbr".split(" ");

/** A line break, and the indentation after it. */
export const lineBreak = /[ \t]*[\r\n][ \t\r\n]*/;

const statement =
  /(?:import|export|const|let|var|function) |\/\*\*|\/\/ ?<!|[\w$.]+ ?\(|\(function|[^\s<>="'{][^\r\n<>="']*[{;][\r\n]/;

/** A line of a script or a style sheet holds no attributes, so it shows that the tag above it is still being typed. */
export const tagAboveCode: Rule = { match: pattern`${lineBreak}(?=${statement})`, role: "whitespace", next: "main" };
