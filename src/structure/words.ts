// Code as indentation reads it: tokens without space, comments and a preprocessor's lines.
import type { EditorSettings } from "../grammar/editor.js";
import { type Code, continues, indentOf, isComment, isLiteral, type Line } from "./code.js";

export interface Word {
  readonly from: number;
  readonly to: number;
  readonly role: string;
  /** Empty in strings and prose, whose characters are not syntax. */
  readonly text: string;
}

/** A text with the settings of the language that is being indented. */
export interface Source extends Code {
  readonly settings: EditorSettings;
}

/** More than any word of the settings has. */
const LONGEST = 100;

// One token may hold several words: a run of brackets, or text that no rule matched.
const FIRST = /^(?:[()[\]{},;]|[^\s()[\]{},;]+)/;
const LAST = /(?:[()[\]{},]|;+|[^\s()[\]{},;]+)$/;

function word(from: number, text: string, role: string): Word {
  const isText = (isLiteral(role) || role === "content") && text !== "\\";
  return { from, to: from + text.length, role, text: isText ? "" : text };
}

/** The last word that ends at or before `pos`. */
export function wordBefore(source: Source, pos: number): Word | undefined {
  const { doc, tokens, settings } = source;
  for (let cursor = tokens.cursor(pos); ;) {
    const { from, role } = cursor;
    const text = isComment(role) || from >= pos ? "" : doc.sliceString(from, Math.min(cursor.to, pos)).trimEnd();
    const directive = text && settings.directive && directiveAt(source, doc.lineAt(from));
    if (directive) cursor = tokens.cursor((pos = directive.from));
    else if (text) {
      const [last] = LAST.exec(text.slice(-LONGEST))!;
      return word(from + text.length - last.length, last, role);
    } else if (!cursor.prev()) return undefined;
  }
}

/** The first word that starts between `pos` and `end`. */
export function wordAfter({ doc, tokens }: Code, pos: number, end: number): Word | undefined {
  const cursor = tokens.cursor(pos);
  do {
    const from = Math.max(cursor.from, pos);
    if (from >= end) break;
    const text = isComment(cursor.role) ? "" : doc.sliceString(from, Math.min(cursor.to, end));
    const start = text.search(/\S/);
    if (start >= 0) return word(from + start, FIRST.exec(text.slice(start, start + LONGEST))![0], cursor.role);
  } while (cursor.next());
}

export const firstWord = (source: Source, line: Line): Word | undefined => wordAfter(source, line.from, line.to);

export const isAmong = (word: Word | undefined, list: readonly string[] = []): boolean =>
  !!word && list.includes(word.text);

/** The first line of the preprocessor's directive that a line is part of. */
export function directiveAt(source: Source, line: Line): Line | undefined {
  const { doc, settings } = source;
  if (!settings.directive) return undefined;
  while (line.number > 1 && doc.sliceString(line.from - 2, line.from - 1) === "\\") line = doc.line(line.number - 1);
  return line.text.startsWith(settings.directive, indentOf(line)) && !continues(source, line) ? line : undefined;
}
