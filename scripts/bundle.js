// Bundles src/ into dist/, or into the folder that is given. Node pays for every module that it opens, so an entry
// opens few. No code is in two modules, so every class exists once.

import { readdirSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { build } from "rolldown";
import { pureConstants } from "./pure-constants.js";

const [dir = "dist"] = process.argv.slice(2);
const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const languages = readdirSync("src/languages/generated").flatMap((file) => /(.*)\.ts$/.exec(file)?.[1] ?? []);

// The benchmark reads the registry.
const entries = [...Object.values(exports), bin.relex, "dist/languages/registry.js"]
  .filter((target) => target.endsWith(".js"))
  .map((target) => target.replace(/^(\.\/)?dist\/|\.js$/g, ""))
  .flatMap((name) => (name.includes("*") ? languages.map((language) => name.replace("*", language)) : name));

/**
 * A chunk takes the files that fit and all that they import, unless an earlier one has them; the rest go by their users.
 * The compiler lies apart because a user's bundler keeps every package that a used chunk imports.
 */
const CHUNKS = {
  runtime: /^(scan\/(tokenizer|inspect)|grammar\/shipped|tree\/.*)$/,
  render: /^render\//,
  grammar: /^(grammar\/.*|automata\/charset)$/,
  compile: /^(compile|explain)\//,
};
const nameOf = (file) => path.relative("src", file).replaceAll("\\", "/").replace(/\.ts$/, "");

/** Whoever needs a language imports its entry, which then holds the tables itself and is one module, not two. */
const wholeLanguages = {
  name: "whole-languages",
  resolveId(source, importer) {
    const id = importer && path.resolve(path.dirname(importer), source);
    return id && path.dirname(id) === path.resolve("src/languages/generated") && source.startsWith(".")
      ? { id, external: "relative" }
      : null;
  },
};

rmSync(dir, { recursive: true, force: true });
await build({
  input: Object.fromEntries(entries.map((name) => [name, `./src/${name}.ts`])),
  external: (id) => !id.startsWith(".") && !path.isAbsolute(id),
  plugins: [wholeLanguages, pureConstants],
  platform: "neutral",
  preserveEntrySignatures: "strict",
  treeshake: { moduleSideEffects: false },
  experimental: { attachDebugInfo: "none" },
  output: {
    dir,
    chunkFileNames: "chunks/[name].js",
    minifyInternalExports: false,
    topLevelVar: false,
    comments: { annotation: true, jsdoc: false },
    codeSplitting: {
      groups: Object.entries(CHUNKS).map(([name, files]) => ({ name, test: (file) => files.test(nameOf(file)) })),
    },
  },
});
