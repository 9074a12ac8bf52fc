import { EditorState } from "@codemirror/state";
import { highlightTree, Tag, tagHighlighter, tags } from "@lezer/highlight";
import fc from "fast-check";
import { expect, test } from "vitest";
import { matchingBracket, relex, tokenAt, tokenTree } from "../../src/codemirror/index.js";
import { compile } from "../../src/index.js";
import { tokenizer as html } from "../../src/languages/generated/html.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { EVERYTHING, grammar, PIECES, textOf } from "../support/grammars.js";
import { assertSameTokens, steps } from "../support/law.js";
import { editor, type } from "./services/support.js";
import { highlighted, parsed, treeOf } from "./support.js";

test("a token has the tags of all its roles", async () => {
  const marked = compile({
    rules: [{ match: "#", role: "meta", outer: "heading", push: "heading" }],
    modes: {
      heading: [
        { match: /@\w+/, role: "link" },
        { match: " ", role: "whitespace" },
        { match: "(", role: "paren" },
      ],
    },
  });
  const names = ["heading", "link", "meta", "paren"];
  const highlighter = tagHighlighter(names.map((name) => ({ tag: tags[name], class: name })));
  const state = await editor(marked, "# @a(");
  const found = highlighted(treeOf(state), 0, 5, highlighter).map(({ role }) => role);
  expect(found).toEqual(["heading meta", "heading", "heading link", "heading paren"]);
  expect(tokenAt(state, 2)).toMatchObject({ role: "link", outer: ["heading"] });
});

test("the law holds for random grammars, outer roles included", { timeout: FUZZ_TIMEOUT }, () => {
  const check = (source, doc: string, session) => {
    let tokenizer;
    try {
      tokenizer = compile(source);
    } catch {
      fc.pre(false);
    }
    const roles = new Set<string>(["none"]);
    const languages = new Set([tokenizer]);
    for (const { tables, languages: inner, host } of languages) {
      for (const { role, outer, groups = [] } of [...tables.rules, ...tables.modes])
        for (const one of [role, outer, ...groups]) if (one) roles.add(one);
      for (const language of host ? [...inner, host] : inner) languages.add(language);
    }
    const own = Object.fromEntries([...roles].map((role) => [role, Tag.define()]));
    const highlighter = tagHighlighter([...roles].map((role) => ({ tag: own[role], class: role })));
    let state = parsed(EditorState.create({ doc, extensions: relex(tokenizer, { tags: own }) }));
    for (const { changes } of session) {
      const { length } = state.doc;
      const specs = changes.map(({ at, remove, insert }) => {
        const from = at % (length + 1);
        return { from, to: Math.min(from + remove, length), insert };
      });
      state = parsed(state.update({ changes: specs }).state);
      const fresh = [...tokenizer.tokenize(state.doc.toString()).tokens()];
      assertSameTokens([...tokenTree(state)!.tokens()], fresh);
      const shown = Array(state.doc.length).fill("");
      highlightTree(treeOf(state), highlighter, (from, to, classes) => shown.fill(classes, from, to));
      expect(shown).toEqual(
        fresh.flatMap(({ role, outer = [], from, to }) => Array(to - from).fill([...outer, role].join(" "))),
      );
    }
  };
  fc.assert(fc.property(grammar(EVERYTHING), textOf(PIECES, 60), steps(PIECES), check), runs(60));
});

const template = compile({
  host: html,
  rules: [{ match: "{{", role: "meta", push: "code", hole: "x" }],
  modes: {
    code: [
      { match: "}}", role: "meta", pop: true },
      { match: /[()]/, role: "paren" },
      { match: /\w+/, role: "variableName" },
    ],
  },
});

test("brackets pair across the holes of a template, and within them", async () => {
  const text = "<script>f(a, {{ g(b) }}, [{{ c }}])</script>";
  const state = await editor(template, text);
  const partner = (pos: number) => matchingBracket(state, pos)?.from;
  expect(partner(text.indexOf("("))).toBe(text.lastIndexOf(")"));
  expect(partner(text.indexOf("["))).toBe(text.indexOf("]"));
  expect(partner(text.lastIndexOf("("))).toBe(text.indexOf(")"));
});

test.each([
  ['<div class="{{ a }}">', "  "],
  ["<div>\n  {{ a }}", "  "],
  ["<script>\n  if ({{ a }}) {", "    "],
  ["<script>\n  if (a) {\n    b = {{ c }};", "    "],
])("a line after %j is indented across the holes", async (text, indentation) => {
  expect(type(await editor(template, text), "\n").doc.toString()).toBe(`${text}\n${indentation}`);
});
