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

const ESCAPE = /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|[1-9]\d*|[^])/uy;
const COUNT = /\{\d+(?:,\d*)?\}/y;
const NAMED_GROUP = /\(\?<(?![=!])[$\p{ID_Continue}]+>/uy;
const MEANINGFUL = /[\^$\\.*+?()[\]{}|/dDsSwWbBfnrtv0-9cxupPk]/;
const CLASS_ESCAPE = /^\\[dDsSwWpP]/;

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
  let depth = 0;
  let previous = "";
  for (let pos = 0; pos < source.length;) {
    const at = (regex: RegExp): string | undefined => ((regex.lastIndex = pos), regex.exec(source)?.[0]);
    const item: string = at(ESCAPE) ?? (inClass ? undefined : (at(COUNT) ?? at(NAMED_GROUP))) ?? source[pos];
    let strict = item;
    if (item.length > 1 && item[0] === "\\") {
      if (!inClass && /^\\(?:[1-9]|k<)/.test(item)) {
        const advice = "Write one rule per quote, or capture the opening delimiter (docs/grammars.md).";
        throw new PatternError("a DFA cannot match a backreference", advice, pos, pos + item.length);
      }
      if (!MEANINGFUL.test(item[1])) strict = `\\u{${item.codePointAt(1)!.toString(16)}}`;
    } else if (inClass) {
      inClass = item !== "]";
      if (item === "-" && (CLASS_ESCAPE.test(previous) || CLASS_ESCAPE.test(source.slice(pos + 1, pos + 3))))
        strict = "\\-";
    } else if (item === "[") inClass = true;
    else if (item === "{" || item === "}" || item === "]") strict = `\\${item}`;
    else if (item === ")") depth--;
    else if (item[0] === "(") {
      if (item.length > 1) strict = "(?:";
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
    previous = item;
    pos += item.length;
  }
  origins.push(source.length);
  return { text, origins };
}
