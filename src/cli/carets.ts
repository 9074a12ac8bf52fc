// The format of `relex test`: source lines, with the expected roles marked by carets under them (docs/cli.md).
import { printable } from "../grammar/error.js";
import { ROLES } from "../grammar/roles.js";
import type { Token, Tokenizer } from "../index.js";

const MARK_LINE = /^(?:\/\/|#)?(?: *\^+ >?[a-zA-Z][\w.-]*(?:>[a-zA-Z][\w.-]*)*)+ *$/;

/** Text with one of these roles must be marked, since a literal that runs on is the commonest fault. */
const LITERALS: readonly string[] = [...ROLES.comment, ...ROLES.string, "regexp", "escape"];

interface Line {
  readonly text: string;
  readonly number: number;
  /** By column. */
  readonly expected: (string | undefined)[];
}

export interface Case {
  readonly title: string;
  readonly lines: Line[];
}

export interface Fault {
  readonly line: number;
  readonly column: number;
  readonly problem: string;
}

export class CaretError extends Error {
  constructor(readonly fault: Fault) {
    super(`line ${fault.line}: ${fault.problem}`);
  }
}

export function parseCases(file: string): Case[] {
  const cases: Case[] = [];
  for (const [index, text] of file.split(/\r?\n/).entries()) {
    if (text.startsWith("=== ")) {
      cases.push({ title: text.slice(4), lines: [] });
      continue;
    }
    if (cases.length === 0) cases.push({ title: "untitled", lines: [] });
    const { lines } = cases.at(-1)!;
    if (!MARK_LINE.test(text)) {
      lines.push({ text, number: index + 1, expected: [] });
      continue;
    }
    const above = lines.at(-1);
    for (const { 1: carets, 2: role, index: from } of text.matchAll(/(\^+) ([^ ^]+)/g)) {
      for (let column = from; column < from + carets.length; column++) {
        const refusal = (problem: string): CaretError =>
          new CaretError({ line: index + 1, column: column + 1, problem });
        if (!above || column >= above.text.length) throw refusal("a caret has no character above it");
        if (above.expected[column]) throw refusal(`column ${column + 1} is marked twice`);
        above.expected[column] = role;
      }
    }
  }
  return cases;
}

/** The first fault of each line. */
export function faultsOf(tokenizer: Tokenizer, { lines }: Case, lineEnd: string): Fault[] {
  const tree = tokenizer.tokenize(lines.map(({ text }) => text).join(lineEnd));
  const faults: Fault[] = [];
  let token: Token | undefined;
  let start = 0;
  for (const { text, number, expected } of lines) {
    for (let column = 0; column < text.length; column++) {
      if (!token || token.to <= start + column) token = tree.tokenAt(start + column)!;
      const wanted = expected[column];
      const found = wanted?.includes(">") ? `${token.outer?.join(">") ?? ""}>${token.role}` : token.role;
      if (wanted ? found === wanted : /\s/.test(text[column]) || !LITERALS.includes(found.split(".")[0])) continue;
      const shown = text.length > 200 ? `…${text.slice(Math.max(0, column - 60), column + 60)}…` : text;
      const problem = printable(`${found}, not ${wanted ?? "code"}, in: ${shown}`);
      faults.push({ line: number, column: column + 1, problem });
      break;
    }
    start += text.length + lineEnd.length;
  }
  return faults;
}
