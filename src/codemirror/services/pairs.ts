// Brackets and tags, read from tokens. Both are marks that open or close something.
import type { EditorSettings } from "../../grammar/editor.js";
import { BRACKETS, type Code, isLiteral, roleAt } from "../../structure/code.js";
import { NEAR } from "./code.js";

export interface Mark {
  /** Where the mark starts. */
  readonly pos: number;
  readonly opens: boolean;
  /** The pair of brackets, or TAG and an element's name. */
  readonly key: string;
}

/** Alone, it is the key of the `/>` that closes any element. No pair of brackets has a space. */
const TAG = " ";

/** How many open marks a closing one may pass over, such as those of elements whose end tags are left out. */
const MOST_UNCLOSED = 200;

export const isTag = ({ key }: Mark): boolean => key[0] === TAG;

/** The marks in a range, from left to right. */
export function* marks(code: Code, settings: EditorSettings, from: number, to: number): Generator<Mark> {
  const { brackets = BRACKETS, elements } = settings;
  const { doc, tokens } = code;
  const characters = brackets.join("");
  const isVoid = (start: number, end: number): boolean | undefined =>
    elements?.void?.includes(doc.sliceString(start, end).toLowerCase());
  if (from >= Math.min(to, tokens.validTo)) return;
  const cursor = tokens.cursor(from);
  do {
    const { role } = cursor;
    if (isLiteral(role) || /^(whitespace|content|heading)/.test(role)) continue;
    const start = Math.max(from, cursor.from);
    const text = doc.sliceString(start, Math.min(to, cursor.to));
    if (elements && role.startsWith("tagName")) {
      const before = /<\/?$/.exec(doc.sliceString(start - 2, start))?.[0];
      // An end tag pairs with its start tag in any letter case where there are void elements, which is to say in HTML.
      const key = TAG + (elements.void ? text.toLowerCase() : text);
      if (before && !isVoid(start, cursor.to)) yield { pos: start - before.length, opens: before === "<", key };
    } else if (elements && role === "angleBracket") {
      if (text[0] !== "/" || doc.sliceString(start - 1, start + 2).search(/^[^<]\/>/) < 0) continue;
      const name = tokens.cursor(start);
      while (elements.void && !name.role.startsWith("tagName") && name.from > start - NEAR && name.prev());
      if (!isVoid(name.from, name.to)) yield { pos: start, opens: false, key: TAG };
    } else if (role === "none" || !/[\w"'`]/.test(text)) {
      // Whatever role a grammar gives its brackets, they are in unmatched text or in tokens of symbols alone.
      for (let i = 0; i < text.length; i++) {
        const index = characters.indexOf(text[i]);
        if (index >= 0) yield { pos: start + i, opens: index % 2 === 0, key: brackets[index >> 1] };
      }
    }
  } while (cursor.to < to && cursor.next());
}

/** The marks before `to`, from right to left, as far as `reach` characters back. */
export function* marksBefore(code: Code, settings: EditorSettings, to: number, reach: number): Generator<Mark> {
  for (const stop = Math.max(0, to - reach); to > stop;) {
    // A slice starts with a token where it can, so that no tag's name is cut.
    const from = Math.max(stop, code.tokens.cursor(to - 100).from);
    yield* [...marks(code, settings, from, to)].reverse();
    to = from;
  }
}

/**
 * Those marks that nothing earlier in the list pairs with, among those that face back to its start: closing marks
 * when going `forward`, else opening ones. `pending` is left with the marks that still wait for a partner.
 */
export function* unpaired(list: Iterable<Mark>, forward: boolean, pending: Mark[] = []): Generator<Mark> {
  for (const mark of list) {
    if (mark.opens === forward) {
      pending.push(mark);
      continue;
    }
    const least = Math.max(0, pending.length - MOST_UNCLOSED);
    let index = pending.length - 1;
    while (index >= least && !pairs(pending[index], mark)) index--;
    if (index >= least) pending.length = index;
    else yield mark;
  }
}

export function pairs(a: Mark, b: Mark): boolean {
  return a.key === b.key || (isTag(a) && isTag(b) && (a.key === TAG || b.key === TAG));
}

/** The end of the start tag at `pos`, if that is before `limit`. */
export function tagEnd(code: Code, pos: number, limit: number): number | undefined {
  const found = code.doc.sliceString(pos, limit).matchAll(/>/g);
  for (const { index } of found) if (roleAt(code, pos + index) === "angleBracket") return pos + index + 1;
}
