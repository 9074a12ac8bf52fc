import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Text } from "../retokenize/window.js";
import { type DateValue, parseDate, parseTime, type TimeValue } from "./dates.js";
import { conventionsOf, type ValueOptions } from "./locale.js";
import { parseNumber } from "./numbers.js";

export type Tree = ReturnType<Tokenizer["tokenize"]>;

export interface ProseToken {
  role: string;
  from: number;
  to: number;
  text: string;
  /** Of a valid number, date or time. */
  value?: number | DateValue | TimeValue;
}

export interface ReadOptions extends ValueOptions {
  /** Only what overlaps this range is given. */
  readonly from?: number;
  readonly to?: number;
}

/** The tokens other than whitespace, with their text and values. */
export function readTokens(tree: Tree, text: Text, options: ReadOptions = {}): IterableIterator<ProseToken> {
  checkArguments(tree, text, options);
  return (function* () {
    for (const { role, from, to } of tree.tokens(options.from, options.to)) {
      if (role !== "whitespace") yield readToken(role, from, to, text, options);
    }
  })();
}

export function checkArguments(tree: Tree, text: Text, options: ValueOptions): void {
  if (typeof tree?.cursor !== "function") throw new TypeError("Expected a token tree. Pass tokenizer.tokenize(text)");
  if (text?.length !== tree.length) {
    throw new RangeError(
      `The tree is of ${tree.length} characters, not ${text?.length}. Pass the text it was made from`,
    );
  }
  conventionsOf(options);
}

export function readToken(role: string, from: number, to: number, source: Text, options: ValueOptions): ProseToken {
  const text = slice(source, from, to);
  let value: ProseToken["value"];
  if (role === "number") value = parseNumber(text, options);
  else if (role === "literal.date") value = parseDate(text, options);
  else if (role === "literal.time") value = parseTime(text);
  return value === undefined ? { role, from, to, text } : { role, from, to, text, value };
}

export function slice(text: Text, from: number, to: number): string {
  if (typeof text === "string") return text.slice(from, to);
  let result = "";
  while (from + result.length < to) {
    const pos = from + result.length;
    const chunk = text.chunk(pos);
    if (!chunk) throw new RangeError(`chunk(${pos}) must give one or more characters`);
    result += chunk.slice(0, to - pos);
  }
  return result;
}
