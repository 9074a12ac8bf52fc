// Fragments that C and C++ share.
import { pattern } from "../../grammar/pattern.js";

/** A backslash at the end of a line joins it to the next, before anything else is read. */
export const splice = /\\[ \t]*(?:\r\n?|\n)/;

// Compilers take `$` for a letter. Which characters beyond ASCII are letters is left to them.
const universal = /\\u[\da-fA-F]{4}|\\U[\da-fA-F]{8}/;
const nameStart = pattern`[^\0-\x7f\s]|[a-zA-Z_$]|${universal}`;
export const name = pattern`${nameStart}(?:${nameStart}|\d)*`;

/** The standard's preprocessing number, which covers every base, suffix and digit separator. */
export const number = /\.?\d(?:[eEpP][+-]|'\w|[\w.])*/;

export const encoding = /(?:u8|[uUL])?/;
export const escape = pattern`${splice}|\\${splice}*(?:[xuoN]\{[\w -]*\}?|x[\da-fA-F]*|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8}|[0-7]{1,3}|[^\r\n])?`;

const notDeclared = /(?:and|or|xor|asm|final)\W|__a(?:sm|ttr)|[A-Z][A-Z_]+\(|(?:u8|[uUL])?R?["']/;

/** What follows a type and no operand: `T a`, `T *a`, `T& a`, `(T *)`. */
export const beforeDeclarator = pattern`(?=[ \t]+(?!${notDeclared})[a-zA-Z_]|[ \t]+[*&]+[a-zA-Z_]|[*&]+ [a-zA-Z_]| ?\*+[),>])`;
