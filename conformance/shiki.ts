// An oracle for languages whose own lexer cannot be had: a TextMate grammar, run by Shiki on Oniguruma.
import { type BundledLanguage, createHighlighter } from "shiki";
import type { Sample, Span } from "./types.js";

/** The kind of the innermost scope that says anything. */
export function kindOfScopes(scopes: readonly string[]): Span["kind"] {
  for (const scope of scopes.toReversed()) {
    if (/^comment\b/.test(scope)) return "comment";
    if (/^string\.regexp/.test(scope)) return "regexp";
    if (/^string\b/.test(scope)) return "string";
    if (/^constant\.numeric/.test(scope)) return "number";
    if (/^meta\.(embedded|interpolation|template\.expression)/.test(scope)) break;
  }
  return "code";
}

export async function shikiSpans(
  language: BundledLanguage,
  samples: readonly Sample[],
  kindOf: (scopes: readonly string[], text: string) => Span["kind"] = kindOfScopes,
): Promise<Span[][]> {
  const highlighter = await createHighlighter({ langs: [language], themes: [] });
  const grammar = highlighter.getLanguage(language);
  const all = samples.map(({ text }) => {
    const spans: Span[] = [];
    let stack: Parameters<typeof grammar.tokenizeLine>[1] = null;
    for (const { index, 0: line } of text.matchAll(/(?<=^|\n)[^\r\n]*/g)) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
      stack = ruleStack;
      for (const { startIndex, endIndex, scopes } of tokens) {
        const kind = kindOf(scopes, line.slice(startIndex, endIndex));
        if (kind !== "code")
          spans.push({ kind, from: index + startIndex, to: index + Math.min(endIndex, line.length) });
      }
    }
    return spans;
  });
  highlighter.dispose();
  return all;
}
