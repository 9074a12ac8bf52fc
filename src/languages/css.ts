// CSS (Syntax Level 3, with nesting). The mode says which part of a statement this is: its start, a selector, a value
// or the prelude of an at-rule. Any block may hold both declarations and rules, so braces stay off the stack.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, list, otherwise } from "./parts/common.js";
import { escape, lineBreak, name, namePart } from "./parts/css.js";

const customName = pattern`--${namePart}*`;
const number = /[+-]?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/;

// Only what follows tells `color:red;` from `a:hover {`. The commonest properties are spared that lookahead.
const beforeValue = /(?=[ \t]*:(?:(?!\S)|[^;{}[]*[;}]))/;
const beforeLastValue = /(?=[ \t]*:[^;{}]*$)/;
const propertyFamilies = list(
  "- align- animation background border bottom box- color content cursor display flex float font- gap grid- height " +
    "justify- left line- margin max- min- opacity outline overflow padding position right text- top trans " +
    "vertical- white- width z-",
);

// A statement that is still being typed has no end, so a line break ends it if the next line looks like a new one.
const endBefore = (start: RegExp): Rule => ({
  match: pattern`${lineBreak}(?=${start})`,
  role: "whitespace",
  next: "main",
});

const trivia: Rule[] = [
  { name: "whitespace", match: /[ \t\r\n\f\ufeff]+/, role: "whitespace" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
];

const common: Rule[] = [
  { include: "trivia" },
  // A string without escapes is one token. Any other goes on in a mode of its own.
  { name: "string", match: /"[^"\\\r\n\f]*"|'[^'\\\r\n\f]*'/, role: "string" },
  { name: "doubleQuote", match: /"[^"\\\r\n\f]*/, role: "string", push: "doubleQuoted" },
  { name: "singleQuote", match: /'[^'\\\r\n\f]*/, role: "string", push: "singleQuoted" },
  { name: "url", match: /url(?=\()/i, role: "operatorKeyword", push: "url" },
  { name: "number", match: number, role: "number", push: "unit" },

  { name: "brace", match: "{", role: "brace", next: "declarations" },
  { name: "braceEnd", match: "}", role: "brace", next: "main" },
  { name: "semicolon", match: ";", role: "separator", next: "declarations" },
  { name: "comma", match: ",", role: "separator" },
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "squareBracket", match: /[[\]]/, role: "squareBracket" },
];

const selector: Rule[] = [
  { match: lineBreak, role: "whitespace", next: "main" },
  { name: "attribute", match: "[", role: "squareBracket", next: "attribute" },
  { include: "common" },
  { name: "tag", match: name, role: "tagName" },
  { name: "classDot", match: ".", role: "derefOperator", next: "className" },
  { name: "id", match: pattern`#${namePart}*`, role: "labelName" },
  { name: "pseudoColon", match: /::?/, role: "punctuation", next: "pseudoName" },
  { name: "anyElement", match: /[*&]/, role: "definitionOperator" },
  { name: "combinator", match: /[>+~]|\|\|?/, role: "logicOperator" },
];

