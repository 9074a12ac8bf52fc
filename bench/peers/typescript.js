import ts from "typescript";
import { COMMENT, LITERAL } from "../lib/javascript-oracle.js";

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
 * as the rest of a template. Returns the kind and the end of each token, in turns.
 */
export function scanWithTypeScript(text) {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, false, ts.LanguageVariant.Standard, text);
  const tokens = new Int32Array(2 * text.length);
  const braceIsTemplate = [];
  let size = 0;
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
    }
    tokens[size++] = kind;
    tokens[size++] = scanner.getTokenEnd();
  }
  return tokens.subarray(0, size);
}

export function markTypeScript(tokens, mark) {
  for (let i = 0, from = 0; i < tokens.length; from = tokens[i + 1], i += 2) {
    const kind = tokens[i];
    const isTemplate = kind >= Kind.FirstTemplateToken && kind <= Kind.LastTemplateToken;
    if (kind === Kind.SingleLineCommentTrivia || kind === Kind.MultiLineCommentTrivia)
      mark(COMMENT, from, tokens[i + 1]);
    else if (isTemplate || kind === Kind.StringLiteral || kind === Kind.RegularExpressionLiteral)
      mark(LITERAL, from, tokens[i + 1]);
  }
}
