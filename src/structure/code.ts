import type { EditorSettings } from "../grammar/editor.js";
import { languageAt } from "../scan/inspect.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { isComment, isLiteral } from "../tree/roles.js";
import type { TokenTree } from "../tree/tree.js";

/** A line without its line break. The first has number 1. */
export interface Line {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  readonly number: number;
  readonly text: string;
}

/** A text that knows its lines. CodeMirror's `Text` has this shape. */
export interface Doc {
  readonly length: number;
  readonly lines: number;
  sliceString(from: number, to: number): string;
  lineAt(pos: number): Line;
  line(number: number): Line;
}

/** A text with its tokens, which may end before it does. */
export interface Code {
  readonly tokenizer: Tokenizer;
  readonly tokens: TokenTree;
  readonly doc: Doc;
}

export const BRACKETS = ["()", "[]", "{}"];

export function tokenizerAt({ tokenizer, tokens }: Code, pos: number): Tokenizer {
  return tokenizer.mixed ? languageAt(tokenizer, tokens, pos) : tokenizer;
}

/** A host's tags count in the language that it embeds, so that a script is indented within its element. */
export function settingsAt(code: Code, pos: number): EditorSettings {
  return { elements: code.tokenizer.editor.elements, ...tokenizerAt(code, pos).editor };
}

export { isComment, isLiteral };

export const roleAt = ({ tokens }: Code, pos: number): string => tokens.tokenAt(pos)?.role ?? "";

export const indentOf = ({ text }: Line): number => text.search(/\S|$/);

/** Whether a line starts within a string or a comment that began above it. */
export function continues(code: Code, { from, text }: Line): boolean {
  if (!isLiteral(roleAt(code, from))) return false;
  // The line break before a heredoc's body is code, but no string opens with a space. Where indentation has meaning,
  // such a line sets it for those below.
  return isLiteral(roleAt(code, from - 1)) || (/^[ \t]/.test(text) && !settingsAt(code, from).offside);
}

/** Whether a line holds nothing, or starts with a comment or within a string, so that its indentation says nothing. */
export function isFiller(code: Code, line: Line): boolean {
  const start = line.from + indentOf(line);
  return start === line.to || isComment(roleAt(code, start)) || continues(code, line);
}

const FIRST_REACH = 16_384;

/** Asks again, with tokens that reach further in growing steps, until there is an answer or the text is all scanned. */
export function scanUntil<T>({ doc, tokenizer, tokens }: Code, ask: (code: Code) => T | undefined): T | undefined {
  const { length } = doc;
  const text = { length, chunk: (pos: number) => doc.sliceString(pos, Math.min(pos + FIRST_REACH, length)) };
  for (let reach = FIRST_REACH; ; reach *= 4) {
    const answer = ask({ doc, tokenizer, tokens });
    if (answer !== undefined || tokens.validTo === length) return answer;
    tokens = tokenizer.resume(tokens, text, { upTo: tokens.validTo + reach });
  }
}
