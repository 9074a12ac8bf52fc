import type { Token, TokenTree } from "../tree/tree.js";
import { type Code, isComment, isLiteral, roleAt, settingsAt } from "./code.js";

const CHUNK = 256;

/** A quick test that holds wherever `inLiteral` does. The end of a hole has a special role. */
export function nearLiteral(code: Code, pos: number): boolean {
  const token = code.tokens.tokenAt(pos - 1);
  if (!token) return false;
  return isQuoted(code, token) || token.role.endsWith(".special") || isLiteral(roleAt(code, pos));
}

/** Whether a character typed at `pos` would be part of a string or a comment. */
export function inLiteral(code: Code, pos: number): boolean {
  const { tokens, doc } = code;
  const token = tokens.tokenAt(pos - 1);
  if (!token) return false;
  const { role, from, to } = token;
  if (pos < to) return isQuoted(code, token);
  if (isComment(role)) {
    const end = doc.sliceString(Math.max(from, pos - 8), pos);
    const close = settingsAt(code, from).blockComment?.[1];
    if (!end.endsWith("\n") && !(close && end.endsWith(close))) return true;
  }
  // Until a name follows it, the quote of a lifetime or a label may be that of a character.
  if (to - from === 1 && role.startsWith("variableName") && doc.sliceString(from, to) === "'") return true;
  return nearLiteral(code, pos) && isQuoted(code, withSpace(code, pos).tokenAt(pos));
}

/** A quoted key or name is a string in all but its role. */
function isQuoted({ doc }: Code, token: Token | undefined): boolean {
  if (!token) return false;
  const { role, from } = token;
  return isLiteral(role) || (/^(property|variable)Name/.test(role) && /["'`]/.test(doc.sliceString(from, from + 1)));
}

/** The tokens as they would be with a space at `pos`. Only the grammar knows whether a quote opens or closes. */
function withSpace({ tokenizer, tokens, doc }: Code, pos: number): TokenTree {
  const read = (from: number, end: number): string => doc.sliceString(from, Math.min(from + CHUNK, end));
  const chunk = (from: number): string =>
    from < pos ? read(from, pos) : from > pos ? read(from - 1, doc.length) : " ";
  const edit = { from: pos, to: pos, insertLength: 1 };
  return tokenizer.retokenize(tokens, [edit], { length: tokens.length + 1, chunk }, { upTo: pos + 1 });
}
