import { parse } from "svelte/compiler";
import { codeSpans, componentDelimiters, uncheckedReferences } from "../components.js";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

interface Node {
  readonly type?: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly content?: Node;
}

/** The nodes that are code, and what makes each a program. */
function wrapping(type: string): [string, string] | undefined {
  if (/^(Program|VariableDeclaration)$/.test(type)) return ["", ""];
  if (/Pattern$/.test(type)) return ["(", ")=>0"];
  return /(Expression|Literal|Identifier)$/.test(type) ? ["(", ")"] : undefined;
}

function spansOf(text: string): Span[] | undefined {
  let root: unknown;
  try {
    root = parse(text, { modern: true });
  } catch {
    return undefined;
  }
  const spans: Span[] = [];
  const walk = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const { type = "", start: from, end: to, name, content } = value as Node;
    const around = wrapping(type);
    if (around) return void (to > from && spans.push(...codeSpans(text, from, to, ...around)));
    if (type === "Comment") spans.push({ kind: "comment", from, to });
    if (type === "StyleSheet") spans.push({ kind: "unchecked", from: content!.start, to: content!.end });
    if (/^Attribute$|Directive$/.test(type)) {
      const start = /^[^={]*=\s*(?=[^{\s])/.exec(text.slice(from, to))?.[0].length;
      if (start) spans.push({ kind: name === "style" ? "unchecked" : "string", from: from + start, to });
      // A directive has an expression, but no node for the braces around it.
      if (start && "expression" in value) spans.push({ kind: "code", from: from + start + 1, to: to - 1 });
    }
    if (type === "ExpressionTag") spans.push({ kind: "code", from, to });
    // The compiler has no nodes for the words of a block.
    if (/.Block$|^(Html|Const|Debug|Render|Attach)Tag$/.test(type)) {
      for (const { index, 0: word } of text.slice(from, to).matchAll(/\{[#:/@]\w+(?: if)?| (?:as|then|catch)\b/g))
        spans.push({ kind: "keyword", from: from + index, to: from + index + word.length, maybe: index > 0 });
    }
    Object.values(value).forEach(walk);
  };
  walk(root);
  const { comments = [], options } = root as { comments?: Node[]; options?: Node };
  for (const { start: from, end: to } of comments) spans.push({ kind: "comment", from, to });
  if (options) spans.push({ kind: "unchecked", from: options.start, to: options.end });
  return [...spans, ...uncheckedReferences(text)];
}

export const subject: Subject = {
  oracle: "Svelte's compiler, with TypeScript's parser for the code",
  source: "carbon-components-svelte",
  samples: () => read(filesUnder(dependency("carbon-components-svelte/src"), /\.svelte$/), 1_500_000),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions: "Attribute values count as strings. Styles, `svelte:options` and character references are not compared.",
  limits: [
    "Styles in Less, Sass and Stylus are read as SCSS.",
    "In `{#each a as T as b}` the first `as` ends the expression, unless it is `as const`.",
  ],
  delimiters: [...componentDelimiters, "{#if ", "{:else}", "{/if}", "{#each ", " as ", "{@const ", ' a="', " on:a={"],
};
