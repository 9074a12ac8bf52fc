// What an editor asks about the elements around a cursor.
import { type Code, roleAt, settingsAt } from "./code.js";
import { inLiteral } from "./literals.js";
import { type Mark, marks } from "./marks.js";
import { openAt, partner, valueQuote } from "./pairs.js";

/** How many enclosing elements are searched for one that has lost its end tag. */
const MOST_ANCESTORS = 200;

/** The element whose start tag ends at `pos`, unless it is void or closes itself. */
export function startTagBefore(code: Code, pos: number): Mark | undefined {
  const isAngle = (at: number, character: string): boolean =>
    code.doc.sliceString(at, at + 1) === character && roleAt(code, at).startsWith("angleBracket");
  if (pos < 2 || !isAngle(pos - 1, ">") || isAngle(pos - 2, "/")) return;
  const element = openAt(code, pos, ["element"]);
  return element?.from === openAt(code, pos - 1, ["angle"])?.from ? element : undefined;
}

/** The element that `pos` is directly among the children of: not in a tag, a hole, a string or a comment. */
export function parentAt(code: Code, pos: number): Mark | undefined {
  const open = openAt(code, pos);
  if (open?.type !== "element" || inLiteral(code, pos)) return;
  // A script is in its host's element, but a fence's JSX is not in the HTML around the fence.
  if (settingsAt(code, open.at).elements !== settingsAt(code, pos - 1).elements) return;
  return (openAt(code, pos, ["angle"])?.from ?? -1) < open.from ? open : undefined;
}

/** An element's own end tag. A new element has none if it only took that of a namesake around it. */
export function endTagOf(code: Code, element: Mark): Mark | undefined {
  let outer: Mark | undefined = element;
  for (let i = 0; i < MOST_ANCESTORS && (outer = openAt(code, outer.from, ["element"])); i++) {
    if (outer.name.toLowerCase() === element.name.toLowerCase() && !partner(code, outer)) return;
  }
  const end = partner(code, element);
  // A `/>` belongs to the tag that has the new element in an attribute.
  return end && code.doc.sliceString(end.from, end.from + 1) === "<" ? end : undefined;
}

/** The opener of a pair of brackets, tags or quotes around code that holds nothing but the space from `from` to `to`. */
export function emptyPair(code: Code, from: number, to: number): Mark | undefined {
  const open =
    startTagBefore(code, from) ??
    valueQuote(code, from, from - 1) ??
    marks(code, Math.max(0, from - 1), from).find(({ type, side }) => type === "bracket" && side > 0);
  return open && partner(code, open)?.from === to ? open : undefined;
}

/** The marks of a comment at `pos`, if they are those for an element's children. */
export function childComment(code: Code, pos: number): readonly [string, string] | undefined {
  const comment = settingsAt(code, pos).elements?.comment;
  if (!comment) return;
  // Just within such a comment, they are the marks to take away.
  const hole = openAt(code, pos)?.from ?? pos;
  const within =
    hole >= code.doc.lineAt(pos).from && code.doc.sliceString(hole, hole + comment[0].length) === comment[0];
  return parentAt(code, within ? hole : pos) && comment;
}
