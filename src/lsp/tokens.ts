import type { Text } from "../retokenize/window.js";
import type { Range, TokenTree } from "../tree/tree.js";
import { type Encoded, encodeRole } from "./legend.js";
import { docOf, type Lines, linesOf, offsetsOf, type PositionRange } from "./positions.js";

/** The numbers of a token: line and column, each from the token before, then length, type and modifiers. */
export const STRIDE = 5;

/** The tokens of a text, or those that overlap a range: the protocol's, or one of offsets. */
export function semanticTokens(tree: TokenTree, text: Text, range?: PositionRange | Range): { data: number[] } {
  const lines = linesOf(docOf(tree, text));
  if (range == null) return { data: encode(tree, lines, 0, tree.length) };
  if (!Object.hasOwn(range, "from")) return { data: encode(tree, lines, ...offsetsOf(lines, range as PositionRange)) };
  const { from, to } = range as Range;
  if (!(from <= to)) throw new RangeError(`The range must run forwards, but from is ${from} and to is ${to}`);
  return { data: encode(tree, lines, from, to) };
}

/** Cuts tokens at line ends, and keeps the pieces that overlap a range. The first counts from `lastLine`'s start. */
export function encode(tree: TokenTree, lines: Lines, from: number, to: number, lastLine = 0): number[] {
  const data: number[] = [];
  if (Math.max(from, 0) >= Math.min(to, tree.validTo)) return data;
  const known = new Map<string, Encoded | null>();
  const lookUp = (role: string): Encoded | null => {
    if (!known.has(role)) known.set(role, encodeRole(role));
    return known.get(role)!;
  };
  const cursor = tree.cursor(from);
  let line = lines.indexAt(from);
  let start = lines.startOf(line);
  let end = lines.endOf(line);
  let lastColumn = 0;
  do {
    const encoded = lookUp(cursor.role) ?? cursor.outer?.map(lookUp).findLast(Boolean);
    while (encoded && start < to) {
      const pieceFrom = Math.max(cursor.from, start);
      const pieceTo = Math.min(cursor.to, end);
      if (pieceFrom < pieceTo && pieceTo > from) {
        const column = pieceFrom - start;
        data.push(line - lastLine, column - (line === lastLine ? lastColumn : 0), pieceTo - pieceFrom, ...encoded);
        lastLine = line;
        lastColumn = column;
      }
      if (cursor.to <= end || line === lines.lines - 1) break;
      start = lines.startOf(++line);
      end = lines.endOf(line);
    }
  } while (cursor.to < to && cursor.next());
  return data;
}
