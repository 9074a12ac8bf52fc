// Where statements begin. Each line is tied to the code above it by a link, which the words on both sides of the line
// break decide. Indentation plays no part, so the answers hold for text that has none.
import { type Code, continues, indentOf, type Line } from "./code.js";
import { type Mark, marks } from "./marks.js";
import { openAt, partner, valueQuote } from "./pairs.js";
import { firstWord, isAmong, type Source, type Word, wordAfter, wordBefore } from "./words.js";

/** How tightly a line is bound to the one above. From `Value` on, the two are one expression. */
export const Link = { None: 0, Item: 1, Body: 2, Value: 3, Choice: 4, Operator: 5, Member: 6 };

/**
 * The innermost pair that is open at `pos`. A tag's own brackets lie within its element, and the quotes around an
 * attribute's code, the only pair of the type "embedding", lie within those.
 */
export function enclosing(code: Code, pos: number): Mark | undefined {
  const open = openAt(code, pos);
  const angle = openAt(code, pos, ["angle"]);
  if (!angle) return open;
  const inner = open && open.from > angle.from ? open : angle;
  return valueQuote(code, pos, inner.to) ?? inner;
}

export const marksAt = (code: Code, pos: number): Mark[] =>
  marks(code, pos, pos + 1).filter(({ from }) => from === pos);

/** The closer or middle word at `pos`. The `/>` of an element without an end tag is known by its `>` alone. */
export function closerAt(code: Code, pos: number): Mark | undefined {
  const delimiter = code.tokenizer.host && code.tokens.tokenAt(pos);
  // A template's tag closes what its first word closes.
  if (delimiter && delimiter.from === pos && delimiter.role === "processingInstruction") {
    pos = wordAfter(code, delimiter.to, code.doc.lineAt(pos).to)?.from ?? pos;
  }
  const close = marksAt(code, pos).find(({ side }) => side < 1);
  return close ?? (code.doc.sliceString(pos, pos + 2) === "/>" ? closerAt(code, pos + 1) : undefined);
}

export function openerOf(code: Code, word: Word): Mark | undefined {
  const close = closerAt(code, word.to - 1);
  return close && partner(code, close);
}

/** The line of `pos`, or the one where a pair, a string or a comment began that ends on it before `pos`. */
export function startLine(code: Code, pos: number): Line {
  for (let line = code.doc.lineAt(pos); ;) {
    let open = enclosing(code, line.from);
    let close = open && partner(code, open);
    // What is left open in an attribute's code ends with the value.
    if (open && !close && (open = valueQuote(code, line.from))) close = partner(code, open);
    if (open && close && close.to <= pos) line = code.doc.lineAt(open.from);
    else if (continues(code, line)) line = code.doc.lineAt(code.tokens.tokenAt(line.from - 1)!.from);
    else return line;
  }
}

export const startsWithCloser = (code: Code, line: Line): boolean => !!closerAt(code, line.from + indentOf(line));

