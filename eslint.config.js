import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import { importDirection } from "./scripts/import-direction.js";

// What each folder of src/ may import. "." is the main entry, src/index.ts.
const layers = {
  grammar: {},
  tree: {},
  bytes: {},
  tables: { uses: ["bytes", "grammar"] },
  automata: { uses: ["tables"] },
  retokenize: { uses: ["tree"], types: ["grammar"] },
  scan: { uses: ["bytes", "tables", "retokenize", "tree"], types: ["grammar"] },
  compile: { uses: ["grammar", "automata", "tables", "scan", "retokenize"] },
  explain: { uses: ["grammar", "automata", "tables", "scan", "compile", "retokenize", "tree"] },
  textmate: { uses: ["bytes", "grammar", "retokenize", "tree"] },
  stream: { uses: ["bytes", "retokenize", "tree"] },
  languages: { uses: ["grammar", "scan"], types: ["retokenize"] },
  structure: { uses: ["scan", "retokenize", "tree"], types: ["grammar"] },
  codemirror: {
    uses: ["structure", "retokenize", "tree", "words", "languages", "fences", "textmate"],
    types: ["grammar", "themes"],
  },
  themes: { uses: ["grammar", "retokenize", "tree"] },
  render: { uses: ["bytes", "retokenize", "tree"], types: ["themes"] },
  lsp: { uses: ["structure", "grammar", "retokenize", "tree"] },
  fences: { uses: ["languages", "render", "retokenize", "scan"], types: ["tree"] },
  rehype: { uses: ["fences", "render"] },
  "markdown-it": { uses: ["fences", "render"] },
  monaco: { uses: ["grammar", "structure", "themes"], types: ["retokenize", "tree"] },
  words: { uses: ["bytes"] },
  fst: { uses: ["bytes", "automata", "tables", "scan"], types: ["retokenize"] },
  prose: { uses: ["grammar", "scan"], types: ["retokenize"] },
  ".": { uses: ["bytes", "grammar", "tree", "retokenize", "scan", "compile", "explain", "stream"] },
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
