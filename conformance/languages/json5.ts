import JSON5 from "json5";
import ts from "typescript";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const { SyntaxKind } = ts;
const KINDS: Record<number, Span["kind"] | undefined> = {
  [SyntaxKind.SingleLineCommentTrivia]: "comment",
  [SyntaxKind.MultiLineCommentTrivia]: "comment",
  [SyntaxKind.StringLiteral]: "string",
  [SyntaxKind.NumericLiteral]: "number",
  [SyntaxKind.TrueKeyword]: "keyword",
  [SyntaxKind.FalseKeyword]: "keyword",
  [SyntaxKind.NullKeyword]: "keyword",
};

/** JSON5's own parser gives no positions, but its tokens are a subset of JavaScript's. */
function spansOf(text: string): Span[] | undefined {
  try {
    JSON5.parse(text);
  } catch {
    return undefined;
  }
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
  const spans: Span[] = [];
  for (let token = scanner.scan(); token !== SyntaxKind.EndOfFileToken; token = scanner.scan()) {
    const kind = /^(?:Infinity|NaN)$/.test(scanner.getTokenText()) ? "number" : KINDS[token];
    if (!kind) continue;
    const isKey = kind !== "comment" && scanner.lookAhead(() => isBeforeColon(scanner));
    if (!isKey) spans.push({ kind, from: scanner.getTokenStart(), to: scanner.getTokenEnd() });
  }
  return spans;
}

function isBeforeColon(scanner: ts.Scanner): boolean {
  let token = scanner.scan();
  while (token >= SyntaxKind.FirstTriviaToken && token <= SyntaxKind.LastTriviaToken) token = scanner.scan();
  return token === SyntaxKind.ColonToken;
}

export const subject: Subject = {
  oracle: "json5, TypeScript's scanner",
  source: "JSON files of Lezer, CodeMirror and TypeScript, rewritten by json5; no package has real JSON5 files",
  samples: () =>
    read([
      ...["@lezer", "@codemirror"].flatMap((name) => filesUnder(dependency(name), /package\.json$/)),
      ...filesUnder(dependency("typescript/lib"), /(?:typesMap|(?:fr|ja)\/[\w.]+)\.json$/),
    ]).map(({ name, text }) => ({ name, text: JSON5.stringify(JSON5.parse(text), null, 2) })),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "A quoted key is a name, not a string.",
  limits: ["A quoted key whose colon is on a later line is coloured as a string."],
  delimiters: [..."\"'\\[]{},:. \n1", "//", "/*", "*/", "\\\n"],
};