/** How many levels within its block a label stands, or undefined if `word` starts none. */
export function labelDepth(source: Source, word: Word | undefined): number | undefined {
  const { labels, outerLabels } = source.settings;
  if (!word || !(labels || outerLabels)) return undefined;
  const rest = source.doc.sliceString(word.to, Math.min(word.to + 200, source.doc.lineAt(word.to).to));
  // `default` and `public` are modifiers too, and `case` may be a name.
  if (/^\s*(:(?!:)|->)/.test(rest) || (word.role === "controlKeyword" && /^[^{;]+$|:|->/.test(rest))) {
    if (isAmong(word, labels)) return 1;
    if (isAmong(word, outerLabels)) return 0;
  }
  return outerLabels?.includes(":") && /^\w+:(\s+\/[/*].*|\r)?$/.test(word.text + rest) ? 0 : undefined;
}

/** Whether `last` ends the head of a statement whose body needs no braces, as in `if (a)` and `else`. */
function endsHead(source: Source, last: Word): boolean {
  const { bodyAfter } = source.settings;
  const open = bodyAfter && last.text === ")" && openerOf(source, last);
  const head = open ? wordBefore(source, open.from) : last;
  if (!head || !isAmong(head, bodyAfter) || !/keyword/i.test(head.role)) return false;
  // The condition after a body, as in `do {} while (a)`, has none of its own.
  const before = open && wordBefore(source, head.from);
  const brace = before && before.text === "}" && openerOf(source, before);
  return !brace || wordBefore(source, brace.from)?.text !== "do";
}

function strength({ text }: Word): number {
  if (/^(\??\.|->)$/.test(text)) return Link.Member;
  return /^([^=!<>]*|<<|>>+)=$|^(=>|:|\w+)$/.test(text) ? Link.Value : Link.Operator;
}

export const endsInOperator = ({ settings }: Source, last: Word): boolean =>
  isAmong(last, settings.continueAfter) && last.role !== "angleBracket";

/** The link across a line break between two words. */
export function linkBetween(source: Source, last: Word | undefined, next: Word | undefined): number {
  if (!last) return Link.None;
  const { continueBefore, bodyAfter } = source.settings;
  if (last.text === ",") return Link.Item;
  if (endsInOperator(source, last)) {
    const label =
      last.text === ":" &&
      (isAmong(next, bodyAfter) || labelDepth(source, firstWord(source, startLine(source, last.to))) !== undefined);
    return label ? Link.None : strength(last);
  }
  if (endsHead(source, last)) return Link.Body;
  if (!next || !isAmong(next, continueBefore) || last.text === ";" || next.role === "angleBracket") return Link.None;
  const link = /^[?:]$/.test(next.text) ? Link.Choice : strength(next);
  // Without a space after it, `*` or `-` is a prefix.
  return link === Link.Member || !source.doc.sliceString(next.to, next.to + 1).trim() ? link : Link.None;
}

/** A line of a statement, with its link and the word before it. The line of the enclosing opener has neither. */
export interface Step {
  readonly line: Line;
  readonly link: number;
  readonly last?: Word;
}

/** The lines from `pos` upwards that start directly within `open`. */
export function* linesAbove(source: Source, pos: number, open: Mark | undefined): Generator<Step> {
  const { bodyAfter, align = {} } = source.settings;
  for (;;) {
    const line = startLine(source, pos);
    const last = open && line.from <= open.from ? undefined : wordBefore(source, line.from);
    const first = wordAfter(source, line.from, pos);
    const link = !last || (open && last.from < open.to) ? Link.None : linkBetween(source, last, first);
    // An `else` is one more part of the statement above.
    const isClause = last && isAmong(first, bodyAfter) && Object.hasOwn(align, first!.text);
    yield { line, last, link: link || (isClause ? Link.Item : Link.None) };
    if (!last) return;
    pos = last.to;
  }
}

/** The nearest line at or above `pos` whose link is weaker than `link`. */
export function headLine(source: Source, pos: number, open: Mark | undefined, link: number): Line {
  let found!: Step;
  for (found of linesAbove(source, pos, open)) if (found.link < link) break;
  return found.line;
}

export const textOf = ({ doc }: Code, { from, to }: Mark): string => doc.sliceString(from, to);

/** Whether a pair may hold statements, as opposed to arguments or an array's items. */
export const holdsStatements = (code: Code, open: Mark | undefined): boolean =>
  !open || (open.type !== "bracket" && open.type !== "angle") || textOf(code, open) === "{";

/** The word in the item before a comma, outside its brackets, by which that comma continues a statement. */
export function listWord(source: Source, comma: Word, open: Mark | undefined): Word | undefined {
  const { listAfter } = source.settings;
  if (!listAfter || !holdsStatements(source, open)) return undefined;
  const from = Math.max(headLine(source, comma.to, open, Link.Body).from, open?.to ?? 0);
  for (let word: Word | undefined = comma; word && word.from >= from;) {
    if (isAmong(word, listAfter) && !source.doc.sliceString(word.to, word.to + 1).trim()) return word;
    word = wordBefore(source, (openerOf(source, word) ?? word).from);
  }
}

/** Whether a comma is in the list of a head, as in `implements A,`. The search ends at the body before. */
export function inHead(source: Source, comma: Word | undefined, open: Mark | undefined): boolean {
  if (!source.settings.listAfter || !holdsStatements(source, open)) return false;
  while (comma?.text === "," && comma.from >= (open?.to ?? 0) && wordBefore(source, comma.from)?.text !== "}") {
    if (listWord(source, comma, open)) return true;
    comma = wordBefore(source, headLine(source, comma.to, open, Link.Body).from);
  }
  return false;
}
