import type { Parser } from "@lezer/common";
import type { Grammar, Tokenizer } from "relex";
import { textmate } from "relex/textmate";
import { bundledLanguagesInfo } from "shiki/langs";
import { registry, shippedLanguage } from "../src/languages/registry.js";

export interface LanguageModule {
  readonly tokenizer: Tokenizer;
  /** A TextMate grammar has none. */
  readonly grammar?: Grammar;
}

export interface Language {
  readonly name: string;
  readonly label: string;
  readonly load: () => Promise<LanguageModule>;
  readonly loadSample: (() => Promise<string>) | undefined;
  readonly loadLezer: (() => Promise<Parser>) | undefined;
}

// Samples end in .txt so that no tool takes them for source.
const samples = import.meta.glob<string>("./samples/*.txt", { query: "?raw", import: "default" });

const script = (dialect: string) => async () => (await import("@lezer/javascript")).parser.configure({ dialect });
const cpp = async () => (await import("@lezer/cpp")).parser;
const loadProse = () => import("relex/prose").then(({ grammar, tokenizer }) => ({ grammar, tokenizer }));

const LEZER: Readonly<Record<string, Language["loadLezer"]>> = {
  c: cpp,
  cpp,
  css: async () => (await import("@lezer/css")).parser,
  go: async () => (await import("@lezer/go")).parser,
  html: async () => (await import("@lezer/html")).parser,
  java: async () => (await import("@lezer/java")).parser,
  json: async () => (await import("@lezer/json")).parser,
  python: async () => (await import("@lezer/python")).parser,
  rust: async () => (await import("@lezer/rust")).parser,
  xml: async () => (await import("@lezer/xml")).parser,
  yaml: async () => (await import("@lezer/yaml")).parser,
  javascript: script(""),
  jsx: script("jsx"),
  tsx: script("jsx ts"),
  typescript: script("ts"),
  markdown: async () => {
    const { parser, GFM } = await import("@lezer/markdown");
    return parser.configure(GFM);
  },
};

/** The labels that are more than the name with a capital. */
const LABELS: Readonly<Record<string, string>> = {
  cpp: "C++",
  csharp: "C#",
  gotemplate: "Go template",
  graphql: "GraphQL",
  mysql: "MySQL",
  plsql: "PL/SQL",
  powershell: "PowerShell",
  sqlite: "SQLite",
  tsql: "T-SQL",
  gitcommit: "Git commit",
  gitrebase: "Git rebase",
  javascript: "JavaScript",
  typescript: "TypeScript",
  ...Object.fromEntries(
    "css hcl html ini json json5 jsx php scss sql toml tsx xml yaml"
      .split(" ")
      .map((name) => [name, name.toUpperCase()]),
  ),
};

export const languages: readonly Language[] = [...registry, { name: "prose", module: loadProse }]
  .map(({ name, module }) => ({
    name,
    label: LABELS[name] ?? name[0].toUpperCase() + name.slice(1),
    load: module,
    loadSample: samples[`./samples/${name}.txt`],
    loadLezer: LEZER[name],
  }))
  .sort((a, b) => (a.name < b.name ? -1 : 1));

/** Shiki's grammars. Each borrows the sample of the native language of its name, if there is one. */
export const textmateLanguages: readonly Language[] = bundledLanguagesInfo.map((info) => {
  const native = [info.id, ...(info.aliases ?? [])].map((name) => shippedLanguage(name)?.name).find(Boolean);
  let module: LanguageModule | undefined;
  return {
    name: `textmate:${info.id}`,
    label: `${info.name} (TextMate)`,
    async load() {
      const grammars = await info.import();
      return (module ??= { tokenizer: textmate(grammars.default) });
    },
    loadSample: samples[`./samples/${native}.txt`],
    loadLezer: LEZER[info.id],
  };
});

export function languageNamed(name: string | undefined): Language | undefined {
  return [...languages, ...textmateLanguages].find((other) => other.name === name);
}
