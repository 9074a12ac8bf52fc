// What the oracles of Vue and Svelte share. Their compilers say where code is, and TypeScript's parser reads it.
import type { Span } from "./types.js";
import { typescriptSpans } from "./typescript-parser.js";

/** The comments, literals and keywords of the code in a range, which parses once `before` and `after` are put around it. */
export function codeSpans(
  text: string,
  from: number,
  to: number,
  before = "",
  after = "",
  extension: "ts" | "tsx" = "ts",
): Span[] {
  const spans = typescriptSpans(before + text.slice(from, to) + after, extension);
  if (!spans) return [{ kind: "unchecked", from, to }];
  const shift = from - before.length;
  const moved = spans.map((span) => ({ ...span, from: span.from + shift, to: span.to + shift }));
  const inside = moved.filter(
    (span) => span.from >= from && span.to <= to && span.kind !== "type" && span.kind !== "declared",
  );
  return [{ kind: "code", from, to }, ...inside];
}

export function uncheckedReferences(text: string): Span[] {
  return Array.from(text.matchAll(/&#?\w+;/g), ({ index: from, 0: reference }) => ({
    kind: "unchecked",
    from,
    to: from + reference.length,
  }));
}

export const componentDelimiters = [
  ..."\"'`<>/={}() \n",
  ...[
    "<a ",
    "</a>",
    "<!--",
    "-->",
    '<script lang="ts">',
    "</script>",
    "<style>",
    "</style>",
    "<textarea>",
    ' style="',
    "&quot;",
    "/*",
  ],
];
