/** A fault in a pattern's source. The compiler adds the rule. */
export class PatternError extends Error {
  constructor(
    problem: string,
    readonly advice: string,
    readonly from: number,
    readonly to: number,
  ) {
    super(problem);
  }
}

export interface StrictSource {
  readonly text: string;
  /** For each offset in `text`, and its end, the offset in the source. */
  readonly origins: readonly number[];
}

const MAX_PATTERN_LENGTH = 200_000;
const MAX_PATTERN_DEPTH = 200;

const ESCAPE =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|[1-9]\d*|u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[^])/uy;
const COUNT = /\{\d+(?:,\d*)?\}/y;
const NAMED_GROUP = /\(\?<(?![=!])[$\p{ID_Continue}]+>/uy;
const MEANINGFUL = /[\^$\\.*+?()[\]{}|/dDsSwWbBfnrtv0-9cxupPk]/;
const CLASS_ESCAPE = /^\\[dDsSwWpP]/;

/** Syntax of other dialects that RegExp refuses, with what to write instead. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/\(\?[imsxU-]+\)/y, "Give the pattern flags, or write a group such as (?i:…). There is no flag x: use `pattern`."],
  [/\(\?(?:P<|')/y, "Write a named group as (?<name>…)."],
  [/\(\?>/y, "There are no atomic groups. Write (?:…), which never backtracks here, or a list of parts."],
  [/\(\?#/y, "Leave the comment out, and name the pieces with `pattern`."],
  [/[*+?]\+/y, "There are no possessive repeats. Leave out the last +, or use a list of parts."],
  [/\\x\{/y, "Write the character as \\u{…}."],
  [/\\[pP][A-Z]/y, "Put the property in braces, as in \\p{L}."],
];

/**
 * Rewrites what only a literal without the flag u allows (`\"`, a lone `{`, `[\w-.]`) so that a strict parser takes
 * it. Groups lose their names, since a fragment may occur twice in a pattern.
 */
export function strictSource(source: string): StrictSource {
  if (source.length > MAX_PATTERN_LENGTH) {
    const problem = `the pattern is longer than ${MAX_PATTERN_LENGTH} characters`;
    throw new PatternError(problem, 'Use "words" for a long list.', MAX_PATTERN_LENGTH, MAX_PATTERN_LENGTH + 1);
  }
  let text = "";
  const origins: number[] = [];
  let inClass = false;
  let opened = 0;
  let depth = 0;
  // Within a class: the member that a dash would make the start of a range, and whether the next one ends a range.
  let low = "";
  let closing = false;
  const at = (regex: RegExp, pos: number): string | undefined => ((regex.lastIndex = pos), regex.exec(source)?.[0]);
  for (let pos = 0; pos < source.length;) {
    const first = String.fromCodePoint(source.codePointAt(pos)!);
    const longer = first === "\\" ? ESCAPE : inClass ? undefined : first === "{" ? COUNT : first === "(" && NAMED_GROUP;
    const item: string = (longer && at(longer, pos)) || first;
    if (item[0] === "\\" || (!inClass && "(*+?".includes(item))) {
      for (const [shape, advice] of FOREIGN) {
        const found = at(shape, pos);
        if (found) throw new PatternError(`${found} is not JavaScript's syntax`, advice, pos, pos + found.length);
      }
    }
    let strict = item;
    if (inClass && item === "-" && low && source[pos + 1] !== "]") {
      // Beside a class escape the dash is itself, but still uses up both neighbours: [\s-a-z] has no range.
      if (CLASS_ESCAPE.test(low) || CLASS_ESCAPE.test(source.slice(pos + 1, pos + 3))) strict = "\\-";
      [low, closing] = ["", true];
    } else if (inClass) {
      if (item === "-") strict = "\\-";
      [low, closing] = [closing || item === "]" || (pos === opened && item === "^") ? "" : item, false];
    }
    if (item.length > 1 && item[0] === "\\") {
      if (!inClass && /^\\(?:[1-9]|k<)/.test(item)) {
        const advice = "Write one rule per quote, or capture the opening delimiter (docs/grammars.md).";
        throw new PatternError("a DFA cannot match a backreference", advice, pos, pos + item.length);
      }
      if (!MEANINGFUL.test(item[1])) strict = `\\u{${item.codePointAt(1)!.toString(16)}}`;
    } else if (inClass) {
      inClass = item !== "]";
    } else if (item === "[") [inClass, opened] = [true, pos + 1];
    else if (item === "{" || item === "}" || item === "]") strict = `\\${item}`;
    else if (item === ")") depth--;
    else if (item[0] === "(") {
      if (item.length > 1) strict = "(";
      if (++depth > MAX_PATTERN_DEPTH) {
        throw new PatternError(
          `groups nest more than ${MAX_PATTERN_DEPTH} deep`,
          "Use modes for nesting.",
          pos,
          pos + 1,
        );
      }
    }
    text += strict;
    while (origins.length < text.length) origins.push(pos);
    pos += item.length;
  }
  origins.push(source.length);
  return { text, origins };
}
