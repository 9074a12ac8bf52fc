// The commands that are about grammars rather than texts.
import { FstError, modeToDot } from "../fst/index.js";
import { printable } from "../grammar/error.js";
import { registry } from "../languages/registry.js";
import type { Options } from "./arguments.js";
import { Failure, UsageError } from "./failure.js";
import { loadGrammar } from "./grammar.js";
import { nameOf } from "./input.js";
import { moduleOf } from "./module.js";
import { write } from "./output.js";
import { requireNative } from "./textmate.js";

export async function compile(source: string, { encoding, format, output }: Options): Promise<void> {
  format ??= /\.m?[jt]s$/i.test(output ?? "") ? "module" : "saved";
  if (format === "saved" && output === undefined && process.stdout.isTTY) {
    throw new UsageError("a saved tokenizer is binary. Give --output FILE or --format module, or redirect the output");
  }
  const tokenizer = requireNative((await loadGrammar(source, encoding)).tokenizer, "compile");
  await write(output, [format === "module" ? await moduleOf(tokenizer) : tokenizer.save()]);
}

export async function graph(source: string, { encoding, mode, inside, output }: Options): Promise<void> {
  const { tokenizer } = await loadGrammar(source, encoding);
  try {
    await write(output, [modeToDot(requireNative(tokenizer, "graph"), { mode, inside })]);
  } catch (error) {
    throw error instanceof FstError ? new Failure(`${nameOf(source)}: ${printable(error.message)}`) : error;
  }
}

export async function languages(): Promise<void> {
  const rows = registry.map(({ name, aliases, extensions, fileNames }) => ({
    names: name + (aliases.length > 0 ? ` (${aliases.join(", ")})` : ""),
    files: [...extensions.map((extension) => `*.${extension}`), ...fileNames].join(" "),
  }));
  const width = Math.max(...rows.map(({ names }) => names.length));
  await write(undefined, [rows.map(({ names, files }) => `${names.padEnd(width)}  ${files}\n`).join("")]);
}
