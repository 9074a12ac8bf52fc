import { commentText } from "../../grammar/helpers.js";
import type { Role } from "../../grammar/roles.js";
import type { Rule } from "../../grammar/types.js";

/** Words that are written with whitespace between them. */
export const list = (words: string): string[] => words.trim().split(/\s+/);

export { otherwise } from "../../grammar/helpers.js";

/** The inside of a C-style block comment. */
export const blockComment = (role: Role): Rule[] => commentText("*/", role);
