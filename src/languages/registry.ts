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
  entry("csharp cs c#", "cs csx cake", () => import("./generated/csharp.js")),
  entry("css", "css", () => import("./generated/css.js")),
  entry("dart", "dart", () => import("./generated/dart.js")),
  entry("diff patch udiff", "diff patch rej", () => import("./generated/diff.js")),
  entry(
    "dockerfile docker containerfile",
    "dockerfile containerfile",
    () => import("./generated/dockerfile.js"),
    "dockerfile containerfile dockerfile.* containerfile.*",
  ),
  entry(
    "gitcommit git-commit",
    "",
    () => import("./generated/gitcommit.js"),
    "commit_editmsg merge_msg squash_msg tag_editmsg",
  ),
  entry("gitrebase git-rebase git-rebase-todo", "", () => import("./generated/gitrebase.js"), "git-rebase-todo"),
  entry("go golang", "go", () => import("./generated/go.js")),
  entry(
    "gotemplate gotmpl go-template go-html-template gohtml",
    "gotmpl tmpl tpl gohtml",
    () => import("./generated/gotemplate.js"),
  ),
  entry("graphql gql graphqls", "graphql graphqls gql", () => import("./generated/graphql.js")),
  entry("hcl terraform tf tfvars opentofu", "hcl tf tfvars tofu nomad", () => import("./generated/hcl.js")),
  entry("html xhtml", "html htm xhtml", () => import("./generated/html.js")),
  entry(
    "ini cfg dosini dotenv editorconfig env gitconfig properties systemd",
    "ini cfg env properties desktop service socket timer",
    () => import("./generated/ini.js"),
    ".editorconfig .gitconfig .gitmodules .npmrc .env.*",
  ),
  entry("java", "java", () => import("./generated/java.js")),
  entry("javascript js ecmascript node", "js mjs cjs", () => import("./generated/javascript.js"), "jakefile"),
  entry(
    "jinja jinja2 j2 django nunjucks njk twig",
    "j2 jinja jinja2 njk nunjucks twig djhtml",
    () => import("./generated/jinja.js"),
  ),
  entry(
    "json jsonc",
    "json jsonc jsonl ndjson geojson webmanifest ipynb map",
    () => import("./generated/json.js"),
    ".babelrc .eslintrc .swcrc composer.lock pipfile.lock",
  ),
  entry("json5", "json5", () => import("./generated/json5.js")),
  entry("jsx", "jsx", () => import("./generated/jsx.js")),
  entry("kotlin kt kts", "kt kts", () => import("./generated/kotlin.js")),
  entry("lua luajit", "lua rockspec", () => import("./generated/lua.js"), ".luacheckrc"),
  entry(
    "makefile make mk gnumakefile",
    "mk mak make",
    () => import("./generated/makefile.js"),
    "makefile gnumakefile makefile.*",
  ),
  entry("markdown md gfm", "md markdown mkd mdown", () => import("./generated/markdown.js")),
  entry("mysql mariadb", "mysql", () => import("./generated/mysql.js")),
  entry("php phtml", "php phtml php5 php7 php8", () => import("./generated/php.js")),
  entry("plsql pl/sql oracle", "pls plsql pks pkb pck", () => import("./generated/plsql.js")),
  entry("powershell pwsh ps1 ps posh", "ps1 psm1 psd1", () => import("./generated/powershell.js")),
  entry("python py python3", "py pyi pyw", () => import("./generated/python.js"), "sconstruct sconscript"),
  entry("r rscript splus", "r", () => import("./generated/r.js"), ".rprofile"),
  entry(
    "ruby rb jruby",
    "rb rake gemspec ru podspec rbw jbuilder",
    () => import("./generated/ruby.js"),
    "gemfile rakefile vagrantfile podfile brewfile guardfile fastfile .irbrc",
  ),
  entry("rust rs", "rs", () => import("./generated/rust.js")),
  entry("scss", "scss", () => import("./generated/scss.js")),
  entry(
    "shell sh bash zsh ksh shellscript dash",
    "sh bash zsh ksh",
    () => import("./generated/shell.js"),
    ".bashrc .bash_profile .bash_aliases .profile .zshrc pkgbuild",
  ),
  entry("sql postgresql postgres pgsql psql", "sql pgsql psql", () => import("./generated/sql.js")),
  entry("sqlite sqlite3", "", () => import("./generated/sqlite.js")),
  entry("svelte", "svelte", () => import("./generated/svelte.js")),
  entry("swift", "swift swiftinterface", () => import("./generated/swift.js")),
  entry("toml", "toml", () => import("./generated/toml.js"), "cargo.lock pipfile poetry.lock uv.lock"),
  entry("tsql t-sql mssql sqlserver", "tsql", () => import("./generated/tsql.js")),
  entry("tsx", "tsx", () => import("./generated/tsx.js")),
  entry("typescript ts", "ts mts cts", () => import("./generated/typescript.js")),
  entry("vue", "vue", () => import("./generated/vue.js")),
  entry("xml svg", "xml svg xsd xsl xslt rss atom plist wsdl xaml csproj", () => import("./generated/xml.js")),
  entry("yaml yml", "yaml yml", () => import("./generated/yaml.js"), ".clang-format .clang-tidy"),
];

/** By name or alias only: a missing "mine.json" is not the language JSON. */
export function shippedLanguage(query: string): LanguageEntry | undefined {
  const wanted = query.toLowerCase();
  return registry.find(({ name, aliases }) => name === wanted || aliases.includes(wanted));
}
