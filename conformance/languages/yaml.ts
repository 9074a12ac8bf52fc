import { Composer, type CST, Parser, visit } from "yaml";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

function collect(node: unknown, spans: Span[]): void {
  if (typeof node !== "object" || node === null) return;
  for (const child of Object.values(node)) collect(child, spans);
  const token = node as CST.Token;
  const add = (kind: Span["kind"], from: number, text: string): number =>
    spans.push({ kind, from, to: from + text.length });
  if (token.type === "comment") add("comment", token.offset, token.source);
  else if (token.type === "block-scalar") {
    const last = token.props.at(-1) as CST.SourceToken;
    const from = last.offset + last.source.length;
    add("string", from, token.source);
  } else if (/^(?:(?:single|double)-quoted-scalar|block-scalar-header)$/.test(token.type)) {
    add("string", token.offset, (token as CST.SourceToken).source);
  }
  const { key, sep } = node as CST.CollectionItem;
  if (key && "source" in key && /quoted/.test(key.type) && sep?.some(({ type }) => type === "map-value-ind")) {
    add("unchecked", key.offset, key.source);
  }
}

function spansOf(text: string): Span[] | undefined {
  const tokens = [...new Parser().parse(text)];
  const spans: Span[] = [];
  for (const document of new Composer({ uniqueKeys: false }).compose(tokens)) {
    if (document.errors.length > 0) return undefined;
    visit(document, {
      Scalar(key, { value, range }) {
        if (key === "key" || typeof value === "string") return;
        spans.push({ kind: typeof value === "number" ? "number" : "keyword", from: range![0], to: range![1] });
      },
    });
  }
  collect(tokens, spans);
  for (const { 0: blank, index } of text.matchAll(/^ +$/gm)) {
    spans.push({ kind: "unchecked", from: index, to: index + blank.length });
  }
  return spans;
}

export const subject: Subject = {
  oracle: "yaml",
  source: "uap-core, @readme/oas-examples",
  samples: () => read(["uap-core", "@readme/oas-examples"].flatMap((name) => filesUnder(dependency(name), /\.ya?ml$/))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  conventions:
    "Quoted and block scalars are strings, and plain scalars are not. A quoted key has the role `propertyName` and is " +
    "unchecked, as are lines of spaces alone.",
  limits: [
    "A key that is a flow collection or spans lines is coloured as a value, and what follows it takes the indentation of the key before.",
    "Under an indentation indicator of 3 or more, a comment right after the scalar counts as its text if it is 2 or more columns deeper than the key.",
    "A multi-line plain scalar whose first line is a number, boolean or null has that role on that line.",
    "Inside a flow collection, a further line of a scalar that looks like `key: value` or `- item` ends the collection as left open, unless its closing quote, or for a plain scalar a closing bracket, is the next one and within 12 lines.",
    "Where a row of `- - -` that starts within 40 columns runs past column 48, what follows counts as at column 48.",
    "Past column 4,096, the longest capture, block scalars and multi-line scalars may end too late.",
  ],
  delimiters: [..."\"'\\[]{},#&*!% \n", ": ", "- ", "? ", "|\n", ">2\n", "\n  ", "\n---\n", " ".repeat(41)],
};
