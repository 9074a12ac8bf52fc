// INI files, `.env` files and Java's `.properties`. They share no specification, so where they differ this takes the
// reading that real files most often mean. A quote opens a string only at the start of a value.
import { lineComment, otherwise, quoted } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";

const word = /(?:[^\s=:\\]|\\.)+/;
const firstWord = pattern`(?![#;![])${word}`;
/** Without what marks an indented line as more of a value: `a>=1`, `a==1` or `https://a`. */
const indentedKey = /[^\s=:<>]+(?:[ \t]+[^\s=:<>]+)*[ \t]*(?:=(?!=)|:\s)/;
const valueEnd = /(?=[ \t]*(?:[\r\n]|$)|[ \t]+[#;])/;
const escaped = /u[\da-fA-F]{4}|\r\n|[^u]/;

const blank: Rule = { match: /[ \t]+/, role: "whitespace" };
const lineEnd: Rule = { match: /[\r\n]+/, role: "whitespace", next: "main" };
const variable: Rule = {
  name: "variable",
  match: /\$\{[^\s{}"]+\}|\$[A-Z_][A-Z\d_]*|%\([\w.-]+\)s/,
  role: "variableName",
};

export const grammar: Grammar = {
  name: "ini",
  aliases: ["cfg", "dosini", "dotenv", "editorconfig", "env", "gitconfig", "properties", "systemd"],
  editor: { lineComment: "#", brackets: ["[]", "{}"], quotes: ['"'], keywords: [], fold: ["headings"] },
  rules: [
    { match: /[\r\n\uFEFF]+/, role: "whitespace" },
    { match: /[ \t\f]+/, role: "whitespace", next: "indented" },
    { name: "include", match: /!include(?:dir)?(?= )/, role: "moduleKeyword", wins: true, next: "value" },
    lineComment(/[#;!]/, { name: "comment" }),
    { name: "section", match: /\[(?:[^[\]\r\n]|\[[^[\]\r\n]*\]?)*\]?/, role: "heading", next: "text" },
    { name: "export", match: /export(?=[ \t]+\w)/, role: "keyword", wins: true },
    // With no `=` or `:` on the line, a blank ends the key.
    {
      name: "key",
      match: pattern`${firstWord}(?:(?:[ \t]+(?![#;])${word})+(?=[ \t]*(?:=|:(?!//))))?`,
      role: "propertyName.definition",
      next: "separator",
    },
    otherwise("separator"),
  ],
  modes: {
    indented: [
      { match: pattern`(?=[#;![]|${indentedKey}|[\w.-]+(?:[\r\n]|$))[^]`, rescan: true, next: "main" },
      otherwise("text"),
    ],
    separator: [blank, { match: /[=:]/, role: "definitionOperator", next: "value" }, otherwise("value")],
    value: [
      blank,
      // `#fff` is a value.
      { name: "commentForValue", match: /(?<=[ \t])[#;](?:[ \t][^\r\n]*|(?![^\r\n]))/, role: "lineComment" },
      { name: "number", match: pattern`[+-]?(?:0x[\da-fA-F]+|\d+(?:\.\d+)?)${valueEnd}`, role: "number", next: "text" },
      { name: "bool", match: pattern("i")`(?:true|false|yes|no|on|off)${valueEnd}`, role: "bool", next: "text" },
      // Its backslashes escape nothing, not even the line's end.
      {
        name: "windowsPath",
        match: /[A-Za-z]:\\(?!\\)\S*(?: +[^\s#;]\S*)*|"[A-Za-z]:\\(?!\\)[^"\r\n]*"/,
        role: "string",
        next: "text",
      },
      // A string goes on over lines only if its closing quote ends a value.
      quoted('"', {
        name: "longString",
        prefix: pattern`(?="(?:[^"\\\r\n]|\\.)*[\r\n](?:[^"\\]|\\[^])*(?<!=)"${valueEnd})`,
        multiline: true,
        wins: true,
        escaped,
        special: "$",
        rules: [variable],
        next: "text",
      }),
      quoted("'", {
        name: "longLiteral",
        prefix: pattern`(?='[^'\r\n]*[\r\n][^']*(?<!=)'${valueEnd})`,
        multiline: true,
        wins: true,
        escape: false,
        next: "text",
      }),
      quoted('"', { escaped, special: "$", rules: [variable], next: "text" }),
      { name: "literal", match: /'[^'\r\n]*'/, role: "string", next: "text" },
      otherwise("text"),
    ],
    text: [
      lineEnd,
      { match: /[ \t]+(?=;|#(?!\d))/, role: "whitespace", next: "comment" },
      { ...blank, role: "string" },
      variable,
      { name: "continuation", match: /\\\r?\n/, role: "escape" },
      { name: "escape", match: /\\(?:u[\da-fA-F]{4}|[^\w\r\n]|[fnrt])/, role: "escape" },
      { name: "text", match: /(?:[^ \t\r\n\\$%"]|[ \t](?=[^\s#;]))+|"[^"\r\n\\$]*"|[\\$%"]/, role: "string" },
    ],
    comment: [{ name: "comment", match: /[^\r\n]+/, role: "lineComment", next: "main" }],
  },
};
