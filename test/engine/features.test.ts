// A plain example of each rule key beyond the basic ones, and what is said when it is misused.
import { describe, expect, test, vi } from "vitest";
import { Matcher } from "../../src/scan/matcher.js";
import { compile, GrammarError, load } from "../../src/index.js";

/** Tokens as `outer>role:text|…`, the same after saving. */
function read(grammar, text) {
  const spelt = (tokenizer) =>
    [...tokenizer.tokenize(text).tokens()]
      .map(({ role, outer = [], from, to }) => `${[...outer, role].join(">")}:${text.slice(from, to)}`)
      .join("|");
  const tokenizer = compile(grammar);
  expect(spelt(load(tokenizer.save()))).toBe(spelt(tokenizer));
  return spelt(tokenizer);
}

const words = (name) => ({ name, rules: [{ match: /\w+/, role: name }] });

describe("roles", () => {
  test("groups by position and by name", () => {
    const rules = [
      { match: /(def)( )(\w+)/, role: "rest", groups: ["keyword", null, "name"] },
      { match: /(?<key>\w)=(?<value>\d)?/, role: "rest", groups: { key: "key", value: "value" } },
    ];
    expect(read({ rules }, "def f;a=1b=")).toBe("keyword:def|rest: |name:f|none:;|key:a|rest:=|value:1|key:b|rest:=");
  });

  test("a mode's default is for unmatched text and rules without a role", () => {
    const modes = { text: [{ default: "string" }, { match: /\\./, role: "escape" }, { match: '"', pop: true }] };
    expect(read({ rules: [{ match: '"', push: "text" }], modes }, '"a\\nb"c')).toBe(
      'none:"|string:a|escape:\\n|string:b|string:"|none:c',
    );
  });

  test("a link keeps its heading", () => {
    const rules = [{ match: "#", role: "mark", outer: "heading", push: "line" }];
    const line = [
      { match: /<\w+>/, role: "link" },
      { match: "\n", pop: true },
    ];
    expect(read({ rules, modes: { line } }, "#<a>\nb")).toBe("heading>mark:#|heading>link:<a>|heading:\n|none:b");
  });
});

describe("matching", () => {
  test("a rule wins over a longer one", () => {
    const rules = [
      { match: /--.*/, role: "line" },
      { match: "--[[", role: "block", wins: true },
    ];
    expect(read({ rules }, "--[[ --a")).toBe("block:--[[|none: |line:--a");
  });

  test("a grammar ignores case, except where a rule says not", () => {
    const rules = [
      { words: ["select"], role: "keyword" },
      { match: /0x[a-f]/, role: "number" },
      { match: "Z", role: "exact", ignoreCase: false },
    ];
    expect(read({ rules, ignoreCase: true }, "SELECT0XFzZ")).toBe("keyword:SELECT|number:0XF|none:z|exact:Z");
  });

  test("a lookbehind sees earlier tokens", () => {
    const rules = [
      { match: /(?<=new {1,4})\w+/, role: "class" },
      { match: /\w+/, role: "name" },
    ];
    expect(read({ rules }, "new  A B")).toBe("name:new|none:  |class:A|none: |name:B");
  });
});

describe("several modes at once", () => {
  const mode = (name) => [
    { match: "x", role: name },
    { match: "1", pop: true },
    { match: "2", pop: 2 },
    { match: "!", pop: "all" },
  ];
  const grammar = {
    rules: [{ match: "(", push: ["a", "b", "c"] }, ...mode("main")],
    modes: { a: mode("a"), b: mode("b"), c: mode("c") },
  };
  test.each([
    ["(x", "c"],
    ["(1x", "b"],
    ["(2x", "a"],
    ["(22x", "main"],
    ["(!x", "main"],
    ["!x", "main"],
  ])("%s ends in %s", (text, role) => expect(read(grammar, text).split("|").at(-1)).toBe(`${role}:x`));
});

