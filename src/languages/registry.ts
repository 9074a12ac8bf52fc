import type { Grammar } from "../grammar/types.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";

/** A shipped language, known without loading it. Every string is in lower case. */
export interface LanguageEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Without the dot. */
  readonly extensions: readonly string[];
  /** Whole names of files that no extension identifies. A `*` at the end stands for anything. */
  readonly fileNames: readonly string[];
  readonly load: () => Promise<Tokenizer>;
  readonly module: () => Promise<{ tokenizer: Tokenizer; grammar: Grammar }>;
}

function entry(names: string, extensions: string, module: LanguageEntry["module"], fileNames = ""): LanguageEntry {
  const list = (words: string): string[] => words.split(" ").filter(Boolean);
  const [name, ...aliases] = list(names);
  return {
    name,
    aliases,
    extensions: list(extensions),
    fileNames: list(fileNames),
    load: async () => (await module()).tokenizer,
    module,
  };
}

// Each import is spelt out so that bundlers give every language a chunk of its own.
export const registry: readonly LanguageEntry[] = [
  entry("c", "c h", () => import("./generated/c.js")),
  entry("cpp c++ cxx", "cpp cc cxx c++ hpp hh hxx h++ ipp tcc ino", () => import("./generated/cpp.js")),
  entry("css", "css", () => import("./generated/css.js")),
  entry("diff patch udiff", "diff patch rej", () => import("./generated/diff.js")),
  entry(
    "gitcommit git-commit",
    "",
    () => import("./generated/gitcommit.js"),
    "commit_editmsg merge_msg squash_msg tag_editmsg",
  ),
  entry("gitrebase git-rebase", "", () => import("./generated/gitrebase.js"), "git-rebase-todo"),
  entry("go golang", "go", () => import("./generated/go.js")),
  entry("html xhtml", "html htm xhtml", () => import("./generated/html.js")),
  entry("java", "java", () => import("./generated/java.js")),
  entry("javascript js ecmascript node", "js mjs cjs", () => import("./generated/javascript.js"), "jakefile"),
  entry(
    "json jsonc",
    "json jsonc jsonl ndjson geojson webmanifest ipynb map",
    () => import("./generated/json.js"),
    ".babelrc .eslintrc .swcrc composer.lock pipfile.lock",
  ),
  entry("jsx", "jsx", () => import("./generated/jsx.js")),
  entry("lua luajit", "lua rockspec", () => import("./generated/lua.js"), ".luacheckrc"),
  entry("markdown md gfm", "md markdown mkd mdown", () => import("./generated/markdown.js")),
  entry("python py python3", "py pyi pyw", () => import("./generated/python.js"), "sconstruct sconscript"),
  entry("rust rs", "rs", () => import("./generated/rust.js")),
  entry(
    "shell sh bash zsh ksh dash shellscript",
    "sh bash zsh ksh",
    () => import("./generated/shell.js"),
    ".bashrc .bash_profile .bash_aliases .profile .zshrc pkgbuild",
  ),
  entry("sql postgres postgresql pgsql psql", "sql pgsql psql", () => import("./generated/sql.js")),
  entry("toml", "toml", () => import("./generated/toml.js"), "cargo.lock pipfile poetry.lock uv.lock"),
  entry("tsx", "tsx", () => import("./generated/tsx.js")),
  entry("typescript ts", "ts mts cts", () => import("./generated/typescript.js")),
  entry("xml svg", "xml svg xsd xsl xslt rss atom plist wsdl xaml csproj", () => import("./generated/xml.js")),
  entry("yaml yml", "yaml yml", () => import("./generated/yaml.js"), ".clang-format .clang-tidy"),
];

/** By name or alias only: a missing "mine.json" is not the language JSON. */
export function shippedLanguage(query: string): LanguageEntry | undefined {
  const wanted = query.toLowerCase();
  return registry.find(({ name, aliases }) => name === wanted || aliases.includes(wanted));
}
