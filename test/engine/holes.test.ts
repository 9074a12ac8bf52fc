import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, derive, type Grammar, languageAt, load, modeStack, tokenizeChunks } from "../../src/index.js";
import { grammar as htmlGrammar, tokenizer as html } from "../../src/languages/generated/html.js";
import { tokenizer as javascript } from "../../src/languages/generated/javascript.js";
import { tokenizer as yaml } from "../../src/languages/generated/yaml.js";
import { Input } from "../../src/scan/input.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { textOf } from "../support/grammars.js";
import { checkEditLaw, checkSteps, edit, steps, TINY, withShape } from "../support/law.js";
import { referenceTokens } from "../support/reference.js";

const code = [
  { match: /\w+/, role: "variableName" },
  { match: /"[^"\n]*"/, role: "string" },
  { match: /\s+/, role: "whitespace" },
];
const template: Grammar = {
  name: "template",
  host: html,
  rules: [
    { match: "{{", role: "meta", push: "value", hole: "x" },
    { match: "{%", role: "meta", push: "tag" },
    { match: /\{#[^]*?#\}/, role: "comment" },
  ],
  modes: {
    value: [{ match: "}}", role: "meta", pop: true }, ...code],
    tag: [{ match: "%}", role: "meta", pop: true }, ...code],
  },
};
const overHtml = compile(template);

const show = (tokenizer, text: string) =>
  [...tokenizer.tokenize(text).tokens()]
    .filter(({ role }) => role !== "whitespace")
    .map(({ role, from, to }) => `${text.slice(from, to)}:${role}`)
    .join(" ");
const rescanned = ({ changed }) => changed.reduce((sum, { from, to }) => sum + to - from, 0);

describe("a hole", () => {
  test("stands for its stand-in, at any depth", () => {
    expect(show(overHtml, "<script>{{v}} / 2 /</script>")).toContain("}}:meta /:arithmeticOperator 2:number");
    expect(show(overHtml, "<script>{%v%} / 2 /</script>")).toContain("%}:meta / 2 /:regexp");
  });

  test("may open within an inner token", () => {
    expect(show(overHtml, '<a b="c{{"d"}}e" f>')).toContain(
      '"c:attributeValue {{:meta "d":string }}:meta e":attributeValue f:attributeName',
    );
    expect(show(overHtml, "<scr{# #}ipt>1</scr{# #}ipt>")).toContain(
      "1:number </:angleBracket scr:tagName {# #}:comment ipt:tagName",
    );
  });

  test("lies over any host", () => {
    expect(show(overHtml.withHost(yaml), "a: {{ b }} # c\nd: 1")).toMatch(
      /^a:propertyName.* # c:lineComment d:propertyName/,
    );
    expect(load(overHtml.withHost(yaml).save()).host!.name).toBe("yaml");
    expect(compile(derive(template, { host: yaml })).host).toBe(yaml);
    expect(() => html.withHost(yaml)).toThrow("html is no template");
    expect(() => overHtml.withHost(htmlGrammar as any)).toThrow("Compile a grammar first");
  });

  test("is any push that comes back to the mode that embeds", () => {
    const page = compile({
      languages: [javascript],
      rules: [{ match: "<", push: "script", embed: "javascript" }],
      modes: {
        script: [
          { match: "@", role: "meta", push: "name" },
          { match: "#", push: "last" },
        ],
        name: [{ match: /\w+/, role: "labelName", pop: true }],
        last: [{ match: "#", pop: true, next: "main" }],
      },
    });
    expect(show(page, "</*@a*/1##1")).toBe(
      "<:none /*:blockComment @:meta a:labelName */:blockComment 1:number #:none #:none 1:none",
    );
  });

  test("belongs to the outer language", () => {
    const text = "<script>a{{ b }}c</script>";
    const tree = overHtml.tokenize(text);
    expect([0, 9, 12, 16].map((pos) => languageAt(overHtml, tree, pos).name)).toEqual([
      "html",
      "javascript",
      "template",
      "javascript",
    ]);
    expect(modeStack(overHtml, tree, 12).map(({ mode }) => mode)).toEqual(["main", "value"]);
  });
});

test("balanced text ends outside its strings and brackets", () => {
  const page = compile({
    languages: [javascript],
    rules: [{ match: "{", role: "meta", push: "code", embed: "javascript", balanced: true }],
    modes: { code: [{ match: "}", role: "meta", pop: true }] },
  });
  for (const inner of ['f({a: "}"})', '"\\n}"', "`${a}}`", "/}/.b", "a /* } */", ""]) {
    const tree = page.tokenize(`{${inner}}1}`);
    expect([...tree.tokens()].filter(({ role }) => role === "meta").map(({ from }) => from)).toEqual([
      0,
      inner.length + 1,
    ]);
  }
});

describe("an edit rescans a few tokens", () => {
  const line = '<li class="a {% if b %}c{% end %}">{{ d }} and e</li>\n';

  test("anywhere in a page", () => {
    const text = line.repeat(300);
    const tree = overHtml.tokenize(text);
    for (let at = line.length * 150; at < line.length * 151; at++) {
      if (!/[a-z]/.test(text[at])) continue;
      expect(rescanned(edit(overHtml, tree, text, { from: at, to: at, insert: "z" }).tree)).toBeLessThan(100);
    }
  });

  test.each([
    ["within a token", '<a b="c {% ', ' %} d">'],
    ["that is never closed", "<p>a {% ", ""],
    ["at the start", "{% ", " %}"],
  ])("in a long hole %s", (_, open, close) => {
    const text = open + "one two\n".repeat(5000) + close;
    const tree = overHtml.tokenize(text);
    for (const at of [200, 20_000, close ? 39_000 : text.length]) {
      expect(rescanned(edit(overHtml, tree, text, { from: at, to: at, insert: "z" }).tree)).toBeLessThan(100);
    }
  });
});

// Quotes hold the grammar itself, fences another one, and a template lies over both.
const inner: Grammar = {
  name: "inner",
  rules: [
    { match: /a+(?=[ \n]*b)/, role: "p" },
    { match: /(?<=ab)[ab]+/, role: "q" },
    { match: /[ab]|\s+/, role: "r" },
    { match: /"[^"]*"/, role: "string" },
    { match: "(", role: "s", outer: "t", push: "main" },
    { match: ")", role: "s", pop: true },
  ],
};
const quoted: Grammar = {
  name: "quoted",
  languages: [inner],
  rules: [
    { match: /^> ?/m, role: "mark", outer: "quote", push: "quote", embed: { mode: "main" } },
    { match: "`", role: "mark", push: "fence", embed: "inner" },
    { match: "[", role: "mark", push: "balanced", embed: "inner", balanced: true },
    { match: /[ab ]+\n?|\n/, role: "text" },
  ],
  modes: {
    quote: [
      { match: /^> ?/m, role: "mark", hole: true },
      { match: /^[^>]/m, pop: true, rescan: true },
    ],
    fence: [
      { match: /`[ ab\n]*`/, role: "mark", pop: true },
      { match: "$", push: "nested", hole: "ab" },
    ],
    nested: [{ match: ";", pop: true }, { include: "main" }],
    balanced: [{ match: /[\])]/, role: "mark", pop: true }],
  },
};