const value: Rule[] = [
  endBefore(/[&@]|\.[a-zA-Z_-]|[\w:[*][^;{}"'()#/]*\{/),
  { include: "common" },
  { match: pattern`${customName}(?=:)`, role: "variableName" },
  // Within a value, this is a media feature, or the next property after a semicolon that is yet to be typed.
  { name: "feature", match: pattern`${name}(?=:)`, role: "propertyName" },
  { name: "function", match: pattern`${name}(?=\()`, role: "operatorKeyword" },
  { name: "variable", match: customName, role: "variableName" },
  { name: "unicodeRange", match: /u\+[\da-f?]{1,6}(?:-[\da-f]{1,6})?/i, role: "number" },
  { name: "valueName", match: name, role: "atom" },
  { name: "color", match: pattern`#${namePart}*`, role: "color" },
  { name: "important", match: /![ \t]*[a-zA-Z]*/, role: "modifier" },
  { name: "arithmetic", match: /[-+*/]/, role: "arithmeticOperator" },
  { name: "compare", match: /[<>]=?|=/, role: "compareOperator" },
  { name: "punctuation", match: /[:.]/, role: "punctuation" },
];

function quoted(quote: string, text: RegExp): Rule[] {
  return [
    { name: "stringText", match: text, role: "string" },
    { name: "stringEnd", match: pattern`${text}?${quote}`, role: "string", pop: true },
    { name: "escape", match: pattern`${escape}|\\(?:\r\n|[\r\n\f])?`, role: "escape" },
    { name: "openString", match: /[\r\n\f]/, pop: true, rescan: true },
  ];
}

const leave: Rule = { name: "leave", match: /[^]/, pop: true, rescan: true };

export const grammar: Grammar = {
  name: "css",
  editor: {
    blockComment: ["/*", "*/"],
    wordChars: "-",
    keywords: [],
    continueAfter: list(": > + ~ - * /"),
    listAfter: [":"],
  },
  renamed: { modes: { declaration: "declarations" } },
  rules: [
    { include: "trivia" },
    { name: "htmlCommentMark", words: list("<!-- -->"), role: "meta" },
    { name: "keyframes", match: /@(?:-[a-z]+-)?keyframes/i, role: "definitionKeyword", next: "keyframesName" },
    { name: "selectorRule", match: /@(?:scope|page|nest)/i, role: "definitionKeyword", next: "selector" },
    { name: "atKeyword", match: pattern`@${namePart}*`, role: "definitionKeyword", next: "prelude" },
    { name: "customProperty", match: customName, role: "variableName", next: "value" },
    { name: "property", match: pattern`${name}${beforeValue}`, role: "propertyName", next: "value" },
    { name: "keyframe", words: list("from to"), ignoreCase: true, role: "keyword", next: "selector" },
    { name: "firstTag", match: name, role: "tagName", next: "selector" },
    otherwise("selector"),
  ],
  modes: {
    trivia,
    common,
    selector,
    value,

    // The start of a statement after `{` or `;`, and of a `style` attribute.
    declarations: [
      { include: "trivia" },
      { name: "customProperty", match: customName, role: "variableName", next: "value" },
      { name: "commonProperty", match: pattern`${propertyFamilies}[a-z-]*(?=:)`, role: "propertyName", next: "value" },
      { match: pattern`${name}${beforeLastValue}`, role: "propertyName", next: "value" },
      { name: "otherName", match: name, next: "main", rescan: true },
      otherwise("main"),
    ],

    className: [{ name: "className", match: name, role: "className", next: "selector" }, otherwise("selector")],
    pseudoName: [
      { name: "pseudoName", match: name, role: "className.constant", next: "selector" },
      otherwise("selector"),
    ],
    attribute: [
      { include: "trivia" },
      { name: "attributeName", match: name, role: "attributeName" },
      { name: "namespaceBar", match: /\*?\|/, role: "punctuation" },
      { name: "attributeMatch", match: /[~|^$*]?=/, role: "compareOperator", next: "attributeValue" },
      otherwise("selector"),
    ],
    attributeValue: [
      { name: "attributeEnd", match: "]", role: "squareBracket", next: "selector" },
      { include: "common" },
      { name: "attributeWord", match: name, role: "atom" },
      otherwise("selector"),
    ],

    prelude: [
      endBefore(/[&@:[]|[.#][a-zA-Z_-]/),
      { match: lineBreak, role: "whitespace" },
      { name: "queryOperator", words: list("and not only or"), ignoreCase: true, role: "operatorKeyword" },
      { name: "ruleBlock", match: "{", role: "brace", next: "main" },
      { include: "value" },
    ],
    keyframesName: [
      { include: "trivia" },
      { name: "keyframesName", match: name, role: "labelName", next: "prelude" },
      otherwise("prelude"),
    ],
    unit: [{ name: "unit", match: pattern`%|${name}`, role: "unit", pop: true }, leave],

    // Without quotes, an address holds neither comments nor strings. An open one ends with its line.
    url: [{ name: "urlParen", match: "(", role: "paren", next: "urlStart" }],
    urlStart: [
      { name: "urlSpace", match: /[ \t\r\n\f]+/, role: "whitespace" },
      { name: "quotedUrl", match: /["')]/, pop: true, rescan: true },
      otherwise("bareUrl"),
    ],
    bareUrl: [
      { name: "urlText", match: /[^)\\\r\n\f]+/, role: "string" },
      { name: "escape", match: escape, role: "escape" },
      leave,
    ],

    doubleQuoted: quoted('"', /[^"\\\r\n\f]+/),
    singleQuoted: quoted("'", /[^'\\\r\n\f]+/),
    blockComment: blockComment("blockComment"),
  },
};
