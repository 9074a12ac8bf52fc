import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importDirection } from "./scripts/import-direction.js";

// What each folder of src/ may import. "." is the main entry, src/index.ts.
const layers = {
  grammar: {},
  automata: {},
  tree: {},
  bytes: {},
  scan: { uses: ["tree", "bytes"], types: ["grammar"] },
  compile: { uses: ["grammar", "automata", "scan"] },
  saved: { uses: ["bytes", "grammar", "automata", "scan"] },
  stream: { uses: ["scan", "tree"] },
  languages: { uses: ["grammar", "scan"] },
  structure: { uses: ["scan", "tree"], types: ["grammar"] },
  codemirror: { uses: ["structure", "scan", "tree", "words", "languages"], types: ["grammar"] },
  render: { uses: ["tree"], types: ["scan"] },
  words: { uses: ["bytes"] },
  fst: { uses: ["automata", "scan"] },
  prose: { uses: ["grammar", "scan"] },
  ".": { uses: ["bytes", "grammar", "tree", "scan", "compile", "saved", "stream"] },
};
layers.cli = { uses: Object.keys(layers), node: true };

export default defineConfig(
  globalIgnores(["**/dist/", "src/*/generated/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      // Patterns here describe source text, where control characters and lone combining marks are meant.
      "no-control-regex": "off",
      "no-misleading-character-class": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { relex: { rules: { "import-direction": importDirection } } },
    rules: {
      "relex/import-direction": ["error", layers],
      "@typescript-eslint/no-explicit-any": "error",
      "max-lines": ["error", 400],
    },
  },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