describe.each<[string, Grammar]>([
  ["quotes", quoted],
  ["a template over quotes", { ...template, host: quoted }],
  [
    "a template over a template",
    { ...template, host: { name: "under", host: inner, rules: [{ match: /\$\w*/, hole: "a" }] } },
  ],
])("%s", { timeout: FUZZ_TIMEOUT }, (_, grammar) => {
  const pieces = [
    ...'aab  \n\n`"()[]$;',
    "\n> ",
    "\n> > ",
    "{{",
    "}}",
    "{%",
    "%}",
    "{{a}}",
    "{%%}",
    "{#",
    "#}",
    "``",
    "a b ".repeat(12),
  ];
  const tokenizer = compile(grammar);

  test("give the tokens of the joined text, cut at the holes, in streams too", () => {
    const spans = (tokens) => [...tokens].map(({ role, from, to }) => ({ role, from, to }));
    const property = fc.property(textOf(pieces, 50), (text) => {
      const tokens = [...tokenizer.tokenize(text).tokens()];
      expect(tokens.map(({ lookahead: _, ...span }) => span)).toEqual(referenceTokens(grammar, text));
      expect(spans(tokenizeChunks(tokenizer, text.match(/[^]{1,3}/g) ?? []))).toEqual(spans(tokens));
    });
    fc.assert(property, runs(150));
  });

  test("keep the law", () => {
    const tiny = withShape(tokenizer, TINY);
    fc.assert(
      fc.property(textOf(pieces, 120), steps(pieces), (text, session) => checkSteps(tiny, text, session, TINY)),
      runs(300),
    );
  });
});

test("a rescan that goes on elsewhere forgets the unmatched text that it had read ahead", () => {
  const text =
    "\n> a\n> > \n> \n> {%a}}a\n> a`a\n> [``a{##}a{{aaaa}}aaa{%a%}}}#}}}``aaaaa{{{{aaa\n> \n> > \n> #}aaaa\n> > aaa{{\n> > aaaaa";
  const session = [
    { changes: [{ at: 33, remove: 2, insert: "a" }], upTo: 31 },
    {
      changes: [
        { at: 0, remove: 2, insert: "" },
        { at: 18, remove: 1, insert: "" },
      ],
      upTo: 23,
    },
    { changes: [] },
  ];
  checkSteps(withShape(compile(quoted), TINY), text, session, TINY);
});

test("a template over HTML keeps the law", { timeout: FUZZ_TIMEOUT }, () => {
  const page = `<a b="{{ c }}">{% ${"d ".repeat(40)}%}<script>e = {{ f }} / 2 < g; /* {# h #} */</script><style>i{{j}}{k:l}</style>\n`;
  checkEditLaw(
    overHtml,
    page.repeat(4),
    [..."\"'/<> \nz", "{{", "}}", "{%", "%}", "<script>", "</script>", "<!--", "/*"],
    150,
  );
});

describe("work stays linear", () => {
  const nested = compile({ ...template, host: quoted });
  test.each([
    [overHtml, "", "{{a}}"],
    [overHtml, "", "{%%} "],
    [overHtml, "<script>a", "{%%}\n"],
    [overHtml, "<script>'", "<{##}/s"],
    [overHtml, "<script>", "{#"],
    [overHtml, "<a ", "b{{"],
    [nested, "", "> "],
    [nested, "", "> > > `a\n"],
    [nested, "", "`$"],
    [nested, "`", "a{%%}"],
    [nested, "`", "` {{a}}"],
    [nested, "", "[a] "],
    [nested, "[", "("],
  ])("on input %#", (tokenizer, start, unit) => {
    const reads = (count: number) => {
      const { cover } = Input.prototype;
      let calls = 0;
      Input.prototype.cover = function (pos) {
        calls++;
        return cover.call(this, pos);
      };
      try {
        expect(tokenizer.tokenize(start + unit.repeat(count)).validTo).toBe(start.length + unit.length * count);
      } finally {
        Input.prototype.cover = cover;
      }
      return calls;
    };
    reads(50);
    expect(reads(4000)).toBeLessThan(reads(1000) * 5 + 100);
  });
});
