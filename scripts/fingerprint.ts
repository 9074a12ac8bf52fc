// Tells whether a generated file is up to date, without running its grammar or the compiler.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const GENERATOR = "scripts/generate.ts";

/** The compiler imports these only to wrap its finished tables. */
const RUNTIME = /^src\/(scan|retokenize|tree)\//;

/**
 * For each source, given by its path from the repository's root, a hash of all that its tables depend on: the files
 * that it and the generator import, and the version of Unicode that the compiler takes from Node.
 */
export function fingerprints(sources: readonly string[]): string[] {
  const { inputs } = buildSync({
    absWorkingDir: root,
    entryPoints: [GENERATOR, ...sources],
    external: ["esbuild"],
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
    logLevel: "error",
  }).metafile;

  const hashOf = (entry: string, seed: string): string => {
    const hash = createHash("sha256").update(seed);
    const files = new Set([entry]);
    for (const file of files) {
      hash.update(readFileSync(path.join(root, file)));
      for (const { path: imported, external } of inputs[file].imports) {
        if (!external && !RUNTIME.test(imported)) files.add(imported);
      }
    }
    return hash.digest("hex").slice(0, 32);
  };
  const compiler = hashOf(GENERATOR, process.versions.unicode ?? "");
  return sources.map((source) => hashOf(source, compiler));
}
