import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, test } from "vitest";
import { readAtt } from "../../src/fst/index.js";

const packages = { foma: "foma", "hfst-txt2fst": "hfst", dot: "graphviz" };

/** A suite that needs Debian's tools. Without one it is skipped, except in CI, where it fails. */
export function describeWith(tools: (keyof typeof packages)[], name: string, suite: () => void) {
  const missing = tools.filter((tool) => spawnSync(tool, [tool === "foma" ? "-v" : "-V"]).error);
  if (missing.length === 0) return describe(name, suite);
  const message = `Install ${missing.map((tool) => packages[tool]).join(" and ")} to run the tests of "${name}".`;
  if (!process.env.CI) process.stderr.write(`Skipping. ${message}\n`);
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(message);
    skip(message);
  });
}

/** A folder for one test file, in which tools run. */
export function workshop() {
  const cwd = mkdtempSync(path.join(tmpdir(), "relex-fst-"));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  const run = (command: string, args: string[], input = "") =>
    execFileSync(command, args, { cwd, input, encoding: "utf8", maxBuffer: 2 ** 26, stdio: "pipe" });
  const write = (name: string, contents: string | Uint8Array) => writeFileSync(path.join(cwd, name), contents);
  const foma = (...lines: string[]) => {
    write("script.foma", `${lines.join("\n")}\n`);
    return run("foma", ["-q", "-f", "script.foma"]);
  };
  return { run, write, foma, read: (name: string) => readFileSync(path.join(cwd, name)) };
}

/** A net from AT&T lines, with spaces for tabs. */
export function netOf(...lines: string[]) {
  return readAtt(lines.join("\n").replaceAll(" ", "\t"))[0];
}

/** All strings of one to `most` pieces. */
export function stringsOf(pieces: Iterable<string>, most: number): string[] {
  if (most === 0) return [];
  return ["", ...stringsOf(pieces, most - 1)].flatMap((head) => [...pieces].map((piece) => head + piece));
}

export const BOUND = "@_TOKEN_BOUND_@";
export const ANY = "@_IDENTITY_SYMBOL_@";
