// No package ships commit messages under edit or rebase todo lists, so git writes them, in a repository made for that.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join } from "node:path";
import { dependency, filesUnder, read } from "./files.js";
import type { Sample, Span } from "./types.js";

// Inherited settings could change the comment character, or point git at another repository.
const env = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_EDITOR: "true",
  GIT_SEQUENCE_EDITOR: 'sh -c \'cp "$0" .git/todo; echo noop >"$0"\'',
  GIT_AUTHOR_DATE: "2000-01-01T00:00:00Z",
  GIT_COMMITTER_DATE: "2000-01-01T00:00:00Z",
};
const settings = ["user.name=relex", "user.email=relex@example.com"].flatMap((setting) => ["-c", setting]);

const git = (cwd: string, args: string[], input = ""): string =>
  execFileSync("git", [...settings, ...args], { cwd, env, input, encoding: "utf8", stdio: "pipe" });

/** What git shows an editor while real files are committed, merged and rebased. */
export function editedByGit(): { messages: Sample[]; todos: Sample[] } {
  const folder = mkdtempSync(join(tmpdir(), "relex-git-"));
  const run = (...args: string[]): string => git(folder, args);
  const sample = (name: string, file: string): Sample => ({
    name,
    text: readFileSync(join(folder, ".git", file), "utf8"),
  });
  try {
    run("init", "-b", "main");
    run("commit", "--allow-empty", "-m", "Start");
    const readmes = read(filesUnder(dependency("@codemirror"), /\/(?:README|CHANGELOG)\.md$/)).slice(0, 12);
    const messages = readmes.map(({ text }, index) => {
      if (index % 4 === 0) run("switch", "-c", `topic${index}`);
      writeFileSync(join(folder, `${index}.md`), text);
      run("add", ".");
      // Markdown makes a hard body: its headings are comments to git.
      const subject = `${index % 4 === 2 ? "fixup! " : ""}Add part #${index - (index % 4 === 2 ? 1 : 0)}`;
      run("commit", "--edit", "--signoff", "--verbose", "-m", subject, "-m", text.slice(0, 4000));
      const message = sample(`commit ${index}`, "COMMIT_EDITMSG");
      if (index % 4 === 3) {
        run("switch", "main");
        run("merge", "--no-ff", "--no-edit", "-");
      }
      return message;
    });
    const todos = [[], ["--autosquash"], ["--rebase-merges"], ["--update-refs"], ["--exec", "make # all"]].map(
      (options, index) => {
        run("switch", "-c", `rebased${index}`, "main");
        run("rebase", "--interactive", "--root", ...options);
        return sample(`rebase ${options.join(" ")}`, "todo");
      },
    );
    return { messages, todos };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The lines that `git stripspace --strip-comments` removes. Each is tagged with its offset, to be known again. */
export function strippedLines(text: string): Span[] {
  const lines = [...text.matchAll(/^.+$/gm)];
  const tagged = lines.map(({ 0: line, index }) => `${line} ${index}\n`).join("");
  const kept = new Set(git(tmpdir(), ["stripspace", "--strip-comments"], tagged).match(/\d+$/gm));
  return lines
    .filter(({ index }) => !kept.has(String(index)))
    .map(({ 0: line, index }) => ({ kind: "comment", from: index, to: index + line.length }));
}
