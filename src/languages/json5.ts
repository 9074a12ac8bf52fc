// JSON5 1.0: JSON with the comments, keys, strings and numbers of ECMAScript 5.
import { blockComment, lineComment, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";

const name = /(?:[\p{L}\p{Nl}$_]|\\u[\da-fA-F]{4})(?:[\p{ID_Continue}$\u200C\u200D]|\\u[\da-fA-F]{4})*/u;
const escaped = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|\r\n|[^xu]/;
// A colon on a later line does not count, so typing one recolours nothing above.
const beforeColon = /(?=[ \t]*(?:\/\*[^*\r\n]*\*\/[ \t]*)?:)/;

const key = (name: string, text: RegExp): Rule => ({
  name,
  match: pattern`${text}${beforeColon}`,
  role: "propertyName",
});

export const grammar: Grammar = {
  name: "json5",
  editor: { lineComment: "//", blockComment: ["/*", "*/"], brackets: ["[]", "{}"], wordChars: "$" },
  rules: [
    { match: /\s+/, role: "whitespace" },
    lineComment("//"),
    blockComment("/*", "*/"),

    key("key", name),
    key("quotedKey", /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/),
    quoted('"', { escaped }),
    quoted("'", { escaped }),

    {
      name: "number",
      match: /[+-]?(?:0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|Infinity|NaN)/,
      role: "number",
    },
    { name: "bool", words: ["true", "false"], role: "bool" },
    { name: "null", match: "null", role: "null" },
    // Any other name can only be a key.
    { name: "name", match: name, role: "propertyName" },

    { match: /[{}]/, role: "brace" },
    { match: /[[\]]/, role: "squareBracket" },
    { match: /[,:]/, role: "separator" },
  ],
};
