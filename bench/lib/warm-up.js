// V8 specializes code to the tables and kinds of string that it has met. A page has met many, so the benchmark does too.

import { loadLanguage } from "relex/languages";
import { dependency } from "./corpus.js";

const SIZE = 30_000;
const files = {
  javascript: "acorn/dist/acorn.mjs",
  typescript: "typescript/lib/lib.es5.d.ts",
  json: "globals/globals.json",
  css: "bootstrap/dist/css/bootstrap.css",
  markdown: "acorn/README.md",
};

/** A flat one-byte string, a flat two-byte one, a slice of each and a concatenation of each. */
function representations(text) {
  const narrow = Buffer.from(text.replace(/[^\0-\x7f]/g, "?"), "latin1").toString("latin1");
  const wide = Buffer.from(text.replaceAll("th", "θ").replaceAll("qu", "𠮷"), "utf16le").toString("utf16le");
  return [narrow, wide].flatMap((flat) => [flat, flat.slice(0, -1), flat.slice(0, 1000) + flat.slice(1000)]);
}

export async function warmUp() {
  for (const [name, path] of Object.entries(files)) {
    const tokenizer = await loadLanguage(name);
    const source = dependency(path).slice(0, SIZE);
    for (let round = 0; round < 3; round++) {
      for (const text of representations(source)) {
        const tree = tokenizer.tokenize(text);
        tokenizer.tokenize({ length: text.length, chunk: (from) => text.slice(from, from + 500) });
        for (let from = 0; from < text.length; from += 3000) {
          const edited = `${text.slice(0, from)}x${text.slice(from)}`;
          tokenizer.retokenize(tree, [{ from, to: from, insertLength: 1 }], edited);
        }
      }
    }
  }
}
