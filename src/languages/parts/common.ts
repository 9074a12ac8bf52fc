import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Rule } from "../../grammar/types.js";

/** Words that are written with whitespace between them. */
export const list = (words: string): string[] => words.trim().split(/\s+/);

/** The last rule of a mode that knows only a few tokens: `mode` reads whatever else comes. */
export function otherwise(mode: string): Rule {
  return { name: "otherwise", match: /[^]/, next: mode, rescan: true };
}

const commentText = /(?:[^*\r\n]|\*+[^*/\r\n])*/;

/** The inside of a C-style block comment. A token per line keeps an edit local, however long the comment is. */
export function blockComment(role: Role): Rule[] {
  return [
    { name: "commentLine", match: pattern`${commentText}\**[\r\n]*`, role },
    { name: "commentEnd", match: pattern`${commentText}\*+/`, role, pop: true },
  ];
}
