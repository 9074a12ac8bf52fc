import { tokenize, TokenType } from "@csstools/css-tokenizer";
import type { Span } from "./types.js";

/** CSS reserves no words but its at-keywords: what any other name is depends on its place. */
export function cssSpans(css: string): Span[] {
  return tokenize({ css }).flatMap(([type, source, from, last]): Span[] => {
    const to = last + 1;
    switch (type) {
      case TokenType.Comment:
        return [{ kind: "comment", from, to }];
      case TokenType.String:
      case TokenType.BadString:
        return [{ kind: "string", from, to }];
      case TokenType.URL:
      case TokenType.BadURL:
        return [
          { kind: "keyword", maybe: true, from, to: from + source.indexOf("(") },
          { kind: "string", from: from + /^[^(]*\(\s*/.exec(source)![0].length, to: source.endsWith(")") ? last : to },
        ];
      case TokenType.AtKeyword:
        return [{ kind: "keyword", from, to }];
      case TokenType.Ident:
      case TokenType.Function:
        return [{ kind: "keyword", maybe: true, from, to }];
      case TokenType.Number:
      case TokenType.Percentage:
      case TokenType.Dimension:
        return [{ kind: "number", from, to: from + /^[+-]?[\d.]+(?:e[+-]?\d+)?/i.exec(source)![0].length }];
      default:
        return [];
    }
  });
}
