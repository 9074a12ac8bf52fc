import { type EditorState, type Line, Text } from "@codemirror/state";
import type { EditorSettings } from "../../grammar/editor.js";
import { languageAt } from "../../scan/inspect.js";
import type { Tokenizer } from "../../scan/tokenizer.js";
import type { TokenTree } from "../../tree/tree.js";
import { type Region, regionAt } from "../state.js";

/** A region with its text. The services work in positions of that text, where an outer language's marks are gone. */
export interface Code extends Region {
  readonly doc: Text;
}

export const BRACKETS = ["()", "[]", "{}"];

/** The most characters that are read of one line, and ahead of a line to decide whether it folds. */
export const NEAR = 2000;

const texts = /* @__PURE__ */ new WeakMap<TokenTree, Text>();

/** Undefined in another parser's text, and in text that is not scanned yet. */
export function codeAt(state: EditorState, pos: number, side: -1 | 0 | 1 = -1): Code | undefined {
  const region = regionAt(state, pos, side);
  if (!region || region.toText(pos) > region.tokens.validTo) return undefined;
  const { tokens, joined } = region;
  let doc = tokens.length === state.doc.length ? state.doc : texts.get(tokens);
  if (!doc) {
    const from = region.toDocument(0, false);
    doc = joined === undefined ? state.doc.slice(from, from + tokens.length) : Text.of(joined.split("\n"));
    texts.set(tokens, doc);
  }
  return { ...region, doc };
}

export function tokenizerAt({ tokenizer, tokens }: Code, pos: number): Tokenizer {
  return tokenizer.languages.length > 0 ? languageAt(tokenizer, tokens, pos) : tokenizer;
}

/** A host's tags count in the language that it embeds, so that a script is indented within its element. */
export function settingsAt(code: Code, pos: number): EditorSettings {
  return { elements: code.tokenizer.tables.editor.elements, ...tokenizerAt(code, pos).tables.editor };
}

export const isComment = (role: string): boolean => /^(c|(line|block|doc)C)omment\b/.test(role);

/** Comments, strings and their like, whose characters are not syntax. */
export const isLiteral = (role: string): boolean =>
  isComment(role) || /^(string|docString|character|attributeValue|regexp|escape)\b/.test(role);

export const roleAt = ({ tokens }: Code, pos: number): string => tokens.tokenAt(pos)?.role ?? "";

export const indentOf = ({ text }: Line): number => text.search(/\S|$/);

/** Whether a line starts within a string or a comment that began above it. */
export function continues(code: Code, { from }: Line): boolean {
  return isLiteral(roleAt(code, from - 1)) && isLiteral(roleAt(code, from));
}

/** Whether a line holds nothing, or starts with a comment or within a string, so that its indentation says nothing. */
export function isFiller(code: Code, line: Line): boolean {
  const start = line.from + indentOf(line);
  return start === line.to || isComment(roleAt(code, start)) || continues(code, line);
}

/** Whether a character typed at `pos` would be part of a string or a comment. */
export function inLiteral(code: Code, pos: number): boolean {
  const token = code.tokens.tokenAt(pos - 1);
  if (!token) return false;
  const { role, from, to } = token;
  const read = (start: number, end: number): string => code.doc.sliceString(start, end);
  // A quoted key or name is a string in all but its role.
  const quoted = /^(property|variable)Name/.test(role) && /["'`]/.test(read(from, from + 1));
  if (!quoted && !isLiteral(role)) return false;
  if (pos < to || isLiteral(roleAt(code, pos))) return true;
  const end = read(Math.max(from, pos - 8), pos);
  if (!isComment(role)) {
    const opener = to - from === 1 && !isLiteral(roleAt(code, from - 1));
    return !/^(regexp|character)/.test(role) && (opener || !/["'`]#*$/.test(end));
  }
  const close = settingsAt(code, from).blockComment?.[1];
  return !end.endsWith("\n") && !(close && end.endsWith(close));
}
