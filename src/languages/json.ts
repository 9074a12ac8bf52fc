// JSON (RFC 8259), with the comments that configuration files often have.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { blockComment, otherwise } from "./parts/common.js";

const plainText = /[^"\\\r\n]*/;
const escapedText = /(?:[^"\\\r\n]|\\[^\r\n])*/;
const beforeColon = /(?=[ \t\r\n]*:)/;
const escapes: Rule[] = [{ name: "escape", match: /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/, role: "escape" }];

export const grammar: Grammar = {
  name: "json",
  aliases: ["jsonc", "jsonl", "ndjson"],
  editor: { lineComment: "//", blockComment: ["/*", "*/"], brackets: ["[]", "{}"], quotes: ['"'] },
  rules: [
    { name: "whitespace", match: /\s+/, role: "whitespace" },
    { name: "lineComment", match: /\/\/[^\r\n]*/, role: "lineComment" },
    { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },

    // Most strings have no escapes, and their own rules spare them the sub-rules. An open string ends with its line.
    { name: "key", match: pattern`"${plainText}"${beforeColon}`, role: "propertyName" },
    { name: "string", match: pattern`"${plainText}"?`, role: "string" },
    { name: "escapedKey", match: pattern`"${escapedText}"${beforeColon}`, role: "propertyName", rules: escapes },
    { name: "escapedString", match: pattern`"${escapedText}["\\]?`, role: "string", rules: escapes },

    { name: "number", match: /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, role: "number" },
    { name: "bool", words: ["true", "false"], role: "bool" },
    { name: "null", match: "null", role: "null" },
    // Keeps `nullable` and `v2` from being coloured in part.
    { name: "bareWord", match: /[a-zA-Z_]\w*/ },

    { name: "brace", match: /[{}]/, role: "brace" },
    { name: "squareBracket", match: /[[\]]/, role: "squareBracket" },
    { name: "comma", match: ",", role: "separator" },
    { name: "colon", match: ":", role: "separator", next: "value" },
  ],
  modes: {
    // A string after a colon is no key, so its pieces are known without reading to its end. Only while the value is
    // yet to be typed does the next key come first.
    value: [
      { name: "space", match: /\s+/, role: "whitespace" },
      { name: "nextKey", match: pattern`"${plainText}"(?=:)`, role: "propertyName", next: "main" },
      { name: "value", match: pattern`"${plainText}"`, role: "string", next: "main" },
      { name: "valueStart", match: pattern`"${plainText}`, role: "string", next: "string" },
      otherwise("main"),
    ],
    string: [
      { name: "stringEnd", match: pattern`${plainText}"`, role: "string", next: "main" },
      { name: "stringText", match: /[^"\\\r\n]+/, role: "string" },
      ...escapes,
      { name: "badEscape", match: /\\/, role: "string" },
      { name: "openString", match: /[\r\n]/, next: "main", rescan: true },
    ],
    blockComment: blockComment("blockComment"),
  },
};
