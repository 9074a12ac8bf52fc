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

/** The minified code of each tool, without the packages that every CodeMirror editor has. */
export function bundles() {
  return Object.entries(entries).map(([name, contents]) => {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
      external: ["@codemirror/*", "@lezer/common", "@lezer/highlight"],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return { name, code: outputFiles[0].text };
  });
}
