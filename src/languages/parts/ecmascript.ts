// The lexical grammar of ECMAScript (ECMA-262, clause 12), as fragments.
import { pattern } from "../../grammar/pattern.js";

export const list = (words: string): string[] => words.split(" ");

/** The open pushes that a `)` ends, and those within which braces are counted. */
export const heads = ["parens", "loop"];
export const counted = [...heads, "hole", "braces"];

/** The pushes within which a comma announces a declared name, and all within which braces must find their partners. */
export const bindings = ["parameters", "objectPattern", "arrayPattern"];
export const paired = [...counted, ...bindings, "brackets"];

const unicodeEscape = /\\u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})/;
export const escape = pattern`${unicodeEscape}|\\(?:x[\da-fA-F]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])?`;

export const nameStart = /[$_\p{ID_Start}]/u;
export const namePart = /[$\p{ID_Continue}\u200c-\u200d]/u;
export const name = pattern`(?:${nameStart}|${unicodeEscape})(?:${namePart}|${unicodeEscape})*`;

/** A name as lookaheads see it, which keeps their tables small. */
export const word = /[\w$\P{ASCII}]+/u;

export const beforeName = pattern`(?=[ \t]+${nameStart})`;
export const beforeMember = pattern`(?=[ \t]+${nameStart}|[ \t]*[#*[{"'])`;

const digits = /\d(?:_?\d)*/;
const exponent = pattern`[eE][+-]?${digits}`;
const decimal = pattern`(?:${digits}(?:\.${digits}?)?|\.${digits})${exponent}?`;
const prefixed = /0(?:[xX][\da-fA-F](?:_?[\da-fA-F])*|[oO][0-7](?:_?[0-7])*|[bB][01](?:_?[01])*)/;
export const number = pattern`${prefixed}n?|${digits}n|${decimal}`;

// Where a regexp ends does not depend on its flags: classes do not nest here, even under flag v.
const regexpClass = /\[(?:[^\]\\\r\n\u2028\u2029]|\\.?)*\]?/;
const regexpCharacter = /[^/[\\\r\n\u2028\u2029]|\\.?/;

/** A regexp literal, which ends with its line if nothing closes it. */
export const regexp = pattern`/(?![*/])(?:${regexpCharacter}|${regexpClass})*(?:/[a-zA-Z]*)?`;

/** A regexp literal that is complete and has valid flags. */
export const closedRegexp = /\/(?!\*)(?:[^/[\\\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/[dgimsuvy]*/;