describe("delimiters", () => {
  test("C#'s raw strings count dollars and quotes", () => {
    const open = [
      { capture: /\$+/, as: "dollars" },
      { capture: /"{3,}/, as: "quotes" },
    ];
    const braces = (of) => [{ captured: "length", of, from: "dollars" }];
    const modes = {
      raw: [
        { default: "string" },
        { match: [{ captured: "text", from: "quotes" }], role: "end", pop: true },
        { match: braces(/\{/), role: "brace", push: "code" },
      ],
      code: [{ default: "code" }, { match: braces(/\}/), role: "brace", pop: true }],
    };
    expect(read({ rules: [{ match: open, role: "start", push: "raw" }], modes }, '$$""""{a}"""{{b}c}}""""d')).toBe(
      'start:$$""""|string:{a}"""|brace:{{|code:b}c|brace:}}|end:""""|none:d',
    );
  });

  test("Ruby's %q closes with the mirror image", () => {
    const rules = [{ match: ["%q", { capture: /[^\w\s]/ }], role: "start", push: "text" }];
    const text = [
      { default: "string" },
      { match: [{ captured: "mirror" }], role: "end", pop: true },
      { match: [{ captured: "text" }], push: "text" },
    ];
    expect(read({ rules, modes: { text } }, "%q(](a))%q!)!b")).toBe(
      "start:%q(|string:]|string:(|string:a|end:)|end:)|start:%q!|string:)|end:!|none:b",
    );
  });

  test("a closing tag in any case", () => {
    const rules = [{ match: ["<", { capture: /\w+/ }, ">"], role: "tag", push: "text" }];
    const text = [{ match: ["</", { captured: "text", ignoreCase: true }, ">"], role: "tag", pop: true }];
    expect(read({ rules, modes: { text } }, "<Pre></b></pRE>")).toBe("tag:<Pre>|none:</b>|tag:</pRE>");
  });

  test("heredocs start at the line's end, in their order", () => {
    const rules = [
      { match: ["<<~", { capture: /\w+/ }], role: "start", queue: "body" },
      { match: "\n", dequeue: true, role: "break" },
    ];
    const body = [
      { match: [{ captured: "text" }, "\n"], role: "end", pop: true },
      { match: /.*\n/, role: "string" },
    ];
    expect(read({ rules, modes: { body } }, "f(<<~A, <<~B)\nB\nA\nB\nc")).toBe(
      "none:f(|start:<<~A|none:, |start:<<~B|none:)|break:\n|string:B\n|end:A\n|end:B\n|none:c",
    );
  });
});

describe("embedding", () => {
  const languages = [words("js"), words("ts")];

  test("a language named earlier in the tag", () => {
    const rules = [{ match: ["<script lang=", { capture: /\w+/, as: "lang" }], role: "tag", push: "tag" }];
    const modes = {
      tag: [{ match: ">", role: "tag", next: "script", embed: { captured: "lang" } }],
      script: [{ match: "</script>", role: "tag", pop: true }],
    };
    expect(read({ rules, modes, languages }, "<script lang=ts x>a</script>")).toBe(
      "tag:<script lang=ts|none: x|tag:>|ts:a|tag:</script>",
    );
    expect(read({ rules, modes, languages }, "<script lang=no>a")).toBe("tag:<script lang=no|tag:>|none:a");
  });

  test("only a known language", () => {
    const rules = [
      { match: [{ embed: /\w+/, known: true }, "`"], role: "tag", push: "code", wins: true },
      { match: /\w+`[^`]*`/, role: "string" },
    ];
    const modes = { code: [{ match: "`", role: "tag", pop: true }] };
    expect(read({ rules, modes, languages }, "js`a`no`b`")).toBe("tag:js`|js:a|tag:`|string:no`b`");
  });

  test("the grammar itself, with holes", () => {
    const rules = [
      { match: ">", role: "quote", push: "quote", embed: { mode: "main" } },
      { match: /"[^"]*"/, role: "string" },
    ];
    const modes = { quote: [{ match: /^>/m, role: "quote", hole: true }] };
    expect(read({ rules, modes }, '>"a\n>b"')).toBe('quote:>|string:"a\n|quote:>|string:b"');
  });
});

test.each([
  [{ match: "a", pop: 0 }, '"pop" must be true or false, a number from 1 to 64, or "all"'],
  [{ match: "a", push: [] }, '"push" must be the name of a mode, or a list of 1 to 64'],
  [{ match: "a", push: ["m", "n"] }, 'there is no mode "n"'],
  [{ match: "a", wins: 1 }, '"wins" must be true or false'],
  [{ match: "a", outer: "" }, '"outer" must be a string that is not empty'],
  [{ default: "string", pop: true }, '"default" cannot go with "pop"'],
  [{ words: ["a"], groups: ["x"] }, '"groups" cannot go with "words"'],
  [{ match: /(a)/, groups: "x" }, '"groups" must be a list of roles'],
  [{ match: /(a)/, groups: ["x", "y"] }, /group/],
  [{ match: /(?<a>a)/, groups: { b: "x" } }, /group.*"b"/],
  [{ match: /a(?=(b))/, groups: ["x"] }, /look/],
  [{ match: /(?<=a+)b/ }, /lookbehind/],
  [{ match: "a", queue: "m" }, "nothing starts the queued mode"],
  [{ match: [{ capture: "a" }] }, 'Add "push" or "queue"'],
  [{ match: [{ capture: "a" }, { capture: "b" }], push: "m" }, 'Give further captures names, with "as"'],
  [{ match: [{ captured: "text", from: "x" }] }, 'nothing is captured as "x"'],
  [{ match: "a", push: "m", embed: { captured: "x" } }, 'nothing is captured as "x"'],
  [{ match: "a", push: "m", embed: { optional: true } }, '"embed" must be the name of a language, { mode }'],
  [{ match: "a", push: "m", embed: { language: "js", mode: "n" } }, '"js" has no mode "n"'],
  [{ match: "a", push: "m", balanced: true }, '"balanced" is for a rule that embeds'],
  [{ match: "a", hole: true, pop: true }, "a hole is one match, or lasts from a push to its pop"],
])("%j is refused", (rule, message) => {
  const attempt = () => compile({ name: "toy", rules: [rule], modes: { m: [] }, languages: [words("js")] });
  expect(attempt).toThrow(GrammarError);
  expect(attempt).toThrow('toy, mode "main", rule 1: ');
  expect(attempt).toThrow(message);
});

test("a long lookbehind is not asked before text that its rule cannot match", () => {
  const rules = [{ match: /(?<![a-z] )@/, role: "meta" }, { match: /[a-z]+| / }];
  const tokenizer = compile({ rules });
  const holds = vi.spyOn(Matcher.prototype, "holds");
  const tokens = [...tokenizer.tokenize(`${"word ".repeat(100)} @`).tokens()];
  expect([tokens.at(-1)!.role, holds.mock.calls.length < 5]).toEqual(["meta", true]);
  holds.mockRestore();
});
