import { statSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { printable } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import { compile, type Grammar, GrammarError, load, LoadError, type Tokenizer } from "../index.js";
import { FORMAT } from "../tables/save.js";
import { Failure } from "./failure.js";
import { decoderFor, nameOf, readBytes, STANDARD } from "./input.js";
import { compileJson, type Loaded } from "./json-grammar.js";
import { shippedLanguage } from "./language.js";
import { report } from "./terminal.js";

const MAX_MEGABYTES = 32;

/** Loads a JSON grammar, a saved tokenizer, a module or a shipped language, and reports its warnings. */
export async function loadGrammar(source: string, encoding: string | undefined): Promise<Loaded> {
  try {
    const loaded = await read(source, encoding);
    for (const warning of loaded.warnings) report(`relex: ${warning}`);
    return loaded;
  } catch (error) {
    if (error instanceof LoadError || error instanceof GrammarError) {
      throw new Failure(`${nameOf(source)}: ${error.message}`);
    }
    throw error;
  }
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

async function read(source: string, encoding: string | undefined): Promise<Loaded> {
  const name = nameOf(source);
  const kind = source === STANDARD ? "file" : kindOf(source);
  const shipped = kind !== "file" && shippedLanguage(source);
  if (shipped) return { tokenizer: await shipped.load(), warnings: [] };
  if (kind === "nothing") {
    throw new Failure(`cannot read ${name}: no such file, and no such language among those of "relex languages"`);
  }
  if (kind === "file" && /\.[cm]?[jt]s$/i.test(source)) return importGrammar(source);

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readBytes(source)) {
    if ((size += chunk.length) > MAX_MEGABYTES * 2 ** 20) {
      throw new Failure(`${name} is too large: a grammar's file can have at most ${MAX_MEGABYTES} MB`);
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const isSaved = bytes.toString("latin1", 0, FORMAT.magic.length) === FORMAT.magic || /\.relex$/i.test(source);
  if (isSaved) return { tokenizer: load(bytes), warnings: [] };
  const decoder = decoderFor(source, { encoding });
  return compileJson(decoder.push(bytes) + decoder.end(), name);
}

async function importGrammar(file: string): Promise<Loaded> {
  const name = nameOf(file);
  let module: Record<string, unknown>;
  try {
    module = await import(pathToFileURL(path.resolve(file)).href);
  } catch (error) {
    throw new Failure(`cannot import ${name}: ${printable(String(error))}`);
  }
  const exported = module.grammar ?? module.tokenizer ?? module.default;
  if (!isObject(exported))
    throw new Failure(`${name} must export "grammar", "tokenizer" or one of them as its default`);
  const own = adopt(exported, new Map());
  const tokenizer = isTokenizer(own) ? own : compile(own as Grammar);
  const { warnings } = isTokenizer(exported) ? exported : tokenizer;
  return { tokenizer, warnings: warnings.map(({ message }) => `${name}: warning: ${message}`) };
}

function isTokenizer(value: unknown): value is Tokenizer {
  return isObject(value) && typeof value.save === "function";
}

/** A module may use another copy of relex than the command does. Its tokenizers come over in their saved form. */
function adopt(value: unknown, adopted: Map<unknown, unknown>): unknown {
  if (isTokenizer(value)) return load(value.save());
  if (!isObject(value) || !Array.isArray(value.languages)) return value;
  if (!adopted.has(value)) {
    const copy = { ...value };
    adopted.set(value, copy);
    copy.languages = value.languages.map((language) => adopt(language, adopted));
  }
  return adopted.get(value);
}
