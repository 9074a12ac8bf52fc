import { type DocumentNode, type Token, TokenKind, parse, visit } from "graphql";
import { dependency, read } from "../files.js";
import type { Span, Subject } from "../types.js";

const KINDS: Partial<Record<TokenKind, Span["kind"]>> = {
  [TokenKind.COMMENT]: "comment",
  [TokenKind.STRING]: "string",
  [TokenKind.BLOCK_STRING]: "string",
  [TokenKind.INT]: "number",
  [TokenKind.FLOAT]: "number",
};

function spansOf(text: string): Span[] | undefined {
  let document: DocumentNode;
  try {
    document = parse(text);
  } catch {
    return undefined;
  }
  const spans: Span[] = [];
  // A word is a keyword if the parser makes neither a name nor an enum's value of it.
  const names = new Set<number>();
  visit(document, {
    EnumValue: ({ loc }) => void names.add(loc!.start),
    Name({ loc }, key, parent) {
      const [from, to, kind] = [loc!.start, loc!.end, parent && "kind" in parent ? parent.kind : ""];
      names.add(from);
      if (kind === "" || /NamedType|Type(Definition|Extension)/.test(kind))
        spans.push({ kind: "type", from, to, maybe: kind === "" });
      if (key === "alias" || /Definition|Extension/.test(kind)) spans.push({ kind: "declared", from, to });
    },
    VariableDefinition: ({ variable: { loc } }) =>
      void spans.push({ kind: "declared", from: loc!.start, to: loc!.end }),
  });
  for (let token: Token | null = document.loc!.startToken; token; token = token.next) {
    const kind = token.kind === TokenKind.NAME && !names.has(token.start) ? "keyword" : KINDS[token.kind];
    if (kind) spans.push({ kind, from: token.start, to: token.end });
  }
  return spans;
}

export const subject: Subject = {
  oracle: "graphql-js",
  source: "GitHub's schema in @octokit/graphql-schema, which has no operations",
  samples: () => read([dependency("@octokit/graphql-schema/schema.graphql")]),
  spans: (samples) => samples.map(({ text }) => spansOf(text)),
  limits: [
    "A type that is named like a keyword is one where it follows `on`, `implements` or a union's `=` in a definition's head.",
  ],
  delimiters: [...'"\\#{}()[]:=@$ \n', '"""', '\\"""', "...", " on ", "\ntype A {", "query ", "enum "],
};
