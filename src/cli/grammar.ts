import { statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { printable } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import { type Grammar, GrammarError, load, LoadError, type Tokenizer } from "../index.js";
import { shippedLanguage } from "../languages/registry.js";
import { FORMAT } from "../tables/save.js";
import type { TextMateGrammar } from "../textmate/index.js";
import { compileAll } from "./errors.js";
import { codeOf, Failure, failures } from "./failure.js";
import { decoderFor, nameOf, readBytes, STANDARD } from "./input.js";
import { compileJson, type Loaded } from "./json-grammar.js";
import { report } from "./terminal.js";
import { asTextMate, loadTextMate, textMateIn } from "./textmate.js";

const MAX_MEGABYTES = 32;

/** A TextMate grammar stays data until those that it includes have been read too. */
type Read = Loaded | TextMateGrammar[];

/** Loads a JSON or TextMate grammar, a saved tokenizer, a module or a shipped language, and reports its warnings. */
export async function loadGrammar(
  source: string,
  encoding: string | undefined,
  includes: readonly string[] = [],
): Promise<Loaded> {
  try {
    let loaded = await read(source, encoding);
    if (Array.isArray(loaded)) {
      const included: TextMateGrammar[] = [];
      for (const file of includes) included.push(...textMateOnly(await read(file, undefined), file));
      loaded = loadTextMate([...included, ...loaded], nameOf(source));
    } else if (includes.length > 0) textMateOnly(loaded, source);
    for (const warning of loaded.warnings) report(`relex: ${warning}`);
    return loaded;
  } catch (error) {
    if (error instanceof LoadError || error instanceof GrammarError) {
      throw new Failure(`${nameOf(source)}: ${error.message}`);
    }
    throw error;
  }
}

function textMateOnly(read: Read, file: string): TextMateGrammar[] {
  if (Array.isArray(read)) return read;
  throw new Failure(`--include is for TextMate grammars, and ${nameOf(file)} is not one`);
}

function kindOf(file: string): "file" | "directory" | "nothing" {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return !stats ? "nothing" : stats.isDirectory() ? "directory" : "file";
  } catch {
    // Reading it will give the cause.
    return "file";
  }
}

async function read(source: string, encoding: string | undefined): Promise<Read> {
  const name = nameOf(source);
  const kind = source === STANDARD ? "file" : kindOf(source);
  const shipped = kind !== "file" && shippedLanguage(source);
  if (shipped) return { ...(await shipped.module()), warnings: [] };
  if (kind === "nothing") {
    throw new Failure(`cannot read ${name}: no such file, and no such language among those of "relex languages"`);
  }
  if (kind === "file" && /\.[cm]?[jt]s$/i.test(source)) return importGrammar(source);

  const bytes = await readWhole(source);
  const isSaved = bytes.toString("latin1", 0, FORMAT.magic.length) === FORMAT.magic || /\.relex$/i.test(source);
  if (isSaved) return { tokenizer: load(bytes), warnings: [] };
  const decoder = decoderFor(source, { encoding });
  const text = decoder.push(bytes) + decoder.end();
  return textMateIn(text, name) ?? compileJson(text, name);
}

async function readWhole(source: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readBytes(source)) {
    if ((size += chunk.length) > MAX_MEGABYTES * 2 ** 20) {
      throw new Failure(`${nameOf(source)} is too large: a grammar's file can have at most ${MAX_MEGABYTES} MB`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function importGrammar(file: string): Promise<Read> {
  const name = nameOf(file);
  let module: Record<string, unknown>;
  try {
    module = await import(pathToFileURL(path.resolve(file)).href);
  } catch (error) {
    throw new Failure(`cannot import ${name}: ${printable(String(error))}${adviceFor(file, error)}`);
  }
  const exported = exportOf(module);
  const grammars = asTextMate(exported);
  if (grammars) return grammars;
  if (!isObject(exported))
    throw new Failure(`${name} must export "grammar", "tokenizer" or one of them as its default`);
  const own = adopt(exported, new Map());
  const { tokenizer, errors } = isTokenizer(own) ? { tokenizer: own, errors: [] } : compileAll(own);
  if (errors.length > 0) throw failures(errors.map(({ message }) => `${name}: ${message}`));
  const { warnings } = isTokenizer(exported) ? exported : tokenizer;
  const grammar = isTokenizer(own) ? undefined : (own as Grammar);
  return { tokenizer, grammar, warnings: warnings.map(({ message }) => `${name}: warning: ${message}`) };
}

/** The default of a CommonJS module is all of its exports, of which Node finds only some by name. */
function exportOf(module: Record<string, unknown>): unknown {
  const [named, all] = [module.grammar ?? module.tokenizer, module.default];
  if (named !== undefined || !isObject(all) || "rules" in all || "scopeName" in all) return named ?? all;
  return all.grammar ?? all.tokenizer ?? all.default ?? all;
}

/** Node 20 loads no TypeScript. Later versions strip types, but do not find "./a.ts" by "./a.js" or allow an enum. */
function adviceFor(file: string, error: unknown): string {
  const unloadable = /UNKNOWN_FILE_EXTENSION|TYPESCRIPT|TYPE_STRIPPING|MODULE_NOT_FOUND/.test(codeOf(error) ?? "");
  if (!/ts$/i.test(file) || !(unloadable || error instanceof SyntaxError)) return "";
  return (
    `\nNode ${process.versions.node} cannot load this TypeScript by itself. Install tsx (npm install -D tsx) and run\n` +
    '  NODE_OPTIONS="--import tsx" npx relex …\n' +
    "or compile the file to JavaScript first."
  );
}

function isTokenizer(value: unknown): value is Tokenizer {
  return isObject(value) && typeof value.save === "function";
}

/** A module may use another copy of relex than the command does. Its tokenizers come over in their saved form. */
function adopt(value: unknown, adopted: Map<unknown, unknown>): unknown {
  if (isTokenizer(value)) {
    if (!("tables" in value)) {
      throw new Failure("a module cannot hand over a TextMate tokenizer. Export the grammar, or the list of grammars");
    }
    return load(value.save());
  }
  if (!isObject(value) || !(value.languages || value.host)) return value;
  if (!adopted.has(value)) {
    const copy = { ...value };
    adopted.set(value, copy);
    if (value.host) copy.host = adopt(value.host, adopted);
    if (Array.isArray(value.languages)) copy.languages = value.languages.map((language) => adopt(language, adopted));
  }
  return adopted.get(value);
}
