// The column of a line. A closer lines up with its opener's line, a continued line hangs from the part of its statement
// that it and any other lines up with the statement before it. So a writer's own layout is followed.
import {
  type Code,
  continues,
  indentOf,
  isComment,
  isLiteral,
  type Line,
  roleAt,
  settingsAt,
  tokenizerAt,
} from "./code.js";
import type { Mark } from "./marks.js";
import { partner, valueQuote } from "./pairs.js";
import {
  closerAt,
  enclosing,
  endsInOperator,
  headLine,
  labelDepth,
  linesAbove,
  Link,
  linkBetween,
  marksAt,
  openerOf,
  startLine,
  type Step,
  holdsStatements,
  inHead,
  listWord,
  startsWithCloser,
  textOf,
} from "./statements.js";
import { directiveAt, firstWord, isAmong, type Source, type Word, wordAfter, wordBefore } from "./words.js";

/** What the editor knows of columns. While a range is reindented, they are ahead of the text. */
export interface Layout {
  /** The width of one level. */
  readonly unit: number;
  /** The width of the space that a line starts with. */
  indentOf(line: Line): number;
  columnAt(pos: number): number;
}

/** The line to indent. */
export interface Target {
  /** Its start, or the place where it is being split off. */
  readonly from: number;
  /** The end of its text. */
  readonly to: number;
  /** Enter is making it. */
  readonly isNew?: boolean;
}

/** What is known around the start of the line. */
interface Place extends Source, Layout {
  readonly open: Mark | undefined;
  readonly last: Word;
  /** The line's first word. A line of comments takes that of the code below. */
  readonly next: Word | undefined;
  readonly isComment: boolean;
}

/** The column for a line, null to leave it as it is, or undefined if no code comes before it. */
export function indentation(code: Code, layout: Layout, target: Target): number | null | undefined {
  const { tokenizer, tokens, doc } = code;
  const { from, to } = target;
  const source = { tokenizer, tokens, doc, settings: settingsAt(code, from) };
  const text = doc.sliceString(from, to).trimStart();
  const start = to - text.length;
  const quote = valueQuote(code, from);
  const endQuote = quote && partner(code, quote);
  const isAtQuote = quote?.to === from || endQuote?.from === from;
  const isWithin = !isAtQuote && isLiteral(roleAt(code, from - 1)) && isLiteral(roleAt(code, from));
  if (isWithin || (!target.isNew && continues(code, doc.lineAt(from)))) return starColumn(code, layout, target, text);
  // Markdown's HTML and fences are indented as they are typed, but space that is there already may have a meaning.
  const isOffside = source.settings.offside ?? tokenizer.editor.offside;
  if (isOffside && source.settings.elements && !target.isNew && !/^<\/[^>]*>$/.test(text)) return null;
  const directive = directiveColumn(source, layout, target, text);
  if (directive !== undefined) return directive;
  const last = wordBefore(source, from);
  if (!last) return undefined;
  if (quote && text && endQuote?.from === start) return layout.indentOf(startLine(code, quote.from));

  const next = text ? wordAfter(source, start, tokens.validTo) : undefined;
  const place = { ...source, ...layout, open: enclosing(code, from), last, next, isComment: next?.from !== start };
  // After a comma in a list that is lined up, Enter makes room for the next item.
  const makesRoom = target.isNew && last.text === "," && firstArgument(place);
  const close = text && !makesRoom ? closerAt(code, start) : undefined;
  const column = (close && closerColumn(place, close)) ?? alignedColumn(place, target, text);
  if (column !== undefined) return column;
  return isOffside && keepsPlace(place, target) ? null : Math.max(0, lineColumn(place));
}

/** Strings and comments are left alone, but for a column of stars, which stays under its comment's first. */
function starColumn(code: Code, layout: Layout, { from, isNew }: Target, text: string): number | null {
  if (isNew || !/^\*(?!\*)/.test(text) || !isComment(roleAt(code, from))) return null;
  const above = code.doc.lineAt(from - 1);
  if (continues(code, above)) return /^\s*\*(?!\*)/.test(above.text) ? layout.indentOf(above) : null;
  return above.text.startsWith("/*", indentOf(above)) ? layout.indentOf(above) + 1 : null;
}

