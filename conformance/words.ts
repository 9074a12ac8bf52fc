// Adds keywords to what a TextMate grammar says. Such a grammar gives a keyword's scope to marks too, and it guesses
// at the words that a language does not reserve, so those are left open.
import { kindOfScopes } from "./shiki.js";
import type { Sample, Span } from "./types.js";

const KEYWORD = /^(?:keyword|storage|constant\.language|variable\.language)\b/;

/** For `shikiSpans`. A template such as `$name` is code. */
export function kindWithKeywords(scopes: readonly string[], text: string): Span["kind"] {
  const inner = scopes.at(-1)!;
  if (/^variable\.string-escape/.test(inner)) return "code";
  // The marks of attributes and directives, and the words within them, are scoped as keywords.
  if (/^storage\.modifier\.attribute|^keyword\.(?:other\.(?:platform|condition)|control\.import\.preproc)/.test(inner))
    return "code";
  if (scopes.some((scope) => scope.startsWith("meta.attribute.available")) && KEYWORD.test(inner)) return "code";
  const kind = kindOfScopes(scopes);
  return kind === "code" && KEYWORD.test(inner) && /^[a-z]\w*[?!]?$/.test(text.trim()) ? "keyword" : kind;
}

/**
 * Leaves it open whether the `unreserved` words, and any word straight after a dot, are keywords. Text that the
 * grammar is known to have `misread` is not compared.
 */
export function leaveOpen(
  samples: readonly Sample[],
  all: readonly Span[][],
  unreserved: string,
  misread?: RegExp,
): Span[][] {
  const open = new RegExp(`\\b(?:${unreserved.trim().split(/\s+/).join("|")})\\b|(?<=\\.)[a-z]\\w*`, "g");
  return all.map((spans, index) => {
    const { text } = samples[index];
    const words = new Map(Array.from(text.matchAll(open), ({ index, 0: word }) => [index, index + word.length]));
    const maybes = Array.from(words, ([from, to]): Span => ({ kind: "keyword", maybe: true, from, to }));
    const unchecked = Array.from(misread ? text.matchAll(misread) : [], ({ index, 0: { length } }): Span => ({
      kind: "unchecked",
      from: index,
      to: index + length,
    }));
    // Comments and strings come last, since later spans cover earlier ones.
    return [...maybes, ...spans.filter(({ kind, from }) => kind !== "keyword" || !words.has(from)), ...unchecked];
  });
}
