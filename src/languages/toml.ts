// TOML 1.0 and 1.1. In "main" a key or a table header is due, and in "value" a value. Arrays and inline tables are on
// the stack, because `[1]` at the start of a line is a header outside an array and an array inside one.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Regex, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";

const bareKey = /[\w-]+/;
const quotedKey = /"(?:[^"\\\r\n]|\\[^\r\n])*"|'[^'\r\n]*'/;
const openKey = /"(?:[^"\\\r\n]|\\[^\r\n]?)*|'[^'\r\n]*/;
const key = pattern`${bareKey}|${quotedKey}`;
const assignment = pattern`${key}(?:[ \t]*\.[ \t]*${key})*[ \t]*=`;
/** A header that no array could be taken for: its first key is a word that is not a value. */
const header = /\[\[?(?!(?:true|false|inf|nan)(?![\w-]))[a-zA-Z_][\w.-]*\]\]?[ \t]*(?![^#\r\n])/;

const digits = /\d[\d_]*/;
const decimal = pattern`[+-]?(?:${digits}(?:\.${digits})?(?:[eE][+-]?${digits})?|inf|nan)`;
const prefixed = /0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+/;
const time = /\d\d:\d\d(?::\d\d(?:\.\d+)?)?/;
const dateTime = pattern`\d{4}-\d\d-\d\d(?:[Tt ]${time}(?:[Zz]|[+-]\d\d:\d\d)?)?|${time}`;
const escape: Rule = {
  name: "escape",
  match: /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\r\n])?/,
  role: "escape",
};

const space: Rule = { name: "space", match: /[ \t]+/, role: "whitespace" };
const whitespace: Rule = { name: "whitespace", match: /[ \t\r\n\uFEFF]+/, role: "whitespace" };
const comment: Rule = { name: "comment", match: /#[^\r\n]*/, role: "lineComment" };
const lineBreak = (next: string): Rule => ({ name: "lineBreak", match: /[\r\n][ \t\r\n]*/, role: "whitespace", next });

function dottedKey(name: string, role: string): Rule[] {
  return [
    { name, match: pattern`${key}|${openKey}`, role },
    { name: "dot", match: ".", role: "derefOperator" },
  ];
}

/** A line that cannot belong to the open arrays and inline tables shows that they were left open, and ends them. */
const leftOpen = (match: Regex): Rule => ({ name: "leftOpen", match, next: "unwind", rescan: true });

// Up to two quotes before the closing three are part of the string.
function multiline(quote: string, text: RegExp): Rule[] {
  return [
    { name: "stringLine", match: pattern`${text}[\r\n]*`, role: "string" },
    { name: "innerQuotes", match: pattern`${quote}{1,2}`, role: "string" },
    { name: "multilineEnd", match: pattern`${quote}{3,5}`, role: "string", next: "value" },
  ];
}

export const grammar: Grammar = {
  name: "toml",
  editor: { lineComment: "#", brackets: ["[]", "{}"], quotes: ['"', "'", '"""', "'''"] },
  rules: [{ include: "pair" }, { name: "header", match: "[", role: "squareBracket", next: "header" }],
  modes: {
    pair: [
      whitespace,
      comment,
      ...dottedKey("key", "propertyName.definition"),
      { name: "equals", match: "=", role: "definitionOperator", next: "value" },
    ],
    header: [
      space,
      comment,
      lineBreak("main"),
      ...dottedKey("tableName", "namespace"),
      { name: "headerBracket", match: /[[\]]/, role: "squareBracket" },
    ],

    value: [
      space,
      comment,
      { ...lineBreak("arrayLine"), inside: "array" },
      { ...lineBreak("tableLine"), inside: "table" },
      lineBreak("main"),

      { name: "dateTime", match: dateTime, role: "number.special" },
      { name: "number", match: pattern`${prefixed}|${decimal}`, role: "number" },
      { name: "bool", words: ["true", "false"], role: "bool" },
      // Keeps `information` and `v2` from being coloured in part.
      { name: "bareWord", match: /[a-zA-Z_][\w-]*/ },

      { name: "string", match: /"[^"\\\r\n]*"/, role: "string" },
      { name: "stringStart", match: /"[^"\\\r\n]*/, role: "string", next: "string" },
      { name: "literalString", match: /'[^'\r\n]*'?/, role: "string" },
      { name: "multilineString", match: '"""', role: "string", next: "multilineString" },
      { name: "multilineLiteral", match: "'''", role: "string", next: "multilineLiteral" },

      { name: "array", match: "[", role: "squareBracket", next: "value", push: "array" },
      { name: "arrayEnd", match: "]", role: "squareBracket", pop: true },
      { name: "table", match: "{", role: "brace", next: "value", push: "table" },
      { name: "tableEnd", match: "}", role: "brace", pop: true },
      { name: "pairComma", match: ",", inside: "table", role: "separator", next: "table" },
      { name: "comma", match: ",", role: "separator" },
    ],

    array: [otherwise("value")],
    arrayLine: [leftOpen(pattern`${assignment}|${header}`), { include: "element" }],
    // A whole string is read here, since the search for an assignment has been through it already.
    element: [
      { name: "string", match: /"[^"\\\r\n]+"|'[^'\r\n]+'/, role: "string", next: "value" },
      otherwise("value"),
    ],
    table: [{ include: "pair" }, { name: "tableEnd", match: "}", role: "brace", pop: true }, leftOpen(/\[/)],
    // After a value and a line break, but no comma.
    tableLine: [leftOpen(pattern`\[|${assignment}`), otherwise("value")],
    unwind: [
      { name: "unwind", match: /[^]/, inside: ["array", "table"], pop: true, next: "unwind", rescan: true },
      otherwise("main"),
    ],

    string: [
      { name: "stringText", match: /[^"\\\r\n]+/, role: "string" },
      { name: "stringEnd", match: /[^"\\\r\n]*"/, role: "string", next: "value" },
      escape,
      { name: "openString", match: /[\r\n]/, next: "value", rescan: true },
    ],
    multilineString: [...multiline('"', /[^"\\\r\n]*/), escape],
    multilineLiteral: multiline("'", /[^'\r\n]*/),
  },
};