function directiveColumn(source: Source, layout: Layout, target: Target, text: string): number | null | undefined {
  const { doc, settings } = source;
  if (!settings.directive) return undefined;
  if (text.startsWith(settings.directive)) return 0;
  const end = target.isNew ? target.from : target.from - 1;
  if (end < 1 || doc.sliceString(end - 1, end) !== "\\") return undefined;
  const above = doc.lineAt(end);
  const first = directiveAt(source, above);
  return first && (first.from === above.from ? layout.unit : layout.indentOf(above));
}

/** The column of a line's code, after marks that count as indentation. */
function codeColumn(place: Place, line: Line): number {
  const { listMarker, hangAfter } = place.settings;
  let column = place.indentOf(line);
  // The keys of a list item line up with its first one.
  for (let at = indentOf(line), from = at; listMarker && line.text.startsWith(`${listMarker} `, at);) {
    at += listMarker.length;
    while (line.text[at] === " ") at++;
    if (roleAt(place, line.from + at).startsWith("propertyName")) column += at - from;
  }
  const first = hangAfter && firstWord(place, line);
  return isAmong(first, hangAfter) ? column + first!.text.length + 1 : column;
}

/** The column of a pair's closer, and one level less than that of its content. */
function outerColumn(place: Place, open: Mark): number {
  const own = place.doc.lineAt(open.from);
  const isMarkup = open.type === "element" || open.type === "angle";
  if (isMarkup && startsWithCloser(place, own)) return place.indentOf(own);
  return codeColumn(place, (textOf(place, open) === "{" && headOf(place, open)) || startLine(place, open.from));
}

/** The first line of the head whose body a brace opens. The brace of a value has none. */
function headOf(place: Place, brace: Mark): Line | undefined {
  const { continueAfter, continueBefore, hangAfter } = place.settings;
  const before = wordBefore(place, brace.from);
  if (!before || /^[(,]$/.test(before.text) || (before.text !== ">" && isAmong(before, continueAfter)))
    return undefined;
  const open = enclosing(place, brace.from);
  for (const { line, link, last } of linesAbove(place, brace.from, open)) {
    if (link === Link.Item && inHead(place, last, open)) return headLine(place, brace.from, open, Link.Item);
    if (link < Link.Value) return line;
    const first = firstWord(place, line);
    if (isAmong(first, hangAfter)) break;
    if (link === Link.Value && !isAmong(first, continueBefore) && !/^\w/.test(last!.text)) break;
  }
}

/** The word with which the lines of the enclosing pair line up. */
function firstArgument(place: Place): Word | undefined {
  const { open, last, doc } = place;
  if (!open || !place.settings.alignArguments || holdsStatements(place, open)) return undefined;
  return wordAfter(place, open.to, Math.min(doc.lineAt(open.to).to, last.to));
}

const hangingUnit = ({ unit, settings }: Place): number => unit * (settings.continuationLevels ?? 1);

/** The column of what stands directly within the enclosing pair. */
function innerColumn(place: Place): number {
  const { open, unit } = place;
  if (!open) return 0;
  // A template's block must not change what its host's indentation means.
  if (open.type === "block" && place.tokenizer.host?.editor.offside) return outerColumn(place, open);
  const { flatBlocks } = place.settings;
  const before = flatBlocks && textOf(place, open) === "{" && wordBefore(place, open.from);
  // `extern` may start a function too, whose head ends in a parenthesis.
  if (before && before.text !== ")" && isAmong(firstWord(place, place.doc.lineAt(open.from)), flatBlocks))
    return outerColumn(place, open);
  const first = firstArgument(place);
  return first
    ? place.columnAt(first.from)
    : outerColumn(place, open) + (textOf(place, open) === "(" ? hangingUnit(place) : unit);
}

function closerColumn(place: Place, close: Mark): number | undefined {
  const open = close.side === 0 ? place.open : partner(place, close);
  if (!open) return close.side === 0 ? undefined : Math.max(0, lineColumn(place) - place.unit);
  return open.type === "bracket" || open.type === "block" ? outerColumn(place, open) : tagEndColumn(place, open, close);
}

/** Where space would show, a tag's `>` is kept against what follows it, and stands where that belongs. */
function tagEndColumn(place: Place, open: Mark, close: Mark): number {
  const { doc } = place;
  const column = outerColumn(place, open);
  const following = doc.sliceString(close.to, close.to + 2);
  if (doc.sliceString(close.to - 2, close.to) === "/>")
    return following === "</" ? Math.max(0, column - place.unit) : column;
  const element = close.type === "angle" && marksAt(place, open.from).find(({ type }) => type === "element");
  if (!element) return column;
  if (element.side < 0) return outerColumn(place, partner(place, element) ?? open);
  return /^(?!<\/)\S/.test(following) ? column + place.unit : column;
}

const leadingWord = (text: string): string => /^\s*(\w*)/.exec(text)![1];

/** The column of the enclosing line that `align` names for the line's first word. */
function alignedColumn(place: Place, { from, isNew }: Target, text: string): number | undefined {
  const { align = {}, offside } = place.settings;
  const word = leadingWord(text);
  if (!Object.hasOwn(align, word)) return undefined;
  let ceiling = offside && !isNew ? place.indentOf(place.doc.lineAt(from)) : Infinity;
  for (const { line } of linesAbove(place, place.last.to, place.open)) {
    const column = place.indentOf(line);
    if (column > ceiling) continue;
    if (align[word].includes(leadingWord(line.text.replace(/^\s*}/, "")))) return column;
    if ((ceiling = column - 1) < 0) break;
  }
}

