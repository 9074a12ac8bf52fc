import type { EditorSettings } from "../grammar/editor.js";
import type { Range } from "../tree/tree.js";
import {
  type Code,
  continues,
  indentOf,
  isComment,
  isFiller,
  isLiteral,
  type Line,
  roleAt,
  scanUntil,
  settingsAt,
} from "./code.js";
import { isFence } from "./lists.js";
import type { MarkType } from "./marks.js";
import { extent } from "./matching.js";
import { border, counterpart, openAt, partner } from "./pairs.js";
import { wordBefore } from "./words.js";

/**
 * Where a fold ends: 0 if there is nothing to fold, and undefined if the tokens end too soon to tell. With `roughly`,
 * any position past the first line will do.
 */
type Search = (code: Code, roughly: boolean) => number | undefined;

/** Where a fold would start, and how to find its end. */
type Start = readonly [number, Search] | undefined;

/**
 * The fold that starts on a line. A gutter asks about every visible line after every change, and wants only a yes or a
 * no, so the end is found when somebody reads it. A fold that is open where the tokens end is a yes.
 */
export function foldAt(code: Code, line: Line, tabSize: number): Range | undefined {
  if (line.to >= code.tokens.validTo) return;
  // Text that is embedded from the end of a line on, as after `<script>`, does not make the line its own.
  const settings = settingsAt(code, Math.max(line.from, line.to - 1));
  const kinds: readonly unknown[] = settings.fold ?? [
    "brackets",
    "comments",
    settings.offside && "indentation",
    "elements",
  ];
  const starts = [
    () => kinds.includes("comments") && comment(code, settings, line),
    () => pair(code, line, kinds),
    () => kinds.includes("fences") && fence(code, line),
    () => kinds.includes("indentation") && block(code, settings, line, tabSize),
    () => kinds.includes("headings") && section(code, line),
    () => kinds.includes("items") && item(code, line, tabSize),
  ];
  for (const start of starts) {
    const [from, search] = start() || [];
    if (from === undefined || !search || (search(code, true) ?? Infinity) <= line.to) continue;
    let end: number | undefined;
    return {
      from,
      get to() {
        // A fold that was promised and turns out to have no end hides the next line, since it cannot be empty.
        return (end ??= scanUntil(code, (further) => search(further, false)) || code.doc.lineAt(line.to + 1).to);
      },
    };
  }
}

const unknown = ({ tokens }: Code): 0 | undefined => (tokens.validTo < tokens.length ? undefined : 0);

function pair(code: Code, line: Line, kinds: readonly unknown[]): Start {
  const types: MarkType[] = kinds.includes("brackets") ? ["bracket", "block"] : [];
  if (kinds.includes("elements")) types.push("element");
  const open = types.length > 0 ? openAt(code, line.to, types, line.from) : undefined;
  if (!open) return;
  const search: Search = (code) => {
    const close = partner(code, open);
    if (!close) return counterpart(code, open) || border(code, open, Infinity) ? 0 : unknown(code);
    // A template's closing tag stays in sight with its delimiter.
    const before = code.tokenizer.host && wordBefore({ ...code, settings: {} }, close.from);
    const isTag = before?.role === "processingInstruction" && close.type === "block";
    return isTag && before.from >= code.doc.lineAt(close.from).from
      ? code.tokens.tokenAt(before.from)!.from
      : close.from;
  };
  return [open.type === "block" ? line.to : Math.min(extent(code, open).to, line.to), search];
}

/** The text that a line's last token embeds, up to the line that ends it. */
function fence(code: Code, line: Line): Start {
  const open = isFence(code, line) ? openAt(code, line.to + 1, ["embedding"], line.from) : undefined;
  if (!open) return;
  const search: Search = (code) => {
    const close = counterpart(code, open);
    if (close) return code.doc.lineAt(close.from).from - 1;
    return unknown(code) === 0 ? code.doc.length : undefined;
  };
  return [line.to, search];
}

