import { describe, expect, test } from "vitest";
import type { Grammar } from "../../src/grammar/types.js";
import { compile, pattern } from "../../src/index.js";
import { checkEditLaw } from "../support/law.js";
import { referenceTokens } from "../support/reference.js";
import { spell } from "../support/text.js";

/** Each example pins the reference as well as the engine, and is then edited at random. */
function check(grammar: Grammar, ...expected: string[]) {
  const pieces = expected.map((token) => token.slice(token.indexOf(":") + 1));
  const text = pieces.join("");
  const tokenizer = compile(grammar);
  expect(spell(tokenizer.tokenize(text), text)).toEqual(expected);
  expect(referenceTokens(grammar, text).map(({ role, from, to }) => `${role}:${text.slice(from, to)}`)).toEqual(
    expected,
  );
  checkEditLaw(tokenizer, text, [...pieces, ...text], 15);
}

describe("choosing a match", () => {
  test("the longest wins, then the earliest", () => {
    const rules = [
      { words: ["if", "in"], role: "keyword" },
      { match: /[a-z]+/, role: "name" },
    ];
    check({ rules }, "keyword:if", "none: ", "name:iffy");
  });

  test("within a rule, alternatives are ordered and repeats may be lazy", () => {
    check({ rules: [{ match: /a|ab|<.*?>/, role: "x" }] }, "x:a", "none:b", "x:<1>", "x:<2>");
  });

  test("a lookahead adds no length", () => {
    check(
      {
        rules: [
          { match: /a(?=bcd)/, role: "x" },
          { match: "ab", role: "y" },
        ],
      },
      "y:ab",
      "none:cd",
    );
  });

  test("an empty match is no match, even where a longer one was possible", () => {
    check({ rules: [{ match: /(?=ab)|a/, role: "x" }] }, "x:a", "none:ab");
  });

  test("unmatched text merges, but not with a match that has no role", () => {
    check({ rules: [{ match: "a" }] }, "none:??", "none:a", "none:a", "none:😀\ud83d");
  });

  test("words fold case, and a space in one is any whitespace", () => {
    check(
      { rules: [{ words: ["order", "order by"], ignoreCase: true, role: "x" }] },
      "x:ORDER \n by",
      "x:Order",
      "none: b",
    );
  });

  test("half a surrogate pair matches only where it stands alone", () => {
    check(
      {
        rules: [
          { match: "\ud83d", role: "x" },
          { match: "\ude00", role: "y" },
        ],
      },
      "y:\ude00",
      "x:\ud83d",
      "none:😀",
    );
  });

  test("escapes that only a literal without flag u allows", () => {
    expect(spell(compile({ rules: [{ match: { source: '\\"\\-' }, role: "x" }] }).tokenize('"-'), '"-')).toEqual([
      'x:"-',
    ]);
  });

  test("fragments of a pattern are groups with their own flags", () => {
    const match = pattern`${/a|b/i}${"."}${["c", "cd"]}+e`;
    const text = "B.cdce a.CE axce";
    expect(spell(compile({ rules: [{ match, role: "x" }] }).tokenize(text), text)).toEqual([
      "x:B.cdce",
      "none: a.CE axce",
    ]);
  });
});

describe("sub-rules", () => {
  test("see the match as their whole text, and inherit its role", () => {
    const rules = [{ match: /^./, role: "first" }, { match: /.$/, role: "last" }, { match: /\d/ }];
    check(
      { rules: [{ match: /\w+/, role: "word", rules }] },
      "none: ",
      "first:a",
      "word:bc",
      "word:1",
      "last:d",
      "none: ",
    );
  });

  test("have a stack of their own", () => {
    const grammar = {
      rules: [{ match: /\S+/, role: "word", rules: [{ match: "=", role: "sign", push: "value" }] }],
      modes: { value: [{ match: /\w+/, role: "value" }] },
    };
    check(grammar, "word:a", "sign:=", "value:b", "none: ", "word:c");
  });
});

