import { lineStarts } from "../retokenize/lines.js";
import { lastAtMost } from "../tree/sorted.js";
import { type Code, type Doc, isComment, type Line, roleAt } from "./code.js";
import { foldAt } from "./folds.js";

/** A string with its lines, which end at LF, CRLF or CR. */
export class StringDoc implements Doc {
  readonly length: number;
  readonly lines: number;
  private readonly starts: readonly number[];

  constructor(private readonly text: string) {
    this.starts = [0, ...lineStarts(text)];
    this.length = text.length;
    this.lines = this.starts.length;
  }

  sliceString(from: number, to: number): string {
    return this.text.substring(from, Math.max(from, to));
  }

  /** A line break belongs to the line that it ends. */
  lineAt(pos: number): Line {
    return this.line(lastAtMost(this.starts, pos) + 1);
  }

  line(number: number): Line {
    const from = this.starts[number - 1];
    if (from === undefined) throw new RangeError(`There is no line ${number} in a text of ${this.lines} lines`);
    const next = this.starts[number];
    const to = next === undefined ? this.length : next - (next - 2 >= from && this.text[next - 2] === "\r" ? 2 : 1);
    return { from, to, length: to - from, number, text: this.text.slice(from, to) };
  }
}

/** A fold of whole lines, numbered from 1. It hides those after `start`, up to and with `end`. */
export interface LineFold {
  readonly start: number;
  readonly end: number;
  readonly comment: boolean;
}

/** The fold that starts on a line. A last line that holds more than the fold, such as its closing bracket, stays in sight. */
export function lineFoldAt(code: Code, start: number, tabSize: number): LineFold | undefined {
  const line = code.doc.line(start);
  const fold = foldAt(code, line, tabSize);
  if (!fold) return;
  const last = code.doc.lineAt(fold.to);
  // A line comment may hold its line break, and then ends where the next line starts.
  const whole = fold.to >= last.to && (fold.to > last.from || roleAt(code, fold.to - 1) !== "lineComment");
  const end = whole ? last.number : last.number - 1;
  const comment = [fold.from - 1, line.to, fold.to - 1].every((pos) => isComment(roleAt(code, pos)));
  return end > start ? { start, end, comment } : undefined;
}

/** All folds, in order. */
export function allFolds(code: Code, tabSize: number): LineFold[] {
  const folds: LineFold[] = [];
  for (let start = 1; start < code.doc.lines; start++) {
    const fold = lineFoldAt(code, start, tabSize);
    if (fold) folds.push(fold);
  }
  return folds;
}
