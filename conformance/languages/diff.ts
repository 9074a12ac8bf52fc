import parse from "parse-diff";
import { debianFiles, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const KINDS = { add: "string", del: "comment", normal: "code" } as const;

// parse-diff counts lines against each hunk's header. It gives their text but no offsets, so they are found in order.
function spansOf(text: string): Span[] {
  const spans: Span[] = [];
  let to = 0;
  for (const { content: header, changes } of parse(text).flatMap(({ chunks }) => chunks)) {
    to = text.indexOf(header, to) + header.length;
    for (const { type, content } of changes) {
      const from = text.indexOf(`\n${content}`, to) + 1;
      to = from + content.length;
      if (!content.startsWith("\\")) spans.push({ kind: KINDS[type], from, to });
    }
  }
  return spans;
}

export const subject: Subject = {
  oracle: "parse-diff",
  source: "Debian's patches to glibc",
  debian: { files: ["glibc-source"] },
  samples: () => read(debianFiles("glibc-source", /\.(?:patch|diff)$/)),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  classOf: (role) => (role === "inserted" ? "string" : role === "deleted" ? "comment" : undefined),
  conventions: "Inserted and deleted lines are compared, in unified diffs: the oracle reads no other kind.",
  limits: [
    "Lines are not counted against a hunk's header, so a line that starts with `+` or `-` just after a hunk counts as part of it.",
    "So does one in a description before the first file, unless that begins with a mail or `git log` header.",
    "Word diffs, and combined diffs of more than four parents, are read as ordinary lines.",
  ],
  delimiters: [
    ..."+-!<>\\ \n",
    "\n--- a\n",
    "+++ b\n",
    "\n@@ -1 +1 @@",
    "\n@@@ ",
    "\ndiff --git ",
    "\nFrom: ",
    "*".repeat(15),
  ],
};
