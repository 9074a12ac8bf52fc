// TextMate grammars from files, as JSON or as property lists.
import { parse as parsePlist } from "fast-plist";
import { printable } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import { parseJsonc } from "../grammar/jsonc.js";
import type { Tokenizer } from "../index.js";
import { textmate, type TextMateGrammar } from "../textmate/index.js";
import { TextMateTokenizer } from "../textmate/tokenizer.js";
import { Failure } from "./failure.js";
import type { Loaded } from "./json-grammar.js";

const isPlist = (text: string): boolean => /^\s*</.test(text);

export const isTextMate = (tokenizer: Tokenizer): boolean => tokenizer instanceof TextMateTokenizer;

/** The value of a property list, or of JSON with comments and trailing commas. */
export function parseData(text: string, name: string): unknown {
  const tooDeep = `${name} is nested too deeply`;
  if (!isPlist(text)) {
    return parseJsonc(
      text,
      (fault) => new Failure(fault ? `${name}:${fault.line}:${fault.column}: invalid JSON: ${fault.cause}.` : tooDeep),
    );
  }
  try {
    return parsePlist(text);
  } catch (error) {
    if (error instanceof RangeError) throw new Failure(tooDeep);
    throw new Failure(`${name}: invalid property list: ${printable((error as Error).message.replace(/\s+/g, " "))}`);
  }
}

/** A TextMate grammar or a list of them as a list, and anything else as undefined. */
export function asTextMate(value: unknown): TextMateGrammar[] | undefined {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  const fits = (item: unknown): boolean => isObject(item) && ("scopeName" in item || "patterns" in item);
  return list.some(fits) ? (list as TextMateGrammar[]) : undefined;
}

/** The TextMate grammars in a file's text, or undefined if it is meant as one of our own. */
export function textMateIn(text: string, name: string): TextMateGrammar[] | undefined {
  if (!isPlist(text) && (!text.includes('"scopeName"') || /^\s*```/.test(text))) return undefined;
  const grammars = asTextMate(parseData(text, name));
  if (!grammars && isPlist(text)) throw new Failure(`${name} is no TextMate grammar: it has no "scopeName"`);
  return grammars;
}

export function loadTextMate(grammars: readonly TextMateGrammar[], name: string): Loaded {
  const tokenizer = textmate(grammars);
  return { tokenizer, warnings: tokenizer.warnings.map(({ message }) => `${name}: warning: ${message}`) };
}

/** `what` is a command or an option that works on modes and tables. */
export function requireNative(tokenizer: Tokenizer, what: string): Tokenizer {
  if (!isTextMate(tokenizer)) return tokenizer;
  const advice = 'It works with "highlight", "tokens", "test" and "check".';
  throw new Failure(
    `${what} needs one of relex's own grammars, and ${printable(tokenizer.name)} is a TextMate grammar. ${advice}`,
  );
}
