// What the components of Vue and Svelte have in common. Unlike in HTML, the letter case of a name counts, so that
// `<Textarea>` is an ordinary element, `/>` closes any element, and `lang` chooses the language of a script or a style.
import { pattern } from "../../grammar/pattern.js";
import type { Action, Grammar, Rule } from "../../grammar/types.js";
import { grammar as css } from "../css.js";
import { grammar as javascript } from "../javascript.js";
import { grammar as json } from "../json.js";
import { grammar as scss } from "../scss.js";
import { grammar as typescript } from "../typescript.js";
import { otherwise } from "./common.js";
import {
  bareAmpersand,
  beforeQuotedValue,
  characterReference,
  codeValue,
  lineBreak,
  markupComment,
  quotedValue,
  tagAboveCode,
  untilBracket,
  voidElements,
} from "./markup.js";

export const whitespace: Rule = { name: "whitespace", match: /\s+/, role: "whitespace" };
/** A value on a line of its own has quotes, so anything else there is the next attribute. */
export const missingValue: Rule = { match: pattern`${lineBreak}(?![\s"'])`, pop: true, rescan: true };
export const tagName = /[^\s/<>{]+/;

/** The attributes of a tag, and what its `>` leads to. */
export function tag(content: Action, attributes = "attributes"): Rule[] {
  return [
    { match: "/>", role: "angleBracket", next: "main" },
    { match: ">", role: "angleBracket", ...content },
    { include: attributes },
  ];
}

/** The tag of an element whose content is in another language. The mode named after the element finds its end. */
export function block(element: string, embed?: string): Rule[] {
  return tag({ next: element, embed }, "plainAttributes");
}

export function endTag(element: string): Rule {
  return { match: pattern`</(?=${element}(?![^\s>]))`, role: "angleBracket", next: "endTagName" };
}

/** An attribute `lang` or `type` with one of these values, which has the rest of its tag read in `next`. */
export function lang(values: RegExp, next: string): Rule {
  return { match: pattern`(?:lang|type)(?=\s*=\s*["']?(?:text/)?${values}["'\s>])`, role: "attributeName", next };
}

/** It lacks the modes of `codeModes`, and the mode "expressions" for what `{` may start in text. */
export const component: Grammar = {
  editor: {
    blockComment: ["<!--", "-->"],
    brackets: ["{}"],
    elements: { void: voidElements },
    wordChars: "-",
    keywords: [],
  },
  languages: [javascript, typescript, json, css, scss],
  rules: [
    whitespace,
    { name: "tagStart", match: /<(?=[a-zA-Z])/, role: "angleBracket", next: "tagName" },
    { name: "endTagStart", match: "</", role: "angleBracket", next: "endTagName" },
    { name: "comment", match: "<!--", role: "blockComment", push: "comment" },
    { match: /<!doctype/i, role: "documentMeta", push: "doctype" },
    { include: "text" },
  ],
  modes: {
    text: [
      { include: "expressions" },
      { name: "text", match: pattern`[^<&{\s][^<&{\r\n]*|<|${bareAmpersand}`, role: "content" },
      { include: "references" },
    ],
    references: [{ name: "reference", match: characterReference, role: "character" }],
    comment: markupComment(/--+>/),
    doctype: untilBracket("documentMeta"),

    tagName: [
      { name: "script", match: "script", role: "tagName", next: "scriptTag" },
      { name: "style", match: "style", role: "tagName", next: "styleTag" },
      { match: "textarea", role: "tagName", next: "textareaTag" },
      { name: "tagName", match: tagName, role: "tagName", next: "tag" },
    ],
    endTagName: [{ name: "endTagName", match: tagName, role: "tagName", next: "endTag" }, otherwise("endTag")],
    endTag: [whitespace, { match: ">", role: "angleBracket", next: "main" }, otherwise("main")],
    tag: tag({ next: "main" }),
    textareaTag: tag({ next: "textarea" }),
    textarea: [whitespace, endTag("textarea"), { include: "text" }],

    attributes: [
      { name: "styleAttribute", match: pattern`style${beforeQuotedValue}`, role: "attributeName", push: "styleValue" },
      { include: "plainAttributes" },
    ],
    plainAttributes: [
      tagAboveCode,
      whitespace,
      { name: "attributeName", match: /[^\s/<>={]+/, role: "attributeName" },
      { match: "=", role: "definitionOperator", push: "value" },
      { match: "<", next: "main", rescan: true },
    ],
    value: [
      missingValue,
      whitespace,
      { match: /"[^"&\n]*"|'[^'&\n]*'|[^\s>"'](?:[^\s>/]|\/(?!>))*/, role: "attributeValue", pop: true },
      { match: /"[^"&\n]*/, role: "attributeValue", next: "doubleQuoted" },
      { match: /'[^'&\n]*/, role: "attributeValue", next: "singleQuoted" },
      { match: ">", pop: true, rescan: true },
    ],
    doubleQuoted: quotedValue('"', /[^"&\n]+/),
    singleQuoted: quotedValue("'", /[^'&\n]+/),
    styleValue: codeValue({ language: "css", mode: "declarations" }),

    scriptTag: [
      lang(/ts|typescript/, "typescriptTag"),
      lang(/(?:application\/(?:ld\+)?)?json/, "jsonTag"),
      ...block("script", "javascript"),
    ],
    typescriptTag: block("script", "typescript"),
    jsonTag: block("script", "json"),
    // Of the shipped languages, SCSS is the nearest to the other preprocessors too.
    styleTag: [lang(/s[ac]ss|less|styl(?:us)?/, "scssTag"), ...block("style", "css")],
    scssTag: block("style", "scss"),
    script: [endTag("script")],
    style: [endTag("style")],
  },
};
