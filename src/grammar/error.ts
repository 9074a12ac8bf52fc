/** Where in a grammar something stands. */
export interface Location {
  readonly grammar: string;
  readonly mode?: string;
  /** The rule's number in its mode, from 1, and then its number in each list of sub-rules on the way to it. */
  readonly rule?: readonly number[];
  /** The rule's `name`. */
  readonly name?: string;
  /** In a TextMate grammar, the keys that lead to the rule. */
  readonly path?: string;
}

/** A stretch of a pattern's text. */
export interface Spot {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

/** Something that compiles but is probably a mistake. */
export interface GrammarWarning {
  readonly message: string;
  readonly location: Location;
}

/** A grammar that cannot be compiled. The message says where, what, and what to do. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";

  constructor(
    readonly location: Location,
    problem: string,
    advice?: string,
    spot?: Spot,
  ) {
    super(messageFor(location, problem, advice, spot));
  }
}

export function messageFor(location: Location, problem: string, advice?: string, spot?: Spot): string {
  return [`${describe(location)}: ${printable(problem)}`, ...(spot ? underline(spot) : []), advice]
    .filter(Boolean)
    .join("\n");
}

export function describe({ grammar, mode, rule, name, path }: Location): string {
  const parts = [printable(grammar), ...(path ? [printable(path)] : [])];
  if (mode !== undefined) parts.push(`mode ${quote(mode)}`);
  if (rule) parts.push(`rule ${rule.join(".")}${name === undefined ? "" : ` (${printable(name)})`}`);
  return parts.join(", ");
}

/** Messages end up in terminals, so the control characters of a user's text are written as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return named ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function quote(text: string): string {
  return printable(JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text));
}

const CONTEXT = 50;

function underline({ text, from, to }: Spot): string[] {
  to = Math.min(to, from + CONTEXT);
  const before = printable(from > CONTEXT ? `…${text.slice(from - CONTEXT, from)}` : text.slice(0, from));
  const fault = printable(text.slice(from, to));
  const after = printable(text.length - to > CONTEXT ? `${text.slice(to, to + CONTEXT)}…` : text.slice(to));
  return [`  ${before}${fault}${after}`, `  ${" ".repeat([...before].length)}${"^".repeat([...fault].length || 1)}`];
}

/** Advice for a name that is not among `known`: the closest one if it looks like a slip, else the list. */
export function suggest(name: string, known: readonly string[], what: string): string {
  const close = known.find((other) => isWithin(name.toLowerCase(), other.toLowerCase(), 1));
  if (close !== undefined) return `Did you mean ${quote(close)}?`;
  if (known.length === 0) return `There are no ${what}.`;
  return `The ${what} are ${known.slice(0, 20).map(quote).join(", ")}${known.length > 20 ? " and more" : ""}.`;
}

/** Whether so many edits make two names one. An edit adds, drops or changes a letter, or swaps two. */
export function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0) return a === b;
  let i = 0;
  while (a[i] === b[i]) i++;
  const rest = (x: number, y: number): boolean => isWithin(a.slice(i + x), b.slice(i + y), edits - 1);
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (a[i] === b[i + 1] && a[i + 1] === b[i] && rest(2, 2));
}
