// What CSS and SCSS spell alike.
import { pattern } from "../../grammar/pattern.js";

export const escape = /\\(?:[\da-fA-F]{1,6}(?:\r\n|[ \t\r\n\f])?|[^\r\n\f])/;
export const namePart = pattern`[\w\-\u{80}-\u{10ffff}]|${escape}`;
export const name = pattern`(?:--|-?(?:[a-zA-Z_\u{80}-\u{10ffff}]|${escape}))${namePart}*`;
export const lineBreak = /[ \t\f]*[\r\n][ \t\r\n\f]*/;
