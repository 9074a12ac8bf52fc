import { cssSpans } from "../css-tokens.js";
import { dependency, filesUnder, read } from "../files.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "@csstools/css-tokenizer",
  source: "Bootstrap, Playwright",
  samples: () =>
    read([
      ...filesUnder(dependency("bootstrap/dist/css"), /(?<!rtl|rtl\.min)\.css$/),
      ...filesUnder(dependency("playwright-core"), /\.css$/),
    ]),
  spans: (samples) => samples.map(({ text }) => cssSpans(text)),
  conventions: "The address in an unquoted `url()` counts as a string. Only at-keywords must be keywords.",
  limits: [
    "An unquoted `url(` ends with its line, and is not recognized if its name is written with escapes.",
    "A nested selector such as `grid-item:hover`, whose element is named like a common property, is coloured as a declaration.",
  ],
  delimiters: [..."\"'\\{}()[]:;,.#@& \n1", "/*", "*/", "url(", "color", "@media"],
};