function endsWith(place: Place, list: readonly string[] = []): boolean {
  const { last, doc } = place;
  const text = doc.sliceString(last.from, last.to);
  if (openerOf(place, last)) return false;
  return list.some((end) => text === end || (/^\W/.test(end) && last.role === "none" && text.endsWith(end)));
}

/** Where indentation has meaning only the writer knows where a block ends, so a line stays unless that is wrong. */
function keepsPlace(place: Place, { from, isNew }: Target): boolean {
  const { open, last, settings, doc } = place;
  const line = doc.lineAt(from);
  if (isNew ? last.to > line.from : line.length === 0) return false;
  if (open && open.to === last.to) return false;
  if (open || settings.offside !== "strict" || !endsWith(place, settings.indentAfter)) return true;
  return place.indentOf(line) > place.indentOf(headLine(place, last.to, open, Link.Value));
}

function lineColumn(place: Place): number {
  const { open, last, next, unit } = place;
  if (open && holdsMarkup(place, open)) return childColumn(place);
  // A comment just after a label is about its own case, not the next.
  const label = place.isComment && last.text === ":" ? undefined : labelDepth(place, next);
  if (open && label !== undefined && last.text !== ",") return labelColumn(place, open, label);
  if (open && last.from < open.to) return innerColumn(place);
  const link = linkBetween(place, last, next);
  if (link === Link.Item) return itemColumn(place);
  if (link === Link.Body)
    return siblingColumn(place, headLine(place, last.to, open, Link.Value)) + (next?.text === "{" ? 0 : unit);
  return link === Link.None ? statementColumn(place) : continuedColumn(place, link);
}

/** Conventions for `case` vary within a language, so the first in a block decides for the rest. */
function labelColumn(place: Place, open: Mark, depth: number): number {
  const first = wordAfter(place, open.to, place.last.to);
  const line = first && labelDepth(place, first) === depth && place.doc.lineAt(first.from);
  return line && line.from > open.from ? place.indentOf(line) : outerColumn(place, open) + depth * place.unit;
}

/** Whether a pair holds attributes or children. A script's element holds another language. */
function holdsMarkup(place: Place, open: Mark): boolean {
  if (open.type === "angle") return roleAt(place, open.to).startsWith("tagName");
  return open.type === "element" && tokenizerAt(place, place.last.from) === tokenizerAt(place, open.from);
}

