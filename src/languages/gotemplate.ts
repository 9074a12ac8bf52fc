// Go's text/template and html/template, as Helm and Hugo use them. The text around the actions is the host's.
import { blockComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { grammar as html } from "./html.js";
import { openTag, printingTag } from "./parts/template-tags.js";
import { list } from "./parts/common.js";

const role = "processingInstruction";
const name = /[_\p{L}][_\p{L}\p{Nd}]*/u;
const variable = /\$[_\p{L}\p{Nd}]*/u;
const escaped = /[0-7]{3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n]/;

const decimal = /(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?[\d_]+)?/;
const prefixed = /0[xX][\da-fA-F_.]+(?:[pP][+-]?[\d_]+)?|0[oObB][\d_]+/;

// A minus trims only with a space beside it: `{{-3}}` prints a number.
const open = /\{\{(?:-(?=\s))?/;
const openers = list("if range with define block");
const control = [...openers, ...list("else end break continue")];
const silent = pattern`\s*(?:${control}\b|/\*|${variable}[ \t]*:?=)`;

const space: Rule = { match: /[ \t]+|\r?\n/, role: "whitespace" };

export const grammar: Grammar = {
  name: "gotemplate",
  aliases: ["gotmpl", "go-template", "go-html-template", "gohtml"],
  host: html,
  editor: {
    blockComment: ["{{/*", "*/}}"],
    quotes: ['"', "'", "`"],
    wordChars: "$",
    blocks: [{ open: openers, middle: ["else"], close: "end", role: "controlKeyword" }],
  },
  rules: [
    { name: "statement", match: pattern`${open}(?=${silent})`, role, push: "action" },
    ...printingTag(open, "action"),
  ],
  modes: {
    action: [
      space,
      { name: "close", match: /-?\}\}?/, role, pop: true },
      openTag,
      blockComment("/*", "*/"),
      quoted('"', { escaped }),
      quoted("'", { escaped, role: "character" }),
      quoted("`", { escape: false, multiline: true }),
      { match: "else", role: "controlKeyword", next: "afterElse" },
      { name: "control", words: control.filter((word) => word !== "else"), role: "controlKeyword" },
      { name: "template", match: "template", role: "moduleKeyword" },
      { name: "bool", words: ["true", "false"], role: "bool" },
      { name: "nil", match: "nil", role: "null" },
      { name: "function", match: name, role: "variableName.function" },
      { match: pattern`${variable}(?=[ \t]*(?:,[ \t]*${variable}[ \t]*)?:=)`, role: "variableName.definition" },
      { name: "variable", match: variable, role: "variableName" },
      { name: "field", match: pattern`\.${name}`, role: "propertyName" },
      { name: "dot", match: ".", role: "variableName.special" },
      { name: "number", match: pattern`[+-]?(?:${prefixed}|${decimal})i?`, role: "number" },
      { words: [":=", "="], role: "definitionOperator" },
      { match: "|", role: "operator" },
      { match: ",", role: "separator" },
      { match: /[()]/, role: "paren" },
    ],
    // `else if` shares the `end` of its `if`, so this word has a role that opens no block.
    afterElse: [space, { match: /(?:if|with)\b/, role: "keyword", next: "action" }, otherwise("action")],
  },
};
