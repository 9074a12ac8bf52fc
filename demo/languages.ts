import type { Parser } from "@lezer/common";
import type { Grammar, Tokenizer } from "relex";

export interface LanguageModule {
  readonly tokenizer: Tokenizer;
  readonly grammar: Grammar;
}

export interface Language {
  readonly name: string;
  readonly label: string;
  readonly load: () => Promise<LanguageModule>;
  readonly loadSample: () => Promise<string>;
  readonly loadLezer: (() => Promise<Parser>) | undefined;
}

const modules = import.meta.glob<LanguageModule>("../src/languages/generated/*.ts");
// Samples end in .txt so that no tool takes them for source.
const samples = import.meta.glob<string>("./samples/*.txt", { query: "?raw", import: "default" });

function language(name: string, label: string, loadLezer?: () => Promise<Parser>): Language {
  const load = modules[`../src/languages/generated/${name}.ts`];
  return { name, label, load, loadSample: samples[`./samples/${name}.txt`], loadLezer };
}

const script = (dialect: string) => async () => (await import("@lezer/javascript")).parser.configure({ dialect });
const cpp = async () => (await import("@lezer/cpp")).parser;
const loadProse = () => import("relex/prose").then(({ grammar, tokenizer }) => ({ grammar, tokenizer }));

export const languages: readonly Language[] = [
  language("c", "C", cpp),
  language("cpp", "C++", cpp),
  language("css", "CSS", async () => (await import("@lezer/css")).parser),
  language("diff", "Diff"),
  language("gitcommit", "Git commit"),
  language("gitrebase", "Git rebase"),
  language("go", "Go", async () => (await import("@lezer/go")).parser),
  language("html", "HTML", async () => (await import("@lezer/html")).parser),
  language("java", "Java", async () => (await import("@lezer/java")).parser),
  language("javascript", "JavaScript", script("")),
  language("json", "JSON", async () => (await import("@lezer/json")).parser),
  language("jsx", "JSX", script("jsx")),
  language("markdown", "Markdown", async () => {
    const { parser, GFM } = await import("@lezer/markdown");
    return parser.configure(GFM);
  }),
  { ...language("prose", "Prose"), load: loadProse },
  language("python", "Python", async () => (await import("@lezer/python")).parser),
  language("rust", "Rust", async () => (await import("@lezer/rust")).parser),
  language("shell", "Shell"),
  language("sql", "SQL"),
  language("toml", "TOML"),
  language("tsx", "TSX", script("jsx ts")),
  language("typescript", "TypeScript", script("ts")),
  language("xml", "XML", async () => (await import("@lezer/xml")).parser),
  language("yaml", "YAML", async () => (await import("@lezer/yaml")).parser),
];

export function languageNamed(name: string | undefined): Language | undefined {
  return languages.find((other) => other.name === name);
}
