import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** Modules that export a CodeMirror `language` for JavaScript, and nothing else. */
const entries = {
  relex: `
    import { relexLanguage } from "relex/codemirror";
    import { tokenizer } from "relex/languages/javascript";
    export const language = relexLanguage(tokenizer);`,
  Lezer: `
    import { LRLanguage } from "@codemirror/language";
    import { parser } from "@lezer/javascript";
    export const language = LRLanguage.define({ parser });`,
};

/** The packages that every editor has. */
const SHARED = [
  ...["state", "view", "language", "commands", "autocomplete", "lint"].map((name) => `@codemirror/${name}`),
  "@lezer/common",
  "@lezer/highlight",
];

/** The minified code that a module makes a page load at its start: a string for each file. */
export function bundle(contents) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    external: SHARED,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
  });
  const files = new Set(["unwritten/stdin.js"]);
  for (const file of files) {
    for (const { path, kind, external } of metafile.outputs[file].imports) {
      if (kind === "import-statement" && !external) files.add(path);
    }
  }
  return [...files].map((file) => outputFiles.find(({ path }) => path === resolve(file)).text);
}

export function firstScreenBundles() {
  return Object.entries(entries).map(([name, contents]) => ({ name, code: bundle(contents)[0] }));
}
