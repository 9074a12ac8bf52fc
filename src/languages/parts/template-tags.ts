// What the templates that are written in braces share.
import { pattern } from "../../grammar/pattern.js";
import type { Regex, Rule } from "../../grammar/types.js";

const inTag = /(?:[^}\r\n]|\}[^}\r\n])*/;
const onlyTagsFollow = pattern`(?=${inTag}(?:\}\}[ \t]*\{\{${inTag})*(?:\}\}[ \t]*)?(?![^\r\n]))`;

/**
 * The opening of a tag that prints. The host sees a name in its place, as `{{ key }}: 1` and `{{ a }} / 2` need.
 * One that stands by itself at the end of a line may print whole lines, or none, so there the host sees nothing.
 */
export function printingTag(open: Regex, push: string): Rule[] {
  const role = "processingInstruction";
  return [
    { name: "lastOutput", match: pattern`(?<![^\s}])${open}${onlyTagsFollow}`, role, push },
    { name: "output", match: open, role, push, hole: "x" },
  ];
}

/** A tag that was left open ends before the next one, an end tag of HTML, or a line that starts with a start tag. */
export const openTag: Rule = { match: /\{[{%]|<\/|\r?\n[ \t]*<[a-zA-Z!]/, pop: true, rescan: true };