/** A start tag stands with the elements that it ends, as `<li>` does, and anything else with the child before it. */
function childColumn(place: Place): number {
  const { endedBy = {} } = place.settings.elements ?? {};
  const tag = place.next && marksAt(place, place.next.from).find(({ type, side }) => type === "element" && side > 0);
  let ended: Mark | undefined;
  for (let { open } = place; tag && open; open = enclosing(place, open.from)) {
    const name = open.name.toLowerCase();
    if (!Object.hasOwn(endedBy, name) || !endedBy[name].includes(tag.name.toLowerCase())) break;
    ended = open;
    if (name === tag.name.toLowerCase()) break;
  }
  return ended ? outerColumn(place, ended) : siblingColumn(place, startLine(place, place.last.to));
}

/** Whether a line starts with the enclosing pair's own words, such as the line of its opener. */
function isFrame(place: Place, line: Line): boolean {
  return !!place.open && (line.from <= place.open.from || closerAt(place, line.from + indentOf(line))?.side === 0);
}

const siblingColumn = (place: Place, line: Line): number =>
  isFrame(place, line) ? innerColumn(place) : codeColumn(place, line);

function statementColumn(place: Place): number {
  const { open, last, settings, unit } = place;
  const line = headLine(place, last.to, open, Link.Item);
  if (isFrame(place, line)) return innerColumn(place);
  const first = firstWord(place, line);
  const column = isAmong(first, settings.hangAfter) ? place.indentOf(line) : codeColumn(place, line);
  if (endsWith(place, settings.indentAfter) || (open && labelDepth(place, first) !== undefined)) return column + unit;
  const ends =
    settings.dedentAfter?.includes(leadingWord(line.text)) ||
    (/^\W/.test(last.text) && isAmong(last, settings.dedentAfter));
  return ends ? Math.max(column - unit, innerColumn(place)) : column;
}

function itemColumn(place: Place): number {
  const { open, last, next } = place;
  if (next?.text === "{" && inHead(place, last, open)) return statementColumn(place);
  const item = headLine(place, last.to, open, Link.Body);
  const head = listWord(place, last, open);
  if (head) {
    const first = place.doc.lineAt(wordAfter(place, head.to, last.to)!.from);
    return first.from > head.from ? place.indentOf(first) : siblingColumn(place, item) + hangingUnit(place);
  }
  return isFrame(place, item) ? innerColumn(place) : place.indentOf(item);
}

/** A continued line stands with the last one of its kind, or else one level within the last that is bound less. */
function continuedColumn(place: Place, link: number): number {
  const { open, last, next } = place;
  const unit = hangingUnit(place);
  const leads = !endsInOperator(place, last);
  let unanswered = 0;
  for (const step of linesAbove(place, last.to, open)) {
    const { line } = step;
    if (isFrame(place, line)) break;
    if (link === Link.Choice && step.link === link) {
      // A `?` starts a choice within that line, and a `:` looks for its own `?`.
      if (next?.text === "?") return place.indentOf(line) + unit;
      unanswered += firstWord(place, line)?.text === "?" ? 1 : -1;
      if (unanswered > 0) return place.indentOf(line);
    } else if (isParallel(place, step, link, leads)) return place.indentOf(line);
    else if (step.link <= link) {
      // Operands that have their lines to themselves, after `=` or in parentheses, stand under each other.
      const isAlone = step.link >= Link.Value || (step.link === Link.None && isGroup(place));
      const column = link === Link.Choice ? place.indentOf(line) : codeColumn(place, line);
      return link === Link.Operator && !leads && isAlone ? column : column + unit;
    }
  }
  return innerColumn(place) + (link !== Link.Operator && firstArgument(place) ? unit : 0);
}

/** Whether a line above continues its statement in the way that the new one does, which `leads` with its operator or not. */
function isParallel(place: Place, { line, link, last }: Step, ownLink: number, leads: boolean): boolean {
  const first = firstWord(place, line);
  if (ownLink !== Link.Value) return link === ownLink || (leads && first?.text === place.next?.text);
  if (leads) return link === ownLink && isAmong(first, place.settings.continueBefore);
  return place.last.text === ":" && last?.text === "?";
}

/** Whether the enclosing pair is parentheses or quotes around one expression, as opposed to those of a call. */
function isGroup(place: Place): boolean {
  const { open } = place;
  if (!open || textOf(place, open) !== "(") return open?.type === "embedding";
  const before = wordBefore(place, open.from);
  return !before || before.to < open.from || !/[\w$)\]>]$/.test(before.text);
}
