// Strings between quotes, in which a backslash escapes. One without escapes is a single token; any other goes on in a
// mode of its own.
import { pattern } from "../../grammar/pattern.js";
import type { Role } from "../../grammar/roles.js";
import type { Regex, Rule } from "../../grammar/types.js";

export interface Delimited {
  /** Names the mode, and the rules that enter it. */
  readonly name: string;
  readonly prefix?: Regex | string;
  /** One character, or the same one three times. */
  readonly quote: string;
  readonly role: Role;
  /** Characters besides the backslash that interrupt the text, for which the mode needs rules. */
  readonly special?: string;
  readonly multiline?: boolean;
  /** The mode after the closing quote. */
  readonly next?: string;
  /** The mode at the end of a line that leaves the string open. */
  readonly unclosed?: string;
}

function textOf({ quote, special = "" }: Delimited): Regex | string {
  return { source: `[^${quote[0]}${special}\\\\\\r\\n]` };
}

/** The rules that start a string. */
export function opening(string: Delimited): Rule[] {
  const { name, prefix = "", quote, role, next = "main" } = string;
  const start = pattern`${prefix}${quote}${textOf(string)}*`;
  return [
    { name, match: pattern`${start}${quote}`, role, next },
    { name: `${name}Start`, match: start, role, next: name },
  ];
}

/** The mode of a string, with `inner` for its backslashes and special characters. */
export function contents(string: Delimited, inner: readonly Rule[]): Rule[] {
  const { quote, role, multiline, next = "main", unclosed = next } = string;
  const text = textOf(string);
  // Quotes too few to close the string end a token, so that none has to be given back.
  const line = quote.length > 1 ? pattern`${text}*(?:[\r\n]+|${quote[0]}{0,2})` : pattern`${text}*[\r\n]*`;
  const rules: Rule[] = [
    { name: "stringText", match: multiline ? line : pattern`${text}+`, role },
    { name: "stringEnd", match: pattern`${text}*${quote}`, role, next },
    ...inner,
  ];
  return multiline ? rules : [...rules, { name: "openString", match: /[\r\n]/, next: unclosed, rescan: true }];
}
