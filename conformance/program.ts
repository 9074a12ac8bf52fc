// Oracles that are programs in another language. Each takes the paths of files, and prints a line of JSON for each:
// a list of spans, or null if it rejects the file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Sample, Span } from "./types.js";

export const oracleFile = (name: string): string => fileURLToPath(new URL(`oracles/${name}`, import.meta.url));

export function run(folder: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "relex-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `build` prepares the oracle in an empty folder, and returns the command that starts it. */
export function spansFrom(samples: readonly Sample[], build: (folder: string) => string[]): (Span[] | undefined)[] {
  return inScratchFolder((folder) => {
    const [command, ...args] = build(folder);
    const paths = samples.map((_, index) => `${index}.txt`);
    samples.forEach(({ text }, index) => writeFileSync(join(folder, paths[index]), text));
    const lines = run(folder, command, ...args, ...paths).split("\n");
    return samples.map((_, index) => (JSON.parse(lines[index]) as Span[] | null) ?? undefined);
  });
}
