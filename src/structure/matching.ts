// Pairs as a person points at them: a tag is whole, from its `<` to its `>`.
import type { Range } from "../tree/tree.js";
import type { Code } from "./code.js";
import { type Mark, marks } from "./marks.js";
import { counterpart, enclosing, openAt, partner } from "./pairs.js";

/** The mark that starts at `pos`, if `side` is 1, or that ends there. */
export function markAt(code: Code, pos: number, side: 1 | -1): Mark | undefined {
  const mark = side > 0 ? startingAt(code, pos) : endingAt(code, pos);
  if (mark?.type !== "angle") return mark;
  const open = mark.side > 0 ? mark : counterpart(code, mark);
  if (!open || !code.tokens.tokenAt(open.to)?.role.startsWith("tagName"))
    return (open && elementAt(code, open)) ?? mark;
  // A void element has no partner, and its `<` and `>` are no pair either.
  return elementAt(code, open);
}

/** A bracket may have a sign before it in its token, as in `${`. */
function startingAt(code: Code, pos: number): Mark | undefined {
  const token = code.tokens.tokenAt(pos);
  const signed = token?.from === pos && /^(brace|paren|squareBracket|bracket)\b/.test(token.role);
  return marks(code, pos, signed ? token.to : pos + 1)[0];
}

function endingAt(code: Code, pos: number): Mark | undefined {
  const ending = (from: number): Mark | undefined => marks(code, from, from + 1).find(({ to }) => to === pos);
  return ending(pos - 1) ?? ending(code.tokens.tokenAt(pos - 1)?.from ?? pos);
}

function elementAt(code: Code, angle: Mark): Mark | undefined {
  return marks(code, angle.from, angle.to).find(({ type }) => type === "element");
}

/** The marks that a cursor touches, or whose name it is in, the likeliest to be meant first. */
export function marksNear(code: Code, pos: number): Mark[] {
  const { tokens } = code;
  const before = markAt(code, pos, -1);
  const named = [pos, pos - 1].some((at) => tokens.tokenAt(at)?.role.startsWith("tagName"));
  const angle = named && openAt(code, pos, ["angle"]);
  const word = markAt(code, tokens.tokenAt(pos)?.from ?? pos, 1);
  const near = [before?.side === -1 && before, markAt(code, pos, 1), before, angle && elementAt(code, angle)];
  return [...near, word?.type === "block" && word].filter((mark) => !!mark);
}

/** All of a mark: for a tag, with its attributes. */
export function extent(code: Code, mark: Mark): Range {
  const angle = mark.type === "element" && marks(code, mark.from, mark.from + 1).find(({ type }) => type === "angle");
  return { from: mark.from, to: (angle && counterpart(code, angle)?.to) || mark.to };
}

/** The least of what pairs hold, and of the pairs themselves, that is more than a range. */
export function grow(code: Code, from: number, to: number): Range | undefined {
  const larger = (range: Range): boolean => range.from <= from && range.to >= to && range.to - range.from > to - from;
  const ranges: Range[] = [];
  for (let pos = from + 1; ranges.filter(larger).length === 0;) {
    const pair = enclosing(code, pos, to);
    if (!pair) break;
    const [open, close] = pair.map((mark) => extent(code, mark));
    ranges.push({ from: open.to, to: close.from });
    if (pair[0].type !== "embedding") ranges.push({ from: open.from, to: close.to });
    pos = pair[0].at;
  }
  // A tag's `<` comes before the place that decides it.
  const tag = markAt(code, from, 1);
  const end = tag?.type === "element" && tag.side > 0 && partner(code, tag);
  if (end) ranges.push({ from, to: extent(code, end).to });
  return ranges.filter(larger).sort((a, b) => a.to - a.from - (b.to - b.from))[0];
}
