// A commit message as git hands it to an editor: a subject, a body with trailers, comments, and under
// `git commit --verbose` a diff below the scissors line.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { grammar as diff } from "./diff.js";

const rest = /[^\r\n]*/;

// Any word before a colon could be a trailer, but `Note:` is usually prose. So it takes a hyphen, or a known word.
const trailerWords = ["BREAKING CHANGE", "Bug", "Cc", "Closes", "Fixes", "Link", "Refs", "Resolves"];
const trailer = pattern("i")`(?:[a-z]+(?:-[a-z\d]+)+|${trailerWords}):[ \t]${rest}`;

// Git takes a line for a comment only if `#` is its very first character, so every token here runs to the line's end.
const trivia: Rule[] = [
  { name: "lineBreak", match: /[\r\n]+|^\uFEFF/, role: "whitespace" },
  { name: "blankLine", match: /[ \t]+/, role: "whitespace" },
  { name: "scissors", match: /# -{24} >8 -{24}/, role: "lineComment", next: "belowScissors" },
  { name: "comment", match: pattern`#${rest}`, role: "lineComment" },
];

const text = pattern`[^\r\n\uFEFF]${rest}`;

export const grammar: Grammar = {
  name: "gitcommit",
  aliases: ["git-commit"],
  editor: { lineComment: "#", brackets: [], quotes: [], keywords: [], offside: "loose", fold: [] },
  languages: [diff],
  rules: [{ include: "trivia" }, { name: "subject", match: text, role: "heading", next: "body" }],
  modes: {
    trivia,
    body: [
      { include: "trivia" },
      {
        name: "trailer",
        match: trailer,
        role: "content",
        rules: [
          { name: "trailerKey", match: /^[^:]+/, role: "propertyName" },
          { name: "trailerColon", match: ":", role: "separator", next: "trailerValue" },
        ],
      },
      { name: "text", match: text, role: "content" },
    ],
    trailerValue: [{ name: "trailerValue", match: rest }],

    belowScissors: [{ include: "trivia" }, { name: "diff", match: /[^]/, rescan: true, embed: "diff", next: "end" }],
    // Nothing ends the diff.
    end: [],
  },
};
