import ts from "typescript";
import { checkCount, COMMENT, LITERAL } from "../lib/javascript-oracle.js";

// TypeScript's exports are getters, and reading one per token would slow the peer down.
const Kind = { ...ts.SyntaxKind };
const { EndOfFileToken, LastTriviaToken, SlashToken, SlashEqualsToken, GreaterThanToken } = Kind;
const { OpenBraceToken, CloseBraceToken, TemplateHead, TemplateTail } = Kind;

const endsOperand = new Uint8Array(Kind.Count).fill(1, Kind.FirstLiteralToken, Kind.LastLiteralToken + 1);
endsOperand.fill(1, Kind.FirstContextualKeyword, Kind.LastContextualKeyword + 1);
for (const kind of [
  Kind.Identifier,
  Kind.PrivateIdentifier,
  Kind.TemplateTail,
  Kind.CloseParenToken,
  Kind.CloseBracketToken,
  Kind.PlusPlusToken,
  Kind.MinusMinusToken,
  Kind.ThisKeyword,
  Kind.TrueKeyword,
  Kind.FalseKeyword,
  Kind.NullKeyword,
]) {
  endsOperand[kind] = 1;
}

/**
 * Drives the scanner as TypeScript's parser does, which has to ask it to read a slash again as a regexp and a brace
 * as the rest of a template. It stores nothing, and returns the number of tokens. Timed runs pass no `mark`.
 */
function scan(text, skipTrivia, mark) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, skipTrivia, ts.LanguageVariant.Standard, text);
  const braceIsTemplate = [];
  let count = 0;
  let afterOperand = 0;
  for (let kind; (kind = scanner.scan()) !== EndOfFileToken;) {
    if (kind > LastTriviaToken) {
      if (kind === SlashToken || kind === SlashEqualsToken) {
        if (!afterOperand) kind = scanner.reScanSlashToken();
      } else if (kind === GreaterThanToken) {
        kind = scanner.reScanGreaterToken();
      } else if (kind === OpenBraceToken || kind === TemplateHead) {
        braceIsTemplate.push(kind === TemplateHead);
      } else if (kind === CloseBraceToken && braceIsTemplate.pop()) {
        kind = scanner.reScanTemplateToken(false);
        if (kind !== TemplateTail) braceIsTemplate.push(true);
      }
      afterOperand = endsOperand[kind];
      count++;
    }
    if (mark) mark(kind, scanner.getTokenStart(), scanner.getTokenEnd());
  }
  return count;
}

/** The scanner with and without tokens for whitespace and comments. The faster of the two counts. */
export const typescript = [false, true].map((skipTrivia) => ({
  run: (text) => scan(text, skipTrivia),
  markAll(count, mark, text) {
    const expected = scan(text, false, (kind, from, to) => {
      const isTemplate = kind >= Kind.FirstTemplateToken && kind <= Kind.LastTemplateToken;
      if (kind === Kind.SingleLineCommentTrivia || kind === Kind.MultiLineCommentTrivia) mark(COMMENT, from, to);
      else if (isTemplate || kind === Kind.StringLiteral || kind === Kind.RegularExpressionLiteral)
        mark(LITERAL, from, to);
    });
    checkCount(count, expected);
  },
}));
