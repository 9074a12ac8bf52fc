// Finds the later names of `int a = f(1, 2), b[2], c;`, in languages in the manner of C. An initializer is on the stack
// only up to the end of its line, and parentheses within it up to a brace or a semicolon.
import type { Rule } from "../../grammar/types.js";
import { otherwise } from "./common.js";

/** Rules to put first in the mode of code. Parentheses are also counted directly within the pushes of `counted`. */
export const initializers = (counted: readonly string[] = []): Rule[] => [
  { match: ",", inside: "initializer", role: "separator", pop: true, next: "declared" },
  { match: /[;{})]|[^\S\r\n]*[\r\n]\s*/, inside: "initializer", pop: true, rescan: true },
  { match: "(", inside: ["initializer", "parens", ...counted], role: "paren", push: "parens" },
  { match: ")", inside: "parens", role: "paren", pop: true },
  { match: /[;{}]/, inside: "parens", pop: true, rescan: true },
];

/** `declarator` follows a declared name. The grammar's mode `declared` reads one. */
export const declaratorModes = (code: string): Record<string, Rule[]> => ({
  declarator: [
    { match: /[ \t]+/, role: "whitespace" },
    { match: ",", role: "separator", next: "declared" },
    { match: /=(?!=)/, role: "definitionOperator", next: code, push: "initializer" },
    { match: "[", role: "squareBracket", next: code, push: "initializer" },
    otherwise(code),
  ],
  initializer: [otherwise(code)],
  parens: [otherwise(code)],
});
