import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { printable } from "../grammar/error.js";
import type { Tokenizer } from "../index.js";
import { shippedLanguage } from "../languages/registry.js";
import type { Options } from "./arguments.js";
import { CaretError, type Fault, faultsOf, parseCases } from "./carets.js";
import { explain, Failure, forEach, UsageError } from "./failure.js";
import { nameOf, readText, STANDARD } from "./input.js";
import { write } from "./output.js";
import { namedLanguage } from "./source.js";
import { counted } from "./terminal.js";

export async function test(operands: readonly string[], options: Options): Promise<void> {
  const chosen = await namedLanguage(operands.includes(STANDARD) ? STANDARD : operands[0], options);
  let passed = 0;
  let failed = 0;

  async function run(file: string): Promise<void> {
    let text = "";
    for await (const chunk of readText(file, { encoding: options.encoding })) text += chunk;
    if (text.trim() === "") throw new Failure(`${nameOf(file)} is empty`);
    const tokenizer = chosen ?? (await languageOfFolder(file));
    const placed = ({ line, column }: Fault): string => `${nameOf(file)}:${line}:${column}`;
    try {
      for (const example of parseCases(text)) {
        const plain = faultsOf(tokenizer, example, "\n");
        const faults = plain.length > 0 || options["no-crlf"] ? plain : faultsOf(tokenizer, example, "\r\n");
        const title = printable(example.title) + (faults === plain ? "" : " (with CRLF)");
        if (faults.length > 0) failed++;
        else passed++;
        await write(
          undefined,
          faults.map((fault) => `${placed(fault)}: ${title}: ${fault.problem}\n`),
        );
      }
    } catch (error) {
      throw error instanceof CaretError ? new Failure(`${placed(error.fault)}: ${error.fault.problem}`) : error;
    }
  }

  const broken = await forEach(operands, async (operand) => {
    if ((await forEach(filesOf(operand), run)) > 0) throw new Failure("");
  });
  await write(undefined, [`${counted(passed, "case")} passed, ${failed} failed\n`]);
  if (failed + broken > 0) throw new Failure("");
}

/** A file, or the *.txt files anywhere in a folder. */
function filesOf(operand: string): string[] {
  try {
    if (operand === STANDARD || !statSync(operand).isDirectory()) return [operand];
    const names = readdirSync(operand, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".txt"));
    if (names.length === 0) throw new Failure(`${nameOf(operand)} has no *.txt files`);
    return names.sort().map((name) => path.join(operand, name));
  } catch (error) {
    throw explain(error, `cannot read ${nameOf(operand)}`);
  }
}

function languageOfFolder(file: string): Promise<Tokenizer> {
  const language = file !== STANDARD && shippedLanguage(path.basename(path.dirname(path.resolve(file))));
  if (language) return language.load();
  throw new UsageError(`cannot tell the language of ${nameOf(file)}. Give --language or --grammar.`);
}
