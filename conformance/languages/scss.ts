import { createRequire } from "node:module";
import { cssSpans } from "../css-tokens.js";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

type Tokenize = (input: { css: string }) => { endOfFile(): boolean; nextToken(): [string, string, number?] };
const tokenize = createRequire(import.meta.url)("postcss-scss/lib/scss-tokenize") as Tokenize;

/** postcss-scss finds comments and strings. What it leaves is CSS as far as numbers and at-keywords go. */
function spansOf(css: string): Span[] {
  const spans: Span[] = [];
  let rest = "";
  for (const tokens = tokenize({ css }); !tokens.endOfFile();) {
    const [type, text] = tokens.nextToken();
    const [from, to] = [rest.length, rest.length + text.length];
    const isText = type === "comment" || type === "string";
    rest += isText ? " ".repeat(text.length) : text;
    if (isText) spans.push({ kind: type, from, to });
    if (type !== "string") continue;
    for (const { index, 0: hole } of text.matchAll(/#\{[^}]*\}/g))
      spans.push({ kind: "unchecked", from: from + index, to: from + index + hole.length });
  }
  return [...cssSpans(rest), ...spans];
}

export const subject: Subject = {
  oracle: "postcss-scss",
  source: "Bootstrap",
  samples: () => read(filesUnder(dependency("bootstrap/scss"), /\.scss$/)),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "Interpolation within a string is unchecked. Only at-keywords must be keywords.",
  limits: [
    "Interpolation within a comment is part of the comment.",
    "The indented syntax of `.sass` files is not known.",
  ],
  delimiters: [..."\"'\\{}()[]:;,.#@&$% \n1", "/*", "*/", "//", "#{", "url(", "--a", "@mixin a", "@if"],
};
