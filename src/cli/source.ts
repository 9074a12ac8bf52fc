import { quote, suggest } from "../grammar/error.js";
import type { Tokenizer } from "../index.js";
import { withFences } from "../fences/missing.js";
import { loadLanguage } from "../languages/index.js";
import { registry } from "../languages/registry.js";
import type { Options } from "./arguments.js";
import { Failure, UsageError } from "./failure.js";
import { loadGrammar } from "./grammar.js";
import { nameOf, readText, STANDARD } from "./input.js";
import { languageOfFile, languageOfShebang } from "./language.js";
import type { Progress } from "./terminal.js";

const LONGEST_SHEBANG = 512;
const LONGEST_PREVIEW = 1 << 20;

export interface Source {
  readonly tokenizer: Tokenizer;
  readonly chunks: AsyncIterable<string>;
}

/** The language that the options give, if they give one. */
export async function namedLanguage(
  file: string,
  { language, grammar, include }: Options,
): Promise<Tokenizer | undefined> {
  if (grammar !== undefined) {
    if (language !== undefined) throw new UsageError("give --language or --grammar, not both");
    if (grammar === STANDARD && file === STANDARD)
      throw new UsageError("standard input cannot be both text and grammar");
    return (await loadGrammar(grammar, undefined, include)).tokenizer;
  }
  if (language === undefined) return undefined;
  // A path here is a grammar under the wrong option, and its extension would pass for a language.
  const tokenizer = /.[./\\]/.test(language) ? undefined : await loadLanguage(language);
  if (tokenizer) return tokenizer;
  const names = registry.map(({ name }) => name);
  const advice = `${suggest(language, names, "languages")} For a grammar's file, use --grammar.`;
  throw new UsageError(`there is no language ${quote(language)}. ${advice}`);
}

/** A file's text and language. The text has been begun, so a missing or binary file fails before any output. */
export async function openSource(file: string, options: Options, progress: Progress): Promise<Source> {
  let tokenizer = (await namedLanguage(file, options)) ?? (await languageOfFile(file));
  const rest = readText(file, { encoding: options.encoding, keepLineEnds: options["keep-line-ends"], progress });
  let head = "";
  do {
    const { done, value } = await rest.next();
    if (done) break;
    head += value;
  } while (head === "" || (!tokenizer && head.length < LONGEST_SHEBANG && !/[\r\n]/.test(head)));

  tokenizer ??= await languageOfShebang(head.slice(0, LONGEST_SHEBANG));
  if (!tokenizer) {
    const advice = 'Give --language or --grammar; "relex languages" lists the names.';
    throw new Failure(`cannot tell the language of ${nameOf(file)}. ${advice}`);
  }
  if (tokenizer.name === "markdown" && options.grammar === undefined) {
    // A pipe may be slow to end, so it gets every language, as does a text too long to look through first.
    let ended = false;
    while (file !== STANDARD && !ended && head.length < LONGEST_PREVIEW) {
      const { done, value } = await rest.next();
      ended = !!done;
      if (!done) head += value;
    }
    tokenizer = await withFences(tokenizer, ended ? head : undefined);
  }
  async function* chunks(): AsyncGenerator<string> {
    yield head;
    yield* rest;
  }
  return { tokenizer, chunks: chunks() };
}