describe("modes", () => {
  test("pop does nothing on an empty stack", () => {
    const grammar = {
      rules: [{ match: "a", role: "a", next: "other" }],
      modes: { other: [{ match: ")", role: "close", pop: true }] },
    };
    check(grammar, "a:a", "close:)", "close:)", "none:a");
  });

  test("next with push chooses the mode to return to", () => {
    const grammar = {
      rules: [{ match: "(", role: "open", next: "after", push: "within" }],
      modes: { within: [{ match: ")", role: "close", pop: true }], after: [{ match: /./, role: "after" }] },
    };
    check(grammar, "open:(", "none:a", "close:)", "after:(");
  });

  test("inside follows the innermost push, whatever next does", () => {
    const grammar = {
      rules: [
        { match: "{", role: "open", push: "block" },
        { match: "}", role: "close", pop: true, inside: "block" },
      ],
      modes: { block: [{ match: "a", role: "a", next: "main" }] },
    };
    check(grammar, "none:}", "open:{", "a:a", "close:}", "none:}");
  });

  test("a rescan loop leaves its characters unmatched", () => {
    const grammar = {
      rules: [
        { match: "a", push: "other", rescan: true },
        { match: "b", role: "b" },
      ],
      modes: { other: [{ match: "a", push: "main", rescan: true }] },
    };
    check(grammar, "b:b", "none:?aa");
  });

  test("rescans that unwind the stack are no loop", () => {
    const open = { match: "(", role: "open", push: "group" };
    const grammar = {
      rules: [open, { match: ";", role: "end" }],
      modes: { group: [open, { match: ";", pop: true, rescan: true }] },
    };
    check(grammar, "open:(", "open:(", "open:(", "end:;");
  });
});

describe("captures", () => {
  test("a rescan back into a mode is no loop if the new capture lets a rule consume", () => {
    const rules: Grammar["rules"] = [
      { match: [{ capture: /a+/ }], push: "main", rescan: true },
      { match: [{ captured: "text" }, /[^]/], role: "x" },
    ];
    check({ rules }, "x:b", "x:aab");
  });

  test("a heredoc ends at its own word", () => {
    const grammar: Grammar = {
      rules: [{ match: ["<<", { capture: /\w+/ }], role: "open", push: "body" }],
      modes: { body: [{ match: [/^/m, { captured: "text" }, /$/m], role: "close", pop: true }] },
    };
    check(grammar, "open:<<END", "none:\nEND2\n END\nend\n", "close:END", "none:\n", "open:<<A", "none:\n", "close:A");
  });

  test("a length counts code points", () => {
    const grammar: Grammar = {
      rules: [{ match: [{ capture: /😀+/u }], role: "open", push: "body" }],
      modes: { body: [{ match: [{ captured: "length", of: "#" }], role: "close", pop: true }] },
    };
    check(grammar, "open:😀😀", "none:# ", "close:##", "none:#");
  });

  test("a part gives nothing back", () => {
    check({ rules: [{ match: [/a*/, /[ab]/], role: "x" }] }, "x:aab", "x:b", "none:aa");
  });
});

describe("embedding", () => {
  const script = {
    name: "script",
    aliases: ["js"],
    rules: [
      { match: /\/\/.*/, role: "comment" },
      { match: /^\w|\w$/, role: "edge" },
    ],
  };
  const host: Grammar = {
    name: "host",
    rules: [
      { match: "<", role: "open", push: "tag", embed: "script" },
      { match: ["[", { embed: /\w*/ }, "|"], role: "open", push: "fence" },
    ],
    modes: { tag: [{ match: ">", role: "close", pop: true }], fence: [{ match: "]", role: "close", pop: true }] },
    languages: [script],
  };

  test("the terminator wins inside a token", () => check(host, "open:<", "comment:// a", "close:>", "none: b"));
  test("the region is a whole text", () => check(host, "open:<", "edge:a", "none:b", "edge:c", "close:>", "none:d"));
  test("a region may be empty or open", () => check(host, "open:<", "close:>", "open:<", "comment://"));
  test("a captured name has any case", () => check(host, "open:[JS|", "comment://", "close:]"));
  test("an unknown name is plain text", () =>
    check(host, "open:[constructor|", "none:// a", "none:\n", "none:b", "close:]"));

  test("an outer terminator wins over an inner one", () => {
    const outer = {
      rules: [{ match: "{", role: "begin", push: "end", embed: "host" }],
      modes: { end: [{ match: /\}|>>/, role: "end", pop: true }] },
      languages: [host],
    };
    check(outer, "begin:{", "open:<", "comment://", "end:>>", "begin:{", "open:<", "comment://", "end:}", "none:>");
  });

  test("a compiled tokenizer serves as a language", () => {
    const tree = compile({ ...host, languages: [compile(script)] }).tokenize("<//>");
    expect(spell(tree, "<//>")).toEqual(["open:<", "comment://", "close:>"]);
  });
});
