// The output of diff and git: unified, combined, context and normal diffs, and patches in mails. Most tokens are whole
// lines. Lines are not counted against a hunk's header, since an edited or quoted diff rarely has the right counts.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, MatchRule, Regex, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";

// A lone CR is part of the line: diff splits at LF alone.
const rest = /[^\n]*\n?/;
const lineEnd = /(?=\r?\n|$)/;
const range = /\d+(?:,\d+)?/;

const line = (name: string, start: Regex, role: string, next?: string): MatchRule => ({
  name,
  match: pattern`${start}${rest}`,
  role,
  ...(next && { next }),
});

const inserted = line("inserted", /\+/, "inserted");
const deleted = line("deleted", /-/, "deleted");
const unchanged = line("unchanged", /(?=[ \t\r\n])/, "content");
const noNewline = line("noNewline", /\\ /, "meta");
const text = line("text", /(?!\uFEFF|@@)/, "content");

/** A hunk against several parents has a column of marks for each, and an `@` more than it has parents. */
const combined = [2, 3, 4];

function hunkHeader(fence: Regex | string, next: string): Rule {
  return { name: "hunkHeader", match: pattern`${fence}(?!@)[^@\r\n]*@*`, role: "meta", next, push: "section" };
}

function combinedHunk(parents: number): Rule[] {
  const before = { source: ` {0,${parents - 1}}` };
  return [
    line("inserted", pattern`${before}\+`, "inserted"),
    line("deleted", pattern`${before}-`, "deleted"),
    unchanged,
    otherwise("main"),
  ];
}

// In a hunk, `--- a` may be the deleted line `-- a`. It starts another file only before `+++` and a hunk header.
const nextFile: Rule = line("nextFile", /--- (?=[^\n]*\n\+\+\+ [^\n]*\n@@ )/, "meta", "main");
const signature: Rule = line("signature", /-- ?(?=\r?\n\d+\.\d)/, "meta", "main");

const gitHeaders = [
  ...["index ", "old mode ", "new mode ", "new file mode ", "deleted file mode ", "mode "],
  ...["copy from ", "copy to ", "rename from ", "rename to ", "similarity index ", "dissimilarity index "],
];

export const grammar: Grammar = {
  name: "diff",
  aliases: ["patch", "udiff"],
  editor: { brackets: [], quotes: [], keywords: [], offside: "loose", fold: [] },
  // Outside a hunk, marked lines still count: excerpts often come without any header.
  rules: [
    { include: "start" },
    line("mail", /From [\da-f]{40}|commit [\da-f]{7}|(?:From|Subject|Description|Author): /, "meta", "message"),
    line("normalHunk", pattern`${range}[acd]${range}${lineEnd}`, "meta", "normal"),
    line("fileName", /(?:---|\+\+\+|\*\*\*)[ \t]/, "meta"),
    line("note", /Only in |(?:Binary files|Files) [^\n]* differ|={20}/, "meta"),
    line("diffstat", /---(?=\r?\n(?: [^\n|]+ \| |\r?\nIndex: |Index: |diff ))/, "meta"),
    noNewline,
    inserted,
    deleted,
    line("changed", /! /, "changed"),
    text,
  ],
  modes: {
    start: [
      { name: "byteOrderMark", match: "\uFEFF", role: "whitespace" },
      line("command", /diff (?=-|[^ \n]+ [^ \n]+(?![^\r\n]))|Index: /, "meta", "header"),
      line("contextHunk", /\*{15}/, "meta", "context"),
      ...combined.map((parents) => hunkHeader("@".repeat(parents + 1), `combined${parents}`)),
      hunkHeader(/@@+/, "unified"),
    ],
    header: [
      line("gitHeader", pattern`${gitHeaders}`, "meta"),
      line("binaryPatch", /GIT binary patch/, "meta", "binary"),
      otherwise("main"),
    ],
    // What follows a hunk's header on its line: the function that the hunk is in.
    section: [{ name: "section", match: rest, role: "content", pop: true }],

    unified: [nextFile, signature, inserted, deleted, unchanged, noNewline, otherwise("main")],
    ...Object.fromEntries(combined.map((parents) => [`combined${parents}`, combinedHunk(parents)])),
    context: [
      line("range", /\*\*\* [\d,]+ \*{4}|--- [\d,]+ -{4}/, "meta"),
      line("inserted", /\+(?![^ \t\r\n])/, "inserted"),
      line("deleted", /-(?![^ \t\r\n])/, "deleted"),
      line("changed", /!/, "changed"),
      unchanged,
      noNewline,
      otherwise("main"),
    ],
    normal: [
      line("inserted", />/, "inserted"),
      line("deleted", /</, "deleted"),
      line("divider", pattern`---${lineEnd}`, "meta"),
      noNewline,
      otherwise("main"),
    ],
    binary: [{ include: "start" }, signature, line("binaryHunk", /(?:literal|delta) \d/, "meta"), text],

    // The description of a patch, in which a dash is a bullet.
    message: [
      { include: "start" },
      line("fileName", /--- (?=[^\n]*\n\+\+\+ )|\*\*\* (?=[^\n]*\n--- )/, "meta", "main"),
      line("mailHeader", /From [\da-f]{40}|commit [\da-f]{7}|(?:From|Date|Subject|Author|Merge): /, "meta"),
      line("divider", pattern`---${lineEnd}`, "meta"),
      text,
    ],
  },
};
