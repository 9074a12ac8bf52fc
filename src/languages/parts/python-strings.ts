// Python's string literals: every kind of prefix with every kind of quote.
import { pattern } from "../../grammar/pattern.js";
import type { Rule } from "../../grammar/types.js";
import { contents, type Delimited, opening } from "./delimited.js";

const byteEscape = /\\(?:[\\'"abfnrtv]|[0-7]{1,3}|x[\da-fA-F]{2}|\r\n?|\n)/;
export const escape = pattern`${byteEscape}|\\(?:u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[\w -]+\})`;

const kinds = [
  { kind: "String", prefix: /[uU]?/, escapes: escape },
  { kind: "Bytes", prefix: /[bB]/, escapes: byteEscape },
  { kind: "RawString", prefix: /r|rb|br/i },
  { kind: "Format", prefix: /[ft]/i, escapes: escape, fields: true },
  { kind: "RawFormat", prefix: /r[ft]|[ft]r/i, fields: true },
];
const quotes = { double: '"', single: "'", longDouble: '"""', longSingle: "'''" };

/** The rules that start a string, and the modes that they enter: "doubleString", "longSingleRawFormat" and so on. */
export const strings: Rule[] = [];
export const stringModes: Record<string, Rule[]> = {};

for (const { kind, prefix, escapes, fields } of kinds) {
  for (const [style, quote] of Object.entries(quotes)) {
    const multiline = quote.length > 1;
    const role = fields ? "string.special" : "string";
    const special = fields ? "{}" : "";
    const name = style + kind;
    const string: Delimited = { name, prefix, quote, role, special, multiline, next: "line", unclosed: "abandon" };

    // Even in a raw string a backslash keeps a quote or a line end from closing it. It has no hold on a brace.
    const inner: Rule[] = escapes
      ? [
          { name: "escape", match: escapes, role: "escape" },
          { name: "backslash", match: "\\", role },
        ]
      : [{ name: "backslash", match: /\\(?:[\\'"\n]|\r\n?)?/, role }];
    if (fields) {
      inner.push(
        { name: "doubledBrace", words: ["{{", "}}"], role: "escape" },
        { name: "strayBrace", match: "}", role },
        { name: "field", match: "{", role: "brace.special", push: multiline ? "longField" : "field" },
      );
    }
    strings.push(...opening(string));
    stringModes[name] = contents(string, inner);
  }
}
