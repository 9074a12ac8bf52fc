import { countColumn, type EditorState } from "@codemirror/state";
import type { EditorSettings } from "../../grammar/editor.js";
import type { Range } from "../../tree/tree.js";
import {
  type Code,
  type Line,
  continues,
  indentOf,
  isComment,
  isFiller,
  roleAt,
  settingsAt,
  tokenizerAt,
} from "../../structure/code.js";
import { codeAt, NEAR } from "./code.js";
import { isTag, marks, marksBefore, pairs, tagEnd, unpaired } from "./pairs.js";

/** Where a fold ends. Undefined if the text up to `limit` does not tell, and 0 if there is nothing to fold. */
type Search = (code: Code, limit: number) => number | undefined;

/** Where a fold would start, and how to find its end. */
type Start = readonly [number, Search] | undefined;

/**
 * The gutter asks about every visible line after every change, and wants only a yes or a no. So the search stops NEAR
 * characters on. A fold that is still open there is a yes, and its end is found when somebody reads it.
 */
export function fold(state: EditorState, lineStart: number, lineEnd: number): Range | null {
  const code = codeAt(state, lineEnd);
  if (!code) return null;
  const line = code.doc.lineAt(code.toText(lineEnd));
  if (line.to >= code.tokens.validTo || code.toDocument(line.to, true) !== lineEnd) return null;
  // Text that is embedded from the end of a line on, as after `<script>`, does not make the line its own.
  const settings = settingsAt(code, Math.max(line.from, line.to - 1));
  const kinds: readonly unknown[] = settings.fold ?? [
    "brackets",
    "comments",
    settings.offside && "indentation",
    "elements",
  ];
  const starts = [
    kinds.includes("comments") && comment(code, settings, line),
    pair(code, settings, line, kinds),
    kinds.includes("indentation") && block(code, settings, line, state.tabSize),
    kinds.includes("headings") && section(code, line),
  ];
  for (const start of starts) {
    if (!start) continue;
    const from = Math.max(lineStart, code.toDocument(start[0], true));
    let end = start[1](code, Math.min(line.to + NEAR, code.tokens.validTo));
    if (end !== undefined && end <= line.to) continue;
    return {
      from,
      get to() {
        // A fold that was promised and turns out to have no end hides the next line, since it cannot be empty.
        end ??= searchOn(code, line.to, start[1]) || code.doc.lineAt(line.to + 1).to;
        return code.toDocument(end, true);
      },
    };
  }
  return null;
}

/** Scans text that the editor has not got to, in growing steps. */
function searchOn(code: Code, from: number, search: Search): number {
  const { doc, tokenizer } = code;
  const text = { length: doc.length, chunk: (pos: number) => doc.sliceString(pos, pos + 16384) };
  for (let { tokens } = code, reach = NEAR * 8; ; reach *= 8) {
    const upTo = Math.min(from + reach, doc.length);
    if (tokens.validTo < upTo) tokens = tokenizer.resume(tokens, text, { upTo });
    const end = search({ ...code, tokens }, upTo);
    if (end !== undefined) return end;
  }
}

function pair(code: Code, settings: EditorSettings, line: Line, kinds: readonly unknown[]): Start {
  const [open] = unpaired(marksBefore(code, settings, line.to, Math.min(line.length, NEAR)), false);
  if (!open || !kinds.includes(isTag(open) ? "elements" : "brackets")) return;
  const embedded = tokenizerAt(code, open.pos + 1) !== code.tokenizer;
  const search: Search = (code, limit) => {
    const border = embedded ? hostLineEnd(code, line, limit) : undefined;
    // A stray bracket is passed over, but an enclosing element's end tag shows that this one has none.
    for (const close of unpaired(marks(code, settings, line.to, border ?? limit), true)) {
      if (pairs(open, close)) return close.pos;
      if (isTag(open) && isTag(close)) return 0;
    }
    return !border && limit < code.doc.length ? undefined : 0;
  };
  return [isTag(open) ? (tagEnd(code, open.pos, line.to) ?? line.to) : open.pos + 1, search];
}

/** The end of the first line below `line` that ends in the outermost language. */
function hostLineEnd(code: Code, line: Line, limit: number): number | undefined {
  while (line.to < limit) {
    line = code.doc.line(line.number + 1);
    if (line.to <= limit && tokenizerAt(code, line.to) === code.tokenizer) return line.to;
  }
}

function comment(code: Code, { blockComment: [open, close] = ["", ""] }: EditorSettings, line: Line): Start {
  const cursor = code.tokens.cursor(line.to);
  if (!isComment(cursor.role)) return;
  let from = cursor.from;
  while (from >= line.from && from > line.to - NEAR && cursor.prev() && isComment(cursor.role)) from = cursor.from;
  if (from < line.from || !code.doc.sliceString(from, from + open.length).startsWith(open)) return;
  const search: Search = ({ tokens, doc }, limit) => {
    const cursor = tokens.cursor(line.to);
    let end = 0;
    while (isComment(cursor.role)) {
      end = cursor.to;
      if (close && doc.sliceString(end - close.length, end) === close) return end - close.length;
      if (end >= limit && end < doc.length) return undefined;
      if (!cursor.next()) break;
    }
    // A line comment may hold its line feed.
    return end > line.to + 1 ? end : 0;
  };
  return [open ? from + open.length : line.to, search];
}

/** The lines that follow `line` and have a greater rank. Those without a rank count only between others. */
function outline(line: Line, own: number, rank: (code: Code, line: Line) => number | undefined): Start {
  const search: Search = (code, limit) => {
    let end = 0;
    for (let next = line; next.to < code.doc.length;) {
      next = code.doc.line(next.number + 1);
      if (Math.min(next.from + indentOf(next) + 1, next.to) > limit) return undefined;
      const found = rank(code, next);
      if (found === undefined) continue;
      if (found <= own) break;
      end = next.to;
    }
    return end;
  };
  return [line.to, search];
}

function block(code: Code, { listMarker }: EditorSettings, line: Line, tabSize: number): Start {
  const depth = (line: Line): number => {
    const start = indentOf(line);
    // A list may stand at the column of its key.
    const item = listMarker && `${line.text.slice(start, start + listMarker.length + 1)} `.startsWith(`${listMarker} `);
    return countColumn(line.text, tabSize, start) + (item ? 0.5 : 0);
  };
  if (isFiller(code, line)) return;
  return outline(line, depth(line), (code, next) => {
    if (!isFiller(code, next)) return depth(next);
    return next.length > 0 && continues(code, next) ? Infinity : undefined;
  });
}

function section(code: Code, line: Line): Start {
  const level = (code: Code, line: Line): number | undefined => {
    const start = line.from + indentOf(line);
    if (start === line.to) return undefined;
    const heading = /^heading(\d?)/.exec(roleAt(code, start));
    // An underline has its heading's role.
    return heading && !/^\s*[=-]+\s*$/.test(line.text) ? +heading[1] : Infinity;
  };
  const own = level(code, line) ?? Infinity;
  return own < Infinity ? outline(line, own, level) : undefined;
}
