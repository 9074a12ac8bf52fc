import { type Code, isComment, isLiteral, roleAt, settingsAt } from "./code.js";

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
