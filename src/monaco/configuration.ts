import type { languages } from "monaco-editor";
import type { EditorSettings } from "../grammar/editor.js";
import { BRACKETS } from "../structure/code.js";

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export function configurationOf(
  { lineComment, blockComment, brackets = BRACKETS, quotes = ['"', "'"], wordChars, indentAfter }: EditorSettings,
  indent: languages.IndentAction,
): languages.LanguageConfiguration {
  const pairs = brackets.map(([open, close]) => ({ open, close }));
  // Of a triple quote, the first two would have closed each other already.
  const marks = quotes.filter((quote) => quote.length === 1).map((quote) => ({ open: quote, close: quote }));
  const inWord = [...(wordChars ?? "")].map((char) => `|${escape(char)}`).join("");
  const after = indentAfter?.map((token) => (/^\w/.test(token) ? "\\b" : "") + escape(token)).join("|");
  const noComment = lineComment ? `(?!\\s*${escape(lineComment)})` : "";
  return {
    comments: { lineComment, blockComment: blockComment && [...blockComment] },
    brackets: pairs.map(({ open, close }) => [open, close]),
    autoClosingPairs: [...pairs, ...marks].map((pair) => ({ ...pair, notIn: ["string", "comment"] })),
    surroundingPairs: [...pairs, ...marks],
    wordPattern: new RegExp(`(?:[\\p{L}\\p{M}\\p{N}_]${inWord})+`, "gu"),
    onEnterRules: after
      ? [{ beforeText: new RegExp(`^${noComment}.*(?:${after})\\s*$`), action: { indentAction: indent } }]
      : [],
  };
}
