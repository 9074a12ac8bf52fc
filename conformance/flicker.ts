// Types real lines in their places, and counts those that recolour the text below them on the way. Brackets and quotes
// close themselves as in an editor. Nothing closes a comment, so keys within one are not judged.
import type { Tokenizer, TokenTree } from "../src/index.js";
import { isComment, isLiteral } from "../src/tree/roles.js";
import type { Sample } from "./types.js";

export const MOST_FLICKER = 0.03;

/** A line flickers if more characters than this take a role that they have neither without the line nor with all of it. */
const TOLERATED = 20;
const BELOW = 1500;
const LONGEST_LINE = 120;
const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };

export interface Flicker {
  lines: number;
  /** Each line that flickers, as it stood when it first did. */
  readonly examples: string[];
}

export function flicker(tokenizer: Tokenizer, samples: readonly Sample[], count = 300): Flicker {
  const lines = samples.flatMap((sample) =>
    Array.from(sample.text.matchAll(/(?<=^[ \t]*)\S.*/gm), ({ index, 0: line }) => ({ sample, index, line })).filter(
      ({ line }) => line.length <= LONGEST_LINE,
    ),
  );
  const result: Flicker = { lines: 0, examples: [] };
  let tree: TokenTree | undefined;
  for (let i = 0, last: Sample | undefined; i < lines.length; i += Math.ceil(lines.length / count)) {
    const { sample, index, line } = lines[i];
    if (sample !== last) tree = tokenizer.tokenize((last = sample).text);
    const typed = firstFlicker(tokenizer, tree!, sample.text, index, line);
    result.lines++;
    if (typed !== undefined)
      result.examples.push(`${sample.name}: ${JSON.stringify(typed)} of ${JSON.stringify(line)}`);
  }
  return result;
}

function firstFlicker(
  tokenizer: Tokenizer,
  tree: TokenTree,
  text: string,
  from: number,
  line: string,
): string | undefined {
  const to = from + line.length;
  const below = text.slice(to, to + BELOW);
  const rolesBelow = (typed: string): string[] => {
    const edit = { from, to, insertLength: typed.length };
    const end = from + typed.length;
    const chunk = (pos: number): string =>
      pos < from ? text.slice(pos, from) : pos < end ? typed.slice(pos - from) : text.slice(pos - end + to);
    const source = { length: text.length - line.length + typed.length, chunk };
    const roles = new Array<string>(below.length);
    const edited = tokenizer.retokenize(tree, [edit], source, { upTo: end + below.length });
    for (const token of edited.tokens(end, end + below.length))
      roles.fill(token.role, Math.max(0, token.from - end), token.to - end);
    return roles;
  };
  const [without, whole] = [rolesBelow(""), rolesBelow(line)];
  const pairs = pairsIn(tree, from, line);
  for (let length = 1; length < line.length; length++) {
    if (isComment(tree.tokenAt(from + length - 1)!.role)) continue;
    const open = pairs.filter(({ start, end }) => start < length && length <= end).sort((a, b) => a.end - b.end);
    const closers = open.map(({ end }) => line[end]).join("");
    // An escape takes the closing quote until the next key, in any editor.
    const escapes = /^[\\`]/.test(line[length - 1]) && tree.tokenAt(from + length - 1)!.role === "escape";
    if ((escapes || line[length - 1] === "\\") && closers) continue;
    const changed = rolesBelow(line.slice(0, length) + closers).filter(
      (role, pos) => role !== without[pos] && role !== whole[pos] && below[pos] > " ",
    );
    if (changed.length > TOLERATED) return `${line.slice(0, length)}▌${closers}`;
  }
  return undefined;
}

/** The brackets and quotes that open and close within a line. */
function pairsIn(tree: TokenTree, from: number, line: string): { start: number; end: number }[] {
  const pairs: { start: number; end: number }[] = [];
  const open: number[] = [];
  for (let pos = 0; pos < line.length; pos++) {
    const { role } = tree.tokenAt(from + pos)!;
    const [character, opener] = [line[pos], line[open.at(-1) ?? -1] ?? ""];
    const isQuote = /["'`]/.test(character) && !/^(escape|content|regexp)/.test(role) && !isComment(role);
    if (isQuote ? character === opener : !isLiteral(role) && character === CLOSERS[opener])
      pairs.push({ start: open.pop()!, end: pos });
    else if (isQuote ? !/["'`]/.test(opener) : !isLiteral(role) && CLOSERS[character]) open.push(pos);
  }
  return pairs;
}
