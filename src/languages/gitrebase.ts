// The todo list of `git rebase --interactive`. A line is a command and its arguments; the mode says which are due.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";

const word = /\S+/;
const rest = /\S[^\r\n]*/;

const comment: Rule = { name: "comment", match: /#[^\r\n]*/, role: "lineComment" };
const gap: Rule[] = [
  { name: "space", match: /[^\S\r\n]+/, role: "whitespace" },
  { name: "lineBreak", match: /[\r\n]\s*/, role: "whitespace", next: "main" },
];

const command = (name: string, words: string, next: string): Rule => ({
  name,
  words: words.split(" "),
  role: "keyword",
  next,
});
const option = (next: string): Rule => ({ name: "option", match: /-[Cc]/, role: "modifier", next });
const commit = (next: string): Rule => ({ name: "commit", match: word, role: "literal", next });

export const grammar: Grammar = {
  name: "gitrebase",
  aliases: ["git-rebase", "git-rebase-todo"],
  editor: {
    lineComment: "#",
    brackets: [],
    quotes: [],
    keywords: "break drop edit exec fixup label merge noop pick reset reword squash update-ref".split(" "),
  },
  rules: [
    { include: "gap" },
    comment,
    command("commitCommand", "pick p reword r edit e squash s drop d revert", "commit"),
    command("fixup", "fixup f", "fixup"),
    command("exec", "exec x", "text"),
    command("labelCommand", "label l reset t update-ref u", "labels"),
    command("merge", "merge m", "merge"),
    command("bareCommand", "break b noop", "text"),
    { name: "unknownCommand", match: pattern`(?!#)${word}`, role: "invalid", next: "text" },
  ],
  modes: {
    gap,
    commit: [{ include: "gap" }, commit("text")],
    fixup: [option("commit"), { include: "commit" }],
    merge: [option("mergeCommit"), { include: "labels" }],
    mergeCommit: [{ include: "gap" }, commit("labels")],
    labels: [
      { include: "gap" },
      comment,
      { name: "newRoot", match: "[new root]", role: "atom" },
      { name: "label", match: word, role: "labelName", next: "labels" },
    ],
    // A commit's subject or a shell command, in which `#` starts no comment of git's.
    text: [{ include: "gap" }, { name: "text", match: rest, role: "content" }],
  },
};
