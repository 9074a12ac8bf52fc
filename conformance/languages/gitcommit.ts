import { editedByGit, strippedLines } from "../git.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "git stripspace",
  source: "git, committing CodeMirror's documents",
  samples: () => editedByGit().messages,
  spans: (samples) => samples.map(({ text }) => strippedLines(text)),
  limits: [
    "The comment character is always `#`, whatever `core.commentChar` says.",
    "A line that looks like a trailer is coloured as one in any paragraph, not only in the last.",
  ],
  delimiters: [..."#+-: \n", "\n#", "\nAcked-by: ", `\n# ${"-".repeat(24)} >8 ${"-".repeat(24)}\n`, "\n@@ -1 +1 @@\n"],
};