/** The marks stay in sight: those of the settings, or else the comment's first and last token, as with Lua's `--[==[`. */
function comment(code: Code, { blockComment: [open, close] = ["\n", "\n"] }: EditorSettings, line: Line): Start {
  const { doc } = code;
  const cursor = code.tokens.cursor(line.to);
  const byLine = cursor.role === "lineComment";
  const within = (role: string): boolean => isComment(role) && (role === "lineComment") === byLine;
  if (!within(cursor.role)) return;
  let { from, to } = cursor;
  while (from >= line.from && cursor.prev() && within(cursor.role)) ({ from, to } = cursor);
  if (from < line.from) return;
  const search: Search = (code, roughly) => {
    const cursor = code.tokens.cursor(line.to);
    let { from, to } = cursor;
    while (!(roughly && to > line.to + 1) && cursor.next() && within(cursor.role)) ({ from, to } = cursor);
    // A line comment may hold its line feed.
    if (roughly && to > line.to + 1) return to;
    if (to === code.tokens.validTo && unknown(code) === undefined) return undefined;
    if (to <= line.to + 1) return 0;
    if (doc.sliceString(to - close.length, to) === close) return to - close.length;
    return from > line.to && !/[\s\p{L}]/u.test(doc.sliceString(from, to)) ? from : to;
  };
  return [doc.sliceString(from, from + open.length) === open ? from + open.length : Math.min(to, line.to), search];
}

/** The lines that follow `line` and have a greater rank. Those without a rank count only between others. */
function outline(line: Line, own: number, rank: (code: Code, line: Line) => number | undefined): Start {
  const search: Search = (code, roughly) => {
    let end = 0;
    for (let next = line; next.number < code.doc.lines && !(roughly && end);) {
      next = code.doc.line(next.number + 1);
      if (Math.min(next.from + indentOf(next) + 1, next.to) > code.tokens.validTo) return undefined;
      const found = rank(code, next);
      if (found === undefined) continue;
      if (found <= own) break;
      end = next.to;
    }
    return end;
  };
  return [line.to, search];
}

function columnOf(text: string, index: number, tabSize: number): number {
  let column = 0;
  for (let i = 0; i < index; i++) column += text[i] === "\t" ? tabSize - (column % tabSize) : 1;
  return column;
}

function block(code: Code, { listMarker }: EditorSettings, line: Line, tabSize: number): Start {
  const depth = (line: Line): number => {
    const start = indentOf(line);
    // A list may stand at the column of its key.
    const item = listMarker && `${line.text.slice(start, start + listMarker.length + 1)} `.startsWith(`${listMarker} `);
    return columnOf(line.text, start, tabSize) + (item ? 0.5 : 0);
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
    const { role = "", outer = [] } = code.tokens.tokenAt(start) ?? {};
    const heading = /^heading(\d?)/.exec(outer.find((name) => name.startsWith("heading")) ?? role);
    // An underline has its heading's role.
    return heading && !/^\s*[=-]+\s*$/.test(line.text) ? +heading[1] : Infinity;
  };
  const own = level(code, line) ?? Infinity;
  return own < Infinity ? outline(line, own, level) : undefined;
}

/** A list item holds the lines that start to the right of its marker, whatever quotes it is in. */
function item(code: Code, line: Line, tabSize: number): Start {
  const start = /^([\s>]*)(?:[-+*]|\d+[.)])(?!\S)/.exec(line.text)?.[1].length;
  if (start === undefined) return;
  const role = roleAt(code, line.from + start);
  if (isLiteral(role) || /^(content|monospace)/.test(role)) return;
  const quotes = line.text.slice(0, start).split(">").length - 1;
  const prefix = new RegExp(`^(?:\\s*>){0,${quotes}}\\s*`);
  return outline(line, columnOf(line.text, start, tabSize), (_, { text }) => {
    const first = prefix.exec(text)![0].length;
    return first < text.length ? columnOf(text, first, tabSize) : undefined;
  });
}
