import { scopedTokens } from "../../src/textmate/index.js";

/** A grammar with each kind of state that can pass from line to line. */
export const toy = {
  scopeName: "source.toy",
  patterns: [{ match: "\\A#!.*", name: "comment.line.shebang" }, { include: "#code" }],
  injections: { "L:string -comment": { patterns: [{ match: "TODO", name: "keyword.todo" }] } },
  repository: {
    code: {
      patterns: [
        { begin: "/\\*", end: "\\*/", name: "comment.block" },
        { begin: "<<(\\w+)\\n", end: "^\\1$", contentName: "string.heredoc", patterns: [{ include: "#first" }] },
        { begin: "(?:^|\\G)(>) ?", while: "(?:^|\\G)(>) ?", name: "markup.quote", patterns: [{ include: "$self" }] },
        { begin: "@(\\w)", end: ";", name: "meta.$1", applyEndPatternLast: true, patterns: [{ include: "#code" }] },
        {
          begin: "\\(",
          end: "\\)",
          name: "meta.group",
          captures: { 0: { name: "punctuation.paren" } },
          patterns: [{ include: "#first" }, { include: "#code" }],
        },
        {
          begin: '"',
          end: '"',
          name: "string.quoted",
          patterns: [{ match: "\\\\.", name: "constant.character.escape" }],
        },
        { match: "\\[([^\\]]*)\\]", captures: { 1: { name: "meta.index", patterns: [{ include: "#code" }] } } },
        { match: "\\b(?:let|if)\\b", name: "keyword.control" },
        { match: "\\d+", name: "constant.numeric" },
      ],
    },
    first: { match: "\\G\\w", name: "variable.first" },
  },
};

export const TOY_TEXT = '#!a\nlet a = (b "c\\"\nTODO" [1 (if]) /* d\n*/ <<E\ne\nE\n> if (\n> > 2)\n@x 3\n; 😀\n';

export const TOY_PIECES = [
  ...'()"[]\\;> aE1\n\n\r😀',
  ..."\r\n,/*,*/,<<E\n,\nE\n,\n> ,@x,@y,let,TODO,#!,\ud83d".split(","),
];

export const BREAKS = { LF: "\n", CRLF: "\r\n", CR: "\r" };

/** Each token as a line of text, with its scopes. */
export function scopesOf(tokenizer, text: string, tree = tokenizer.tokenize(text), from = 0): string[] {
  return Array.from(
    scopedTokens(tokenizer, tree, text, from),
    ({ from, to, scopes, capped }) => `${from}-${to} ${scopes.join(" ")}${capped ? " capped" : ""}`,
  );
}
