// HTML, after the tokenizer of the WHATWG standard. A start tag's name, and a script's type, choose the mode that reads
// the attributes, and the `>` of that mode says how the element's content is read. Elements stay off the stack, except
// for `svg` and `math`, within which XML's rules apply.
import { pattern } from "../grammar/pattern.js";
import type { Action, Grammar, Regex, Rule } from "../grammar/types.js";
import { grammar as css } from "./css.js";
import { grammar as javascript } from "./javascript.js";
import { grammar as json } from "./json.js";
import { grammar as jsx } from "./jsx.js";
import { otherwise } from "./parts/common.js";
import {
  bareAmpersand,
  beforeQuotedValue,
  cdata,
  characterReference,
  codeModes,
  codeReferences,
  codeValue,
  lineBreak,
  markupComment,
  quotedValue,
  tagAboveCode,
  untilBracket,
  voidElements,
} from "./parts/markup.js";

const anyCase = pattern("i");

const space = /[ \t\r\n\f]/;
const nameEnd = /[ \t\r\n\f/>]/;
const tagName = /[^ \t\r\n\f/<>]+/;
const foreignName = /svg|math/i;

const javascriptType = /module|(?:text|application)\/(?:x-)?(?:java|ecma)script|text\/(?:javascript1\.[0-5]|jscript)/i;
const jsxType = /text\/(?:babel|jsx)/i;
const jsonType = /importmap|speculationrules|(?:text|application)\/(?:[\w.-]+\+)?json/i;

function typeAttribute(type: Regex): Regex {
  return anyCase`type(?=${space}*=${space}*(?:["']${space}*${type}${space}*["']|${type}(?:${space}|>)))`;
}

/** The attributes of a tag, and what its `>` leads to. */
function tag(content: Action): Rule[] {
  return [
    { name: "selfClosingEnd", match: "/>", inside: "foreign", role: "angleBracket", next: "main" },
    { name: "tagEnd", match: /\/?>/, role: "angleBracket", ...content },
    { include: "attributes" },
  ];
}

function endTag(name: string): Rule {
  const match = anyCase`</(?=${{ source: name, flags: "i" }}(?:${nameEnd}|$))`;
  return { name: `${name}End`, match, role: "angleBracket", next: "endTagName" };
}

const rawText: Rule = { name: "rawText", match: /[^<&\n]*\n|[^<&\n]+|[<&]/, role: "content" };

// These hold text and no markup, up to their own end tag. In the first two, character references count.
const escapableElements = ["textarea", "title"];
const textElements = [...escapableElements, "iframe", "noembed", "noframes", "xmp"];

function textElementModes(name: string): [string, Rule[]][] {
  const references = escapableElements.includes(name) ? [{ include: "references" }] : [];
  return [
    [`${name}Tag`, tag({ next: name })],
    [name, [endTag(name), ...references, rawText]],
  ];
}

// Neither a script nor a style sheet starts with a tag, so an element above one still lacks its end tag.
const aboveMarkup: Rule = {
  match: pattern`>(?=(?:</?[a-zA-Z]*)?${lineBreak}</?[a-zA-Z])`,
  role: "angleBracket",
  next: "main",
};

const innerScript = anyCase`<script${nameEnd}`;

