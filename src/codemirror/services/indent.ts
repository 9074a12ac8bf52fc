import type { IndentContext } from "@codemirror/language";
import type { EditorSettings } from "../../grammar/editor.js";
import {
  BRACKETS,
  type Code,
  type Line,
  continues,
  indentOf,
  isComment,
  isFiller,
  isLiteral,
  roleAt,
  settingsAt,
} from "../../structure/code.js";
import { codeAt, NEAR } from "./code.js";
import { type Mark, marks, marksBefore, pairs, unpaired } from "./pairs.js";

/** How far back an opening bracket or word is looked for. Beyond that, the lines just above decide. */
const REACH = 10_000;

/** The column for a line that starts at `docPos`, null to leave it as it is, or undefined in another parser's text. */
export function indent(context: IndentContext, docPos: number): number | null | undefined {
  const breaking = context.simulatedBreak === docPos;
  const code = codeAt(context.state, docPos, breaking ? -1 : 1);
  if (!code) return undefined;
  const { doc } = code;
  const pos = code.toText(docPos);
  const line = doc.lineAt(pos);
  const settings = settingsAt(code, pos);
  const { offside, align = {}, listMarker } = settings;
  const { unit } = context;
  const floor = pos - REACH;
  const columnOf = (line: Line): number => context.lineIndent(code.toDocument(line.from, false), -1);
  const wordOf = (line: Line): string => /^\s*(\w*)/.exec(line.text)![1];
  const above = (line: Line): Line | undefined =>
    line.number > 1 && line.from > floor ? doc.line(line.number - 1) : undefined;

  /** The line on which the statement that goes on at `at` began: brackets, strings and comments carry one over. */
  const statement = (at: number): Line => {
    let first = doc.lineAt(at);
    for (;;) {
      const pending: Mark[] = [];
      Array.from(unpaired(marksBefore(code, settings, at, Math.min(at - first.from, NEAR)), false, pending));
      const open = pending[0] && opener(code, settings, pending[0], pending[0].pos - floor);
      const next = open ? doc.lineAt(open.pos) : continues(code, first) && above(first);
      if (!next || next.number >= first.number) return first;
      at = open ? open.pos : next.to;
      first = next;
    }
  };

  if (isLiteral(roleAt(code, pos - 1)) && isLiteral(roleAt(code, pos))) return null;
  // Space put before an outer language's mark, such as a block quote's, would not indent the code.
  if (!breaking && context.state.sliceDoc(docPos, code.toDocument(pos, false)).trim()) return null;
  const last = lastCode(code, pos, floor);
  if (!last) return offside || floor > 0 || pos === 0 || code.toDocument(0, false) > 0 ? null : 0;
  const previous = doc.lineAt(last.to - 1);
  const [open] = unpaired(marksBefore(code, settings, last.to, Math.min(last.to - previous.from, NEAR)), false);
  const first = statement(open ? open.pos : last.to);
  const text = doc.sliceString(Math.max(last.from, last.to - 100), last.to);
  const after = settings.indentAfter?.some(
    (end) => text === end || (/^\W/.test(end) && last.role === "none" && text.endsWith(end)),
  );
  let column = columnOf(first);
  // The keys of a list item line up with its first one.
  for (let at = indentOf(first), from = at; listMarker && first.text.startsWith(`${listMarker} `, at);) {
    at += listMarker.length;
    while (first.text[at] === " ") at++;
    if (roleAt(code, first.from + at).startsWith("propertyName")) column += at - from;
  }
  const header = column;
  if (open || after) column += unit;

  // Between a pair of brackets, Enter makes two lines, and the context says that this one is empty.
  const rest = context.textAfterPos(docPos) && doc.sliceString(pos, Math.min(line.to, pos + 100));
  const start = pos + rest.search(/\S|$/);
  const [close] = rest.trim() ? marks(code, settings, start, Math.min(line.to, start + 100)) : [];
  if (close?.pos === start && !close.opens) {
    const partner = opener(code, settings, close, REACH);
    return partner ? columnOf(statement(partner.pos)) : Math.max(0, column - unit);
  }

  const own = columnOf(line);
  const word = /^\s*(\w*)/.exec(rest)![1];
  if (Object.hasOwn(align, word)) {
    let ceiling = offside && !breaking ? own : Infinity;
    for (let next: Line | undefined = previous; next && ceiling >= 0; next = above(next)) {
      if (isFiller(code, next)) continue;
      next = statement(Math.min(next.to, pos));
      const found = columnOf(next);
      if (found > ceiling) continue;
      if (align[word].includes(wordOf(next))) return found;
      ceiling = found - 1;
    }
  }

  if (offside) {
    // Only the writer knows where a block ends, so a line keeps its place unless that cannot be right.
    const fresh = breaking ? last.to > line.from : line.length === 0;
    if (!fresh && !open && !(after && offside === "strict" && own <= header)) return null;
  }
  if (!open && !after && settings.dedentAfter?.includes(wordOf(first))) column -= unit;
  return Math.max(0, column);
}

/** The last token before `pos` that is neither space nor comment, without the space at its ends. */
function lastCode(code: Code, pos: number, floor: number): { role: string; from: number; to: number } | undefined {
  const cursor = code.tokens.cursor(pos);
  do {
    const from = Math.max(cursor.from, floor);
    const text = isComment(cursor.role) ? "" : code.doc.sliceString(from, Math.min(cursor.to, pos)).trimEnd();
    if (text) return { role: cursor.role, from: from + text.search(/\S/), to: from + text.length };
  } while (cursor.from > floor && cursor.prev());
}

function opener(code: Code, settings: EditorSettings, close: Mark, reach: number): Mark | undefined {
  for (const open of unpaired(marksBefore(code, settings, close.pos, reach), false))
    if (pairs(open, close)) return open;
}

/** Matches the start of a line that should be reindented as soon as it is typed. */
export function indentTrigger({ brackets = BRACKETS, elements, align = {}, offside }: EditorSettings): RegExp {
  const closers = brackets.map((pair) => `\\${pair[1]}`).join("");
  const words = Object.keys(align).join("|");
  // One more letter turns `fi` into a name, which goes back. Where indentation has meaning there is no way back.
  const word = words && `|(${words})${offside ? "[ :]" : ".?"}`;
  return new RegExp(`^\\s*([${closers}]${elements ? "|</[^>]+>|/>" : ""}${word})$`);
}
