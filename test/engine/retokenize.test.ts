import { describe, expect, test } from "vitest";
import type { Grammar } from "../../src/grammar/types.js";
import { compile } from "../../src/index.js";
import { type Change, checkFresh, edit } from "../support/law.js";
import { chunked, spell } from "../support/text.js";

function after(rules: Grammar["rules"], start: string, change: Change): string[] {
  const tokenizer = compile({ rules });
  const { tree, text } = edit(tokenizer, tokenizer.tokenize(start), start, change);
  return spell(tree, text);
}

describe("what a token depends on", () => {
  test("the end of the text", () => {
    expect(after([{ match: /a+/, role: "x" }], "aa", { from: 2, to: 2, insert: "a" })).toEqual(["x:aaa"]);
    expect(after([{ match: /a$/, role: "x" }], "a", { from: 1, to: 1, insert: "b" })).toEqual(["none:ab"]);
    expect(after([{ match: /a+/, role: "x" }], "", { from: 0, to: 0, insert: "a" })).toEqual(["x:a"]);
  });

  test("the match that ended an unmatched run", () => {
    expect(after([{ match: /"[^"]*"/, role: "x" }], '  "ab"', { from: 5, to: 6, insert: "" })).toEqual(['none:  "ab']);
  });

  test("the whole match that it is a piece of", () => {
    const digit = { match: /\d/, role: "number" };
    const rules = [{ match: /"[^"]*"/, role: "string", rules: [digit] }, digit];
    expect(after(rules, '" 1"', { from: 0, to: 1, insert: "" })).toEqual(["none: ", "number:1", 'none:"']);
  });

  test.each([/^b/m, /\bb/, /(?<=\n)b/, /(?<!a)b/])("the character before it, for %s", (match) => {
    const rules = [
      { match, role: "x" },
      { match: /[^]/, role: "y" },
    ];
    expect(after(rules, "\nb", { from: 0, to: 1, insert: "a" })).toEqual(["y:a", "y:b"]);
    expect(after(rules, "ab", { from: 0, to: 1, insert: "" })).toEqual([match.source.includes("=") ? "y:b" : "x:b"]);
  });

  test("both halves of the character before it", () => {
    const rules = [
      { match: /(?<=😀)b/u, role: "x" },
      { match: /[^]/, role: "y" },
    ];
    expect(after(rules, "😀b", { from: 0, to: 1, insert: "\ud83e" })).toEqual(["y:\ud83e\ude00", "y:b"]);
  });

  test("what a remembered failure read", () => {
    const tokenizer = compile({
      rules: [
        { match: /a*b/, role: "x" },
        { match: "a", role: "a" },
      ],
    });
    const start = "a".repeat(500) + "c";
    const tree = tokenizer.tokenize(start);
    expect(new Set([...tree.tokens(0, 500)].map((token) => token.lookahead))).toEqual(new Set([501]));
    expect(edit(tokenizer, tree, start, { from: 500, to: 501, insert: "b" }).tree.tokenCount).toBe(1);
  });
});

const code = compile({
  name: "code",
  rules: [
    { match: /\w+/, role: "name" },
    { match: /\s+/, role: "whitespace" },
    { match: "/*", role: "comment", push: "comment" },
  ],
  modes: {
    comment: [
      { match: "*/", role: "comment", pop: true },
      { match: /[^*\n]+|[^]/, role: "comment" },
    ],
  },
});

describe("work", () => {
  const text = "one two three\n".repeat(50_000);

  test("each edit of a batch converges on its own", () => {
    const last = text.length - 2;
    const edited = chunked(`x${text.slice(0, last)}x${text.slice(last)}`, 8);
    const edits = [0, last].map((pos) => ({ from: pos, to: pos, insertLength: 1 }));
    const { changed } = code.retokenize(code.tokenize(text), edits, edited);
    expect(edited.read).toBeLessThanOrEqual(512);
    expect(changed).toHaveLength(2);
    for (const { from, to } of changed) expect(to - from).toBeLessThan(30);
  });

  test("opening and then closing a comment leaves the rest of the text unread", () => {
    const opened = chunked(`/*${text}`, 8);
    const partial = code.retokenize(code.tokenize(text), [{ from: 0, to: 0, insertLength: 2 }], opened, { upTo: 100 });
    expect(partial.validTo).toBeLessThan(10_000);
    const closedText = `/*one*/${text.slice(3)}`;
    const closed = chunked(closedText, 8);
    const tree = code.retokenize(partial, [{ from: 5, to: 5, insertLength: 2 }], closed);
    expect(opened.read + closed.read).toBeLessThan(20_000);
    expect(tree.validTo).toBe(closedText.length);
    checkFresh(code, tree, closedText);
  });

  test("an edit in a large embedded block reads little of it", () => {
    const host = compile({
      rules: [{ match: "<script>", role: "tag", push: "script", embed: "code" }],
      modes: { script: [{ match: "</script>", role: "tag", pop: true }] },
      languages: [code],
    });
    const page = `<script>${text}</script>`;
    const editedText = `${page.slice(0, 300_000)}x${page.slice(300_000)}`;
    const edited = chunked(editedText, 8);
    const tree = host.retokenize(host.tokenize(page), [{ from: 300_000, to: 300_000, insertLength: 1 }], edited);
    expect(edited.read).toBeLessThanOrEqual(256);
    checkFresh(host, tree, editedText);
  });
});

describe("bad input", () => {
  const tree = code.tokenize("one two");
  const at = (from: number, to: number, insertLength = 0) => ({ from, to, insertLength });
  const messageOf = (action: () => unknown) => {
    try {
      action();
    } catch (error) {
      return (error as Error).message;
    }
    throw new Error("nothing was thrown");
  };

  test("each fault is named, and the tree stays usable", () => {
    expect({
      unsorted: messageOf(() => code.retokenize(tree, [at(4, 5), at(0, 1)], "ne wo")),
      overlapping: messageOf(() => code.retokenize(tree, [at(0, 2), at(1, 3)], "two")),
      pastTheEnd: messageOf(() => code.retokenize(tree, [at(7, 8, 1)], "one two")),
      negative: messageOf(() => code.retokenize(tree, [at(-1, 0, 1)], "one two")),
      backward: messageOf(() => code.retokenize(tree, [at(2, 1)], "onne two")),
      fraction: messageOf(() => code.retokenize(tree, [at(0.5, 1.5, 1)], "one two")),
      noLength: messageOf(() => code.retokenize(tree, [{ from: 0, to: 0 } as never], "one two")),
      wrongSum: messageOf(() => code.retokenize(tree, [at(0, 0, 1)], "one two")),
      otherText: messageOf(() => code.resume(tree, "one")),
      otherTokenizer: messageOf(() =>
        compile({ name: "other", rules: [{ match: "a" }] }).retokenize(tree, [], "one two"),
      ),
      noTree: messageOf(() => code.retokenize(undefined as never, [], "")),
      noText: messageOf(() => code.tokenize(undefined as never)),
      emptyChunk: messageOf(() => code.tokenize({ length: 3, chunk: () => "" })),
      badUpTo: messageOf(() => code.tokenize("one", { upTo: NaN })),
    }).toMatchInlineSnapshot(`
      {
        "backward": "edits[0] ends at 1, before its start at 2",
        "badUpTo": "upTo must be a position in the text",
        "emptyChunk": "The text has length 3, but chunk(0) gave no characters",
        "fraction": "edits[0] must have whole numbers for from, to and insertLength",
        "negative": "edits[0] is out of range: it covers -1 to 0, and the old text has length 7",
        "noLength": "edits[0] must have whole numbers for from, to and insertLength",
        "noText": "The text must be a string, or an object with a length and a chunk(from) method",
        "noTree": "Expected a token tree, as tokenize gives",
        "otherText": "The tree is for a text of length 7, not 3. After edits, use retokenize",
        "otherTokenizer": "The tree comes from another tokenizer. Use that one, or tokenize the text afresh with this one",
        "overlapping": "edits[1] overlaps the edit before it: it starts at 1, and that one ends at 2",
        "pastTheEnd": "edits[0] is out of range: it covers 7 to 8, and the old text has length 7",
        "unsorted": "edits[1] is not sorted: it starts at 0, and the edit before it at 4",
        "wrongSum": "The edits do not add up: they take the old length 7 to 8, but the new text has length 7",
      }
    `);
    const { tree: next, text } = edit(code, tree, "one two", { from: 3, to: 4, insert: "" });
    expect(spell(next, text)).toEqual(["name:onetwo"]);
  });

  test("a text that throws leaves the tokenizer usable", () => {
    const failing = { length: 100, chunk: (from: number) => (from < 50 ? "a " : JSON.parse("{")) };
    expect(() => code.tokenize(failing)).toThrow(SyntaxError);
    expect(spell(code.tokenize("a b"), "a b")).toEqual(["name:a", "whitespace: ", "name:b"]);
  });

  test("a text may use the tokenizer while it is being read", () => {
    const text = "one /* two */ three ".repeat(20);
    const source = {
      length: text.length,
      chunk: (from: number) => (code.tokenize("/* a b"), text.slice(from, from + 7)),
    };
    checkFresh(code, code.tokenize(source), text);
  });
});

test("a budget of work covers edits far apart, and stops one that changes everything", () => {
  const quoting = compile({
    rules: [
      { match: '"', push: "in" },
      { match: /[^"]/, role: "out" },
    ],
    modes: { in: [{ match: /[^]/, role: "in" }] },
  });
  const text = "a".repeat(100_000);
  const typed = (first: string) => {
    const edits = [0, 99_000].map((from) => ({ from, to: from + 1, insertLength: 1 }));
    return quoting.retokenize(quoting.tokenize(text), edits, first + text.slice(1), { work: 500 }).validTo;
  };
  expect([typed("b"), typed('"')]).toEqual([100_000, 500]);
});
