// Jinja, with the tags and operators of Django, Nunjucks and Twig. The text around the tags is the host's.
// Only a tag's first word has the role controlKeyword, so the `if` of an expression opens no block.
import { blockComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Regex, Rule } from "../grammar/types.js";
import { grammar as html } from "./html.js";
import { openTag, printingTag } from "./parts/template-tags.js";
import { list } from "./parts/common.js";

const role = "processingInstruction";
const name = /[_\p{L}][_\p{L}\p{N}]*/u;
const number = /0[xX][\da-fA-F_]+|0[oObB][\d_]+|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?/;
const escaped = /[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]/;

const open = /\{%[-+~]?/;
const close = /[-+~]?%\}/;
const wholeTag = (words: Regex): Regex => pattern`${open}\s*${words}\s*${close}`;
const tagParts: Rule[] = [
  { match: pattern`${open}|${close}`, role },
  { match: /\w+/, role: "controlKeyword" },
  { match: /\s+/, role: "whitespace" },
];

const space: Rule = { match: /[ \t]+|\r?\n/, role: "whitespace" };
const announced = (...rules: Rule[]): Rule[] => [space, ...rules, otherwise("expression")];

const plainBlocks = list(`
  apply autoescape block blocktrans blocktranslate cache call embed filter macro raw sandbox set spaceless trans
  verbatim with`);

export const grammar: Grammar = {
  name: "jinja",
  aliases: ["jinja2", "j2", "django", "nunjucks", "njk", "twig"],
  host: html,
  editor: {
    blockComment: ["{#", "#}"],
    blocks: [
      { open: ["if"], middle: list("elif elseif else"), close: "endif" },
      { open: ["for"], middle: list("else empty"), close: "endfor" },
      ...plainBlocks.map((word) => ({ open: [word], close: `end${word}` })),
    ].map((block) => ({ ...block, role: "controlKeyword" })),
  },
  rules: [
    blockComment("{#", "#}"),
    { match: wholeTag(/comment(?:\s+"[^"\r\n]*")?/), role: "blockComment", push: "commentBlock" },
    { name: "raw", match: wholeTag(/raw/), rules: tagParts, hole: true, next: "raw" },
    { name: "verbatim", match: wholeTag(/verbatim(?: +\w+)?/), rules: tagParts, hole: true, next: "verbatim" },
    { name: "statement", match: open, role, push: "statement" },
    ...printingTag(/\{\{[-+~]?/, "expression"),
  ],
  modes: {
    raw: [{ match: wholeTag(/endraw/), rules: tagParts, hole: true, next: "main" }],
    verbatim: [{ match: wholeTag(/endverbatim(?: +\w+)?/), rules: tagParts, hole: true, next: "main" }],
    commentBlock: [
      { match: wholeTag(/endcomment/), role: "blockComment", pop: true },
      { match: /[^{\n]+\n?|[{\n]/, role: "blockComment" },
    ],

    statement: announced(
      // These forms have no end tag: an assignment, Django's `trans "text"` and Twig's `block title value`.
      { match: /set(?=[\w\s,.]*=)/, role: "definitionKeyword", next: "targets" },
      { match: /trans(?= +(?:["']|\w+[.|]))/, role: "keyword", next: "expression" },
      { match: /block(?= +\w+ +(?!scoped|required)[\w"'])/, role: "keyword", next: "blockName" },
      { words: ["for", "set"], role: "controlKeyword", next: "targets" },
      { words: ["block", "endblock"], role: "controlKeyword", next: "blockName" },
      { match: "macro", role: "controlKeyword", next: "macroName" },
      { match: "filter", role: "controlKeyword", next: "filter" },
      { name: "module", words: list("extends from import include load use"), role: "moduleKeyword", next: "imports" },
      { name: "tag", match: name, role: "controlKeyword", next: "expression" },
    ),
    imports: announced(
      { match: /"[^"\\\r\n]*"|'[^'\\\r\n]*'/, role: "string" },
      { match: /(?:import|ignore|missing|with|without|context|only)\b/, role: "moduleKeyword" },
    ),
    targets: announced(
      { words: ["in", "and"], role: "operatorKeyword", next: "expression" },
      { match: name, role: "variableName.definition" },
      { match: ",", role: "separator" },
    ),
    blockName: announced({ match: name, role: "labelName", next: "expression" }),
    macroName: announced({ match: name, role: "variableName.function.definition", next: "parameters" }),
    parameters: announced(
      { match: "(", role: "paren" },
      { match: ",", role: "separator" },
      { match: name, role: "variableName.definition" },
      { match: /=(?= *(?:[\w.]+|"[^"\\\r\n]*"|'[^'\\\r\n]*'),)/, role: "definitionOperator", next: "default" },
    ),
    default: announced(
      { include: "literals" },
      { match: name, role: "variableName" },
      { match: ",", role: "separator", next: "parameters" },
    ),
    filter: announced({ name: "filter", match: name, role: "variableName.function", next: "expression" }),
    attribute: [
      { match: pattern`${name}(?=\()`, role: "propertyName.function", next: "expression" },
      { name: "attribute", match: name, role: "propertyName", next: "expression" },
      { match: /\d+/, role: "number", next: "expression" },
      otherwise("expression"),
    ],

    literals: [
      quoted('"', { escaped, multiline: true }),
      quoted("'", { escaped, multiline: true }),
      { name: "number", match: number, role: "number" },
      { name: "bool", words: list("true false True False"), role: "bool" },
      { name: "none", words: list("none None null"), role: "null" },
    ],
    expression: [
      space,
      // Braces are counted, since `}}` may end two dictionaries.
      { match: "{", role: "brace", push: "dictionary" },
      { match: "}", role: "brace", inside: "dictionary", wins: true, pop: true },
      { match: close, inside: "dictionary", pop: true, rescan: true },
      { name: "close", match: pattern`${close}|[-~]?\}\}?`, role, pop: true },
      openTag,
      { include: "literals" },
      { name: "keyword", words: list("and or not in is if else"), role: "operatorKeyword" },
      { match: "as", role: "keyword", next: "targets" },
      {
        match:
          /import|recursive|scoped|only(?= *-?%\})|with(?:out)?(?: +context)?|ignore +missing|(?:starts|ends) with/,
        role: "keyword",
      },
      { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
      { name: "variable", match: name, role: "variableName" },
      { match: "|", role: "operator", next: "filter" },
      { match: ".", role: "derefOperator", next: "attribute" },
      { words: list("+ - * / // % **"), role: "arithmeticOperator" },
      { words: list("== != < <= > >= === !== <=>"), role: "compareOperator" },
      { match: "=", role: "definitionOperator" },
      { name: "operator", words: list("~ .. ... ? ?? ?: =>"), role: "operator" },
      { match: /[,:]/, role: "separator" },
      { match: /[()]/, role: "paren" },
      { match: /[[\]]/, role: "squareBracket" },
    ],
    dictionary: [otherwise("expression")],
  },
};
