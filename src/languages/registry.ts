import type { Tokenizer } from "../scan/tokenizer.js";

/** A shipped language, known without loading it. Every string is in lower case. */
export interface LanguageEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Without the dot. */
  readonly extensions: readonly string[];
  /** Whole names of files that no extension identifies. */
  readonly fileNames: readonly string[];
  readonly load: () => Promise<Tokenizer>;
}

// Each import is spelt out so that bundlers give every language a chunk of its own.
export const registry: readonly LanguageEntry[] = [
  {
    name: "javascript",
    aliases: ["js", "ecmascript", "node"],
    extensions: ["js", "mjs", "cjs"],
    fileNames: ["jakefile"],
    load: async () => (await import("./generated/javascript.js")).tokenizer,
  },
  {
    name: "json",
    aliases: ["jsonc"],
    extensions: ["json", "jsonc", "jsonl", "ndjson", "geojson", "webmanifest", "ipynb", "map"],
    fileNames: [".babelrc", ".eslintrc", ".swcrc", "composer.lock", "pipfile.lock"],
    load: async () => (await import("./generated/json.js")).tokenizer,
  },
];
