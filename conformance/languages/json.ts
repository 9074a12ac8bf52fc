import { createScanner } from "jsonc-parser";
import { dependency, filesUnder, read } from "../files.js";
import type { Span, Subject } from "../types.js";

// jsonc-parser's SyntaxKind is a const enum, which cannot be imported.
const KINDS = new Map<number, Span["kind"]>([
  [7, "keyword"],
  [8, "keyword"],
  [9, "keyword"],
  [10, "string"],
  [11, "number"],
  [12, "comment"],
  [13, "comment"],
]);
const END = 17;

function spansOf(text: string): Span[] {
  const scanner = createScanner(text);
  const spans: Span[] = [];
  for (let token: number = scanner.scan(); token !== END; token = scanner.scan()) {
    const kind = KINDS.get(token);
    if (kind) spans.push({ kind, from: scanner.getTokenOffset(), to: scanner.getPosition() });
  }
  return spans;
}

export const subject: Subject = {
  oracle: "jsonc-parser",
  source: "globals, ajv, TypeScript",
  samples: () => read(["globals", "ajv", "typescript"].flatMap((name) => filesUnder(dependency(name), /\.json$/))),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  classOf: (role) => (role.startsWith("propertyName") ? "string" : undefined),
  conventions: "A key has the role `propertyName`, and counts as a string.",
  delimiters: [...'"\\{}[]:, \n1', "//", "/*", "*/"],
};
