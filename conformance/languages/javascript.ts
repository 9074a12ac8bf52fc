import { type Options, parse, tokTypes } from "acorn";
import { dependency, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const strings = [tokTypes.string, tokTypes.template, tokTypes.invalidTemplate, tokTypes.backQuote];

const contextual = /^(as|async|await|from|get|let|of|set|static|using|yield|\*)$/;

// The parser, not acorn's tokenizer alone, which only guesses what a slash means.
function spansOf(text: string, sourceType: Options["sourceType"]): Span[] {
  const spans: Span[] = [];
  let afterDot = false;
  parse(text, {
    ecmaVersion: "latest",
    sourceType,
    onComment: (_block, _text, from, to) => spans.push({ kind: "comment", from, to }),
    onToken({ type, start: from, end: to }) {
      if (type === tokTypes.regexp) spans.push({ kind: "regexp", from, to });
      else if (strings.includes(type)) spans.push({ kind: "string", from, to });
      else if (type === tokTypes.num) spans.push({ kind: "number", from, to });
      // A token does not say whether a word is a key, or a contextual keyword is one.
      else if (type.keyword && !afterDot) spans.push({ kind: "keyword", from, to, maybe: text[to] === ":" });
      else if (!afterDot && contextual.test(text.slice(from, to)))
        spans.push({ kind: "keyword", from, to, maybe: true });
      afterDot = type === tokTypes.dot || type === tokTypes.questionDot;
    },
  });
  return spans;
}

const files = [
  "@codemirror/view/dist/index.js",
  "acorn/dist/acorn.mjs",
  "prettier/index.mjs",
  "prettier/plugins/babel.js",
  "prettier/plugins/markdown.js",
  "eslint/node_modules/ajv/dist/ajv.min.js",
];

export const subject: Subject = {
  oracle: "acorn",
  source: "CodeMirror, acorn, Prettier, ajv; a third minified",
  samples: () => read(files.map(dependency), Infinity),
  spans: (samples) => samples.map(({ name, text }) => spansOf(text, name.endsWith(".min.js") ? "script" : "module")),
  limits: [
    "After `}` a slash is judged by what surrounds it, so `x = {}/a/g;` reads as a regexp.",
    "A method without a modifier is coloured as a call, and its parameters as arguments. The language `jsx` tells them apart, and is slower for it.",
    "The `x` of `x => …` is marked as declared only in a list of arguments or elements, and not within the head of `if (…)`.",
    "An assignment after a comma, as in `a = 1, b = 2`, is marked as a declaration.",
  ],
  delimiters: [..."/*`'\"\\(){}[];. \nx1𠮷", "/*", "*/", "${", "if (", "for (", "let ", "from "],
};
