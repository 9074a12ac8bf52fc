// What HTML, XML and Markdown have in common.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Rule } from "../../grammar/types.js";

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
