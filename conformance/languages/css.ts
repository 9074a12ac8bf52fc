import { tokenize, TokenType } from "@csstools/css-tokenizer";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

function spansOf(css: string): Span[] {
  return tokenize({ css }).flatMap(([type, source, from, last]): Span[] => {
    const to = last + 1;
    if (type === TokenType.Comment) return [{ kind: "comment", from, to }];
    if (type === TokenType.String || type === TokenType.BadString) return [{ kind: "string", from, to }];
    if (type !== TokenType.URL && type !== TokenType.BadURL) return [];
    return [
      { kind: "string", from: from + /^[^(]*\(\s*/.exec(source)![0].length, to: source.endsWith(")") ? last : to },
    ];
  });
}

export const subject: Subject = {
  oracle: "@csstools/css-tokenizer",
  source: "Bootstrap, Playwright",
  samples: () =>
    read([
      ...filesUnder(dependency("bootstrap/dist/css"), /(?<!rtl|rtl\.min)\.css$/),
      ...filesUnder(dependency("playwright-core"), /\.css$/),
    ]),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "The address in an unquoted `url()` counts as a string.",
  limits: [
    "An unquoted `url(` ends with its line, and is not recognized if its name is written with escapes.",
    "A nested selector such as `grid-item:hover`, whose element is named like a common property, is coloured as a declaration.",
  ],
  delimiters: [..."\"'\\{}()[]:;,.#@& \n1", "/*", "*/", "url(", "color", "@media"],
};
