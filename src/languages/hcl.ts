// The native syntax of HCL 2, as in Terraform, Packer and Nomad. It reserves no words, so what follows a name decides
// what it is.
import { blockComment, lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";

const name = /[\p{ID_Start}_][\p{ID_Continue}-]*/u;
/** In an expression, no name is followed by a brace, a string or a name other than these two. */
const beforeLabel = /(?=[ \t]*[{"]|[ \t]+(?!i[nf](?![\w-]))[a-zA-Z_])/;

/** Both kinds of hole enter the mode that `quoted` makes for its interpolation. */
const hole = (match: RegExp): Rule => ({ match, role: "brace.special", push: "string${" });
const templateMarks: Rule[] = [{ match: /\$\$\{|%%\{/, role: "escape" }, hole(/%\{/)];

export const grammar: Grammar = {
  name: "hcl",
  aliases: ["terraform", "tf", "tfvars", "opentofu"],
  editor: { lineComment: "#", blockComment: ["/*", "*/"], quotes: ['"'], wordChars: "-" },
  rules: [
    { match: /\s+/, role: "whitespace" },
    lineComment("#"),
    lineComment("//"),
    blockComment("/*", "*/"),

    quoted('"', {
      name: "string",
      escaped: /[nrt"\\]|u[\da-fA-F]{4}|U[\da-fA-F]{8}/,
      interpolation: { open: "${", close: "}" },
      special: "%",
      rules: templateMarks,
    }),
    { name: "heredoc", match: [/<<-?/, { capture: name }, /\r?\n/], role: "string.special", push: "heredoc" },
    { name: "number", match: /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, role: "number" },

    { name: "attribute", match: pattern`${name}(?=[ \t]*=(?![=>]))`, role: "propertyName.definition" },
    { name: "control", words: list("for in if else endif endfor"), role: "controlKeyword" },
    { name: "bool", words: ["true", "false"], role: "bool" },
    { name: "null", match: "null", role: "null" },
    { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
    { name: "namespace", match: pattern`${name}(?=::)`, role: "namespace" },
    { name: "block", match: pattern`${name}${beforeLabel}`, role: "typeName" },
    { name: "name", match: name, role: "variableName" },

    { match: ".", role: "derefOperator", next: "member" },
    { match: "=", role: "definitionOperator" },
    { words: list("== != < <= > >="), role: "compareOperator" },
    { words: list("&& || !"), role: "logicOperator" },
    { match: /[-+*/%]/, role: "arithmeticOperator" },
    { words: list("? : :: => ... ~"), role: "operator" },
    { match: ",", role: "separator" },
    { match: /[()]/, role: "paren" },
    { match: /[[\]]/, role: "squareBracket" },
    { match: /[{}]/, role: "brace" },
  ],
  modes: {
    member: [
      { name: "member", match: name, role: "propertyName", next: "main" },
      { match: /\d+/, role: "number", next: "main" },
      otherwise("main"),
    ],
    // At the start of a line. The marker may be indented after `<<` as well as after `<<-`.
    heredoc: [
      { match: [/[ \t]*/, { captured: "text" }, /(?=[ \t]*(?:\r?\n|$))/], role: "string.special", pop: true },
      otherwise("heredocLine"),
    ],
    heredocLine: [
      ...templateMarks,
      hole(/\$\{/),
      { match: /[^$%\n]*\n/, role: "string", next: "heredoc" },
      { match: /[^$%\n]+|[$%]/, role: "string" },
    ],
  },
};
