// The oracle of TypeScript, JSX and TSX: the parser, since the scanner alone cannot know what `/`, `<` or `}` starts.
import ts from "typescript";
import type { Span } from "./types.js";

const { SyntaxKind } = ts;

/** How many characters at each end of a string token are the `}` and `${` of a hole. */
const STRINGS = new Map([
  [SyntaxKind.StringLiteral, [0, 0]],
  [SyntaxKind.NoSubstitutionTemplateLiteral, [0, 0]],
  [SyntaxKind.TemplateHead, [0, 2]],
  [SyntaxKind.TemplateMiddle, [1, 2]],
  [SyntaxKind.TemplateTail, [1, 0]],
]);

/** Undefined if the text has a syntax error. */
export function typescriptSpans(text: string, extension: "ts" | "tsx" | "jsx"): Span[] | undefined {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(`sample.${extension}`, text, options);
  if ((file as ts.SourceFile & { parseDiagnostics: unknown[] }).parseDiagnostics.length > 0) return undefined;

  const spans: Span[] = [];
  const trivia = ts.createScanner(ts.ScriptTarget.Latest, false);
  const pending: ts.Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === SyntaxKind.JsxText || ts.isJSDoc(node)) continue;
    if (!ts.isToken(node)) {
      for (const child of node.getChildren(file)) pending.push(child);
      continue;
    }
    const from = node.getStart(file);
    trivia.setText(text, node.pos, from - node.pos);
    for (let kind = trivia.scan(); kind !== SyntaxKind.EndOfFileToken; kind = trivia.scan()) {
      if (kind === SyntaxKind.WhitespaceTrivia || kind === SyntaxKind.NewLineTrivia) continue;
      spans.push({ kind: "comment", from: trivia.getTokenStart(), to: trivia.getTokenEnd() });
    }
    const hole = STRINGS.get(node.kind);
    if (hole) spans.push({ kind: "string", from: from + hole[0], to: node.end - hole[1] });
    else if (node.kind === SyntaxKind.RegularExpressionLiteral) spans.push({ kind: "regexp", from, to: node.end });
  }
  return spans;
}
