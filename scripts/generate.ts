// Compiles the shipped grammars into src/languages/generated/ and src/prose/generated/, so that a page using one
// needs no compiler. A file whose grammar and compiler have not changed is left as it is.
// Usage: npm run generate [-- name ...]

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { compile } from "../src/compile/compile.js";
import type { Grammar } from "../src/grammar/types.js";
import type { Tokenizer } from "../src/retokenize/tokenizer.js";
import { ownTokenizer, type TableTokenizer } from "../src/scan/tokenizer.js";
import { fingerprints } from "./fingerprint.js";
import { grammarText } from "./grammar-text.js";

const sources = new URL("../src/languages/", import.meta.url);
const output = new URL("generated/", sources);
const bareOutput = new URL("bare/", output);
const proseOutput = new URL("../src/prose/generated/", import.meta.url);

function moduleNames(folder: URL): string[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length));
}

const shipped = moduleNames(sources).filter((name) => !["index", "registry", "find"].includes(name));

/** Their tables are a module of their own, which imports none of the languages that they embed. */
const BARE = ["markdown"];

const sourceOf = (name: string): string => (name === "prose" ? "src/prose/grammar.ts" : `src/languages/${name}.ts`);

async function loadGrammar(name: string): Promise<Grammar> {
  const { grammar } = (await import(new URL(`../${sourceOf(name)}`, import.meta.url).href)) as { grammar?: Grammar };
  if (grammar?.name !== name) throw new Error(`${sourceOf(name)} must export a \`grammar\` named "${name}"`);
  return grammar;
}

const tokenizers = new Map<Grammar, Tokenizer>();

/** Compiles each grammar once, however many embed it. */
function compiled(grammar: Grammar): Tokenizer {
  if (!tokenizers.has(grammar)) {
    const languages = (grammar.languages as Grammar[] | undefined)?.map(compiled);
    tokenizers.set(
      grammar,
      compile({ ...grammar, languages, host: grammar.host && compiled(grammar.host as Grammar) }),
    );
  }
  return tokenizers.get(grammar)!;
}

async function writeEntry(file: URL, heading: string, grammar: Grammar): Promise<void> {
  const languages = (grammar.languages ?? []) as Grammar[];
  const embedded = [...new Set([...languages, ...(grammar.host ? [grammar.host as Grammar] : [])])];
  for (const language of embedded) {
    if (!shipped.includes(language.name ?? "") || language !== (await loadGrammar(language.name!))) {
      throw new Error(`it embeds "${language.name}", which is not a shipped language`);
    }
  }

  const tokenizer = ownTokenizer(compiled(grammar));
  if (tokenizer.warnings.length > 0) throw new Error(tokenizer.warnings.map((warning) => warning.message).join("\n"));

  const list = (grammars: readonly Grammar[], suffix: string): string =>
    `[${grammars.map(({ name }) => name + suffix).join(", ")}]`;
  const imports = [
    'import { shippedGrammar } from "../../grammar/shipped.js";',
    'import type { Grammar } from "../../grammar/types.js";',
    ...embedded.map(
      ({ name }) => `import { grammar as ${name}Grammar, tokenizer as ${name}Tokenizer } from "./${name}.js";`,
    ),
  ];
  const grammarExport = pureExport("grammar: Grammar", "shippedGrammar", [
    JSON.stringify(Object.keys(grammar)),
    JSON.stringify(grammarText(grammar, embedded)),
    list(embedded, "Grammar"),
  ]);
  const inner = [list(languages, "Tokenizer"), ...(grammar.host ? [`${grammar.host.name}Tokenizer`] : [])];
  if (!BARE.includes(tokenizer.name)) {
    return write(file, [heading, ...imports, ...tokenizerSource(tokenizer, "../..", inner), grammarExport]);
  }
  write(new URL(`${tokenizer.name}.ts`, bareOutput), [heading, ...tokenizerSource(tokenizer, "../../..", ["[]"])]);
  write(file, [
    heading,
    ...imports,
    'import type { Tokenizer } from "../../retokenize/tokenizer.js";',
    `import { tokenizer as bare } from "./bare/${tokenizer.name}.js";`,
    pureExport("tokenizer: Tokenizer", "bare.withLanguages", inner),
    grammarExport,
  ]);
}

/** `src` is the path to that folder, and `inner` the code for the languages and the host. */
function tokenizerSource({ head, pack }: TableTokenizer, src: string, inner: readonly string[]): string[] {
  const { name: _name, aliases: _aliases, editor: _editor, ...body } = pack();
  const tables = [JSON.stringify(head), JSON.stringify(JSON.stringify(body))];
  return [
    `import type { Tokenizer } from "${src}/retokenize/tokenizer.js";`,
    `import { unpackTokenizer } from "${src}/scan/tokenizer.js";`,
    pureExport("tokenizer: Tokenizer", "unpackTokenizer", [...tables, ...inner]),
  ];
}

function pureExport(binding: string, callee: string, values: readonly string[]): string {
  return `export const ${binding} = /* @__PURE__ */ ${callee}(\n  ${values.join(",\n  ")},\n);`;
}

/** A running dev server or test never sees half a file. */
function write(file: URL, lines: readonly string[]): void {
  const temporary = new URL(`${file.href}.${process.pid}.tmp`);
  writeFileSync(temporary, `${lines.join("\n")}\n`);
  renameSync(temporary, file);
}

for (const folder of [bareOutput, proseOutput]) mkdirSync(folder, { recursive: true });
for (const name of moduleNames(output)) {
  if (!shipped.includes(name)) rmSync(new URL(`${name}.ts`, output), { force: true });
}

const all = [...shipped, "prose"];
const requested = process.argv.length > 2 ? process.argv.slice(2) : all;
const prints = fingerprints(requested.filter((name) => all.includes(name)).map(sourceOf));
for (const name of requested) {
  try {
    if (!all.includes(name)) throw new Error(`no such language; there are ${shipped.join(", ")}`);
    const file = name === "prose" ? new URL("tokenizer.ts", proseOutput) : new URL(`${name}.ts`, output);
    const heading = `// Made by \`npm run generate\` from inputs ${prints.shift()}. Edit the grammar, not this file.`;
    if (existsSync(file) && readFileSync(file, "utf8").startsWith(heading)) continue;
    await writeEntry(file, heading, await loadGrammar(name));
  } catch (error) {
    console.error(`Cannot generate ${name}: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = 1;
  }
}
