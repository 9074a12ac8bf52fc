import { windowOn } from "../retokenize/tokenizer.js";
import { checkLength, type Text } from "../retokenize/window.js";
import { StringDoc } from "../structure/doc.js";
import { TokenTree } from "../tree/tree.js";

/** Both count from 0, and `character` counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface PositionRange {
  readonly start: Position;
  readonly end: Position;
}

/** The lines of a text, counted from 0. */
export interface Lines {
  readonly length: number;
  readonly lines: number;
  startOf(index: number): number;
  /** Before the line break. */
  endOf(index: number): number;
  indexAt(pos: number): number;
}

export function docOf(tree: TokenTree, text: Text): StringDoc {
  if (!(tree instanceof TokenTree)) throw new TypeError("Expected a token tree, as tokenize gives");
  const source = windowOn(text);
  checkLength(tree, source);
  return new StringDoc(source.slice(0, source.length));
}

export const linesOf = (doc: StringDoc): Lines => ({
  length: doc.length,
  lines: doc.lines,
  startOf: (index) => doc.line(index + 1).from,
  endOf: (index) => doc.line(index + 1).to,
  indexAt: (pos) => doc.lineAt(pos).number - 1,
});

/** A position past the end of its line, or of the text, stands for that end. */
export function offsetsOf(lines: Lines, range: PositionRange): [from: number, to: number] {
  const [from, to] = (["start", "end"] as const).map((key) => {
    const { line, character } = range?.[key] ?? {};
    if (![line, character].every((count) => Number.isInteger(count) && count >= 0)) {
      throw new RangeError(`The range's ${key} must be { line, character }, with whole numbers from 0`);
    }
    return line < lines.lines ? Math.min(lines.startOf(line) + character, lines.endOf(line)) : lines.length;
  });
  if (from > to) throw new RangeError(`The range ends before it starts: ${JSON.stringify(range)}`);
  return [from, to];
}