export const grammar: Grammar = {
  name: "html",
  aliases: ["htm", "xhtml"],
  editor: {
    blockComment: ["<!--", "-->"],
    brackets: [],
    elements: {
      void: voidElements,
      endedBy: {
        li: ["li"],
        p: ["p"],
        option: ["option", "optgroup"],
        dt: ["dt", "dd"],
        dd: ["dt", "dd"],
        td: ["td", "th", "tr"],
        th: ["td", "th", "tr"],
        tr: ["tr"],
      },
    },
    wordChars: "-",
    keywords: [],
  },
  languages: [javascript, json, css, jsx],
  rules: [
    { name: "whitespace", match: /\s+/, role: "whitespace" },
    { name: "tagStart", match: /<(?=[a-zA-Z])/, role: "angleBracket", next: "tagName" },
    { name: "endTagStart", match: /<\/(?![^a-zA-Z<>\r\n])/, role: "angleBracket", next: "endTagName" },
    { name: "text", match: pattern`[^<&\s][^<&\r\n]*|<|${bareAmpersand}`, role: "content" },
    { include: "references" },
    { name: "comment", match: "<!--", role: "blockComment", push: "comment" },
    { name: "emptyComment", match: /<!---?>/, role: "blockComment" },
    { name: "doctype", match: /<!doctype/i, role: "documentMeta", push: "doctype" },
    { name: "cdata", match: "<![CDATA[", inside: "foreign", role: "meta", push: "cdata" },
    { name: "bogusComment", match: /<[!?/]/, role: "blockComment", push: "bogusComment" },
  ],
  modes: {
    references: [{ name: "reference", match: characterReference, role: "character" }],
    comment: markupComment(/--+!?>/),
    bogusComment: untilBracket("blockComment"),
    doctype: untilBracket("documentMeta"),
    cdata,

    tagName: [
      { name: "script", match: /script/i, role: "tagName", next: "scriptTag" },
      { name: "style", match: /style/i, role: "tagName", next: "styleTag" },
      { name: "foreignTitle", match: /title/i, inside: "foreign", role: "tagName", next: "tag" },
      ...[...textElements, "plaintext"].map((name) => ({
        name,
        words: [name],
        ignoreCase: true,
        role: "tagName",
        next: `${name}Tag`,
      })),
      { name: "foreign", match: foreignName, role: "tagName", next: "foreignTag" },
      { name: "tagName", match: tagName, role: "tagName", next: "tag" },
    ],
    endTagName: [
      { name: "foreignEnd", match: foreignName, inside: "foreign", role: "tagName", pop: true, next: "tag" },
      { name: "tagName", match: tagName, role: "tagName", next: "tag" },
      otherwise("tag"),
    ],
    tag: tag({ next: "main" }),
    foreignTag: [
      { name: "foreignStart", match: ">", role: "angleBracket", next: "main", push: "foreign" },
      { include: "tag" },
    ],
    foreign: [otherwise("main")],

    attributes: [
      tagAboveCode,
      { name: "tagSpace", match: pattern`${space}+`, role: "whitespace" },
      // No event has a name of under three letters, which leaves out `once` and `only`.
      { name: "handler", match: anyCase`on[a-z]{3,}${beforeQuotedValue}`, role: "attributeName", push: "handler" },
      { name: "styleAttribute", match: anyCase`style${beforeQuotedValue}`, role: "attributeName", push: "styleValue" },
      { name: "attributeName", match: /[^ \t\r\n\f/<>=]+/, role: "attributeName" },
      { name: "equals", match: "=", role: "definitionOperator", push: "value" },
      { name: "straySlash", match: "/", role: "punctuation" },
      { name: "openTag", match: "<", next: "main", rescan: true },
    ],
    value: [
      { ...tagAboveCode, pop: true },
      // A tag or another attribute on the next line is no value.
      { match: pattern`${lineBreak}(?=<[a-zA-Z/!]|[^\s"'<>=]+=["'])`, role: "whitespace", pop: true },
      { match: /<\/[a-zA-Z][^ \t\r\n\f>]*/, pop: true, rescan: true },
      { name: "tagSpace", match: pattern`${space}+`, role: "whitespace" },
      { name: "value", match: /"[^"&\n]*"|'[^'&\n]*'/, role: "attributeValue", pop: true },
      { name: "doubleQuote", match: /"[^"&\n]*/, role: "attributeValue", next: "doubleQuoted" },
      { name: "singleQuote", match: /'[^'&\n]*/, role: "attributeValue", next: "singleQuoted" },
      { name: "unquotedValue", match: /[^ \t\r\n\f>"'][^ \t\r\n\f>]*/, role: "attributeValue", pop: true },
      { name: "missingValue", match: ">", pop: true, rescan: true },
    ],
    doubleQuoted: quotedValue('"', /[^"&\n]+/),
    singleQuoted: quotedValue("'", /[^'&\n]+/),
    handler: codeValue("javascript"),
    styleValue: codeValue({ language: "css", mode: "declarations", optional: true }),
    ...codeModes(codeReferences),

    styleTag: [aboveMarkup, ...tag({ next: "style", embed: "css" })],
    style: [endTag("style")],

    scriptTag: [
      { name: "javascriptType", match: typeAttribute(pattern`${javascriptType}|(?=["'>])`), role: "attributeName" },
      { name: "jsonType", match: typeAttribute(jsonType), role: "attributeName", next: "jsonTag" },
      { name: "jsxType", match: typeAttribute(jsxType), role: "attributeName", next: "jsxTag" },
      { name: "dataType", match: anyCase`type(?=${space}*=)`, role: "attributeName", next: "dataTag" },
      { name: "hiddenScript", match: />(?=\s*<!--)/, role: "angleBracket", next: "hiddenScript", embed: "javascript" },
      aboveMarkup,
      ...tag({ next: "script", embed: "javascript" }),
    ],
    jsxTag: tag({ next: "jsx", embed: { language: "jsx", optional: true } }),
    jsx: [endTag("script")],
    jsonTag: tag({ next: "json", embed: "json" }),
    json: [endTag("script")],
    dataTag: tag({ next: "data" }),
    data: [endTag("script"), rawText],

    // Between `<!--` and `-->`, a `<script>` in a script takes the next `</script>` for itself.
    script: [
      endTag("script"),
      { name: "hiddenTag", match: pattern`<!--[^<>\r\n]*${innerScript}`, role: "content", next: "innerScript" },
    ],
    hiddenScript: [
      endTag("script"),
      { name: "innerScript", match: innerScript, role: "content", next: "innerScript" },
      { include: "hidingEnd" },
    ],
    innerScript: [
      {
        name: "innerEnd",
        match: anyCase`</script${nameEnd}`,
        role: "content",
        next: "hiddenScript",
        embed: "javascript",
      },
      { include: "hidingEnd" },
      { name: "innerText", match: /[^<\-\n]+|[^]/, role: "content" },
    ],
    hidingEnd: [{ name: "hidingEnd", match: "-->", role: "lineComment", next: "script", embed: "javascript" }],

    ...Object.fromEntries(textElements.flatMap(textElementModes)),
    plaintextTag: tag({ next: "plaintext" }),
    plaintext: [rawText],
  },
};
