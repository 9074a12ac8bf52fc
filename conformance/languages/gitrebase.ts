import { editedByGit, strippedLines } from "../git.js";
import type { Span, Subject } from "../types.js";

function remarks(text: string): Span[] {
  return [...text.matchAll(/^((?:merge|reset) [^#\n]*)#.*/gm)].map(({ 0: line, 1: command, index }) => ({
    kind: "unchecked",
    from: index + command.length,
    to: index + line.length,
  }));
}

export const subject: Subject = {
  oracle: "git stripspace",
  source: "git, rebasing a small history",
  samples: () => editedByGit().todos,
  spans: (samples) => samples.map(({ text }) => [...strippedLines(text), ...remarks(text)]),
  conventions:
    "The `# subject` after `merge` and `reset` is a comment here, and unchecked: the oracle knows only whole lines.",
  limits: [
    "The comment character is always `#`, whatever `core.commentChar` says.",
    "The command after `exec` is plain text.",
  ],
  delimiters: [..."# \n", "\npick ", "\nmerge ", "\nexec ", "-C "],
};
