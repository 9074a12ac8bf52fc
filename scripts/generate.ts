// Compiles the shipped grammars into src/languages/generated/ and src/prose/generated/, so that a page using one
// needs no compiler.
// Usage: npm run generate [-- name ...]

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { compile } from "../src/compile/compile.js";
import type { Grammar } from "../src/grammar/types.js";
import { grammar as prose } from "../src/prose/grammar.js";
import type { Tokenizer } from "../src/retokenize/tokenizer.js";
import { ownTokenizer } from "../src/scan/tokenizer.js";

const sources = new URL("../src/languages/", import.meta.url);
const output = new URL("generated/", sources);
const proseOutput = new URL("../src/prose/generated/", import.meta.url);

function moduleNames(folder: URL): string[] {
  return readdirSync(folder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length));
}

const shipped = moduleNames(sources).filter((name) => !["index", "registry", "find"].includes(name));

async function loadGrammar(name: string): Promise<Grammar> {
  if (!shipped.includes(name)) throw new Error(`no such language; there are ${shipped.join(", ")}`);
  const { grammar } = (await import(new URL(`${name}.ts`, sources).href)) as { grammar?: Grammar };
  if (grammar?.name !== name) throw new Error(`src/languages/${name}.ts must export a \`grammar\` named "${name}"`);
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

function entrySource(grammar: Grammar, file = grammar.name): string {
  const languages = grammar.languages ?? [];
  const embedded = [...languages, ...(grammar.host ? [grammar.host] : [])].map((language) => language.name ?? "");
  const unknown = embedded.find((name) => !shipped.includes(name));
  if (unknown !== undefined) throw new Error(`it embeds "${unknown}", which is not a shipped language`);

  const tokenizer = compiled(grammar);
  if (tokenizer.warnings.length > 0) throw new Error(tokenizer.warnings.map((warning) => warning.message).join("\n"));

  return [
    "// Made by `npm run generate`. Edit the grammar, not this file.",
    'import type { Tokenizer } from "../../retokenize/tokenizer.js";',
    'import { unpackTokenizer } from "../../scan/tokenizer.js";',
    ...embedded.map((name, index) => `import { tokenizer as embedded${index} } from "./${name}.js";`),
    "",
    `export { grammar } from "../${file}.js";`,
    "export const tokenizer: Tokenizer = /* @__PURE__ */ unpackTokenizer(",
    `  ${JSON.stringify(ownTokenizer(tokenizer).pack())},`,
    `  [${languages.map((_, index) => `embedded${index}`).join(", ")}],`,
    ...(grammar.host ? [`  embedded${languages.length},`] : []),
    ");",
    "",
  ].join("\n");
}

/** A running dev server or test never sees half a file, and is not woken by one that stayed the same. */
function writeIfChanged(file: URL, content: string): void {
  if (existsSync(file) && readFileSync(file, "utf8") === content) return;
  const temporary = new URL(`${file.href}.${process.pid}.tmp`);
  writeFileSync(temporary, content);
  renameSync(temporary, file);
}

for (const folder of [output, proseOutput]) mkdirSync(folder, { recursive: true });
for (const name of moduleNames(output)) {
  if (!shipped.includes(name)) rmSync(new URL(`${name}.ts`, output), { force: true });
}

const requested = process.argv.slice(2);
for (const name of requested.length > 0 ? requested : [...shipped, "prose"]) {
  try {
    if (name === "prose") writeIfChanged(new URL("tokenizer.ts", proseOutput), entrySource(prose, "grammar"));
    else writeIfChanged(new URL(`${name}.ts`, output), entrySource(await loadGrammar(name)));
  } catch (error) {
    console.error(`Cannot generate ${name}: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = 1;
  }
}
