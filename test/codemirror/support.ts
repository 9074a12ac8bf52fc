import { ensureSyntaxTree } from "@codemirror/language";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import { expect } from "vitest";
import { compile } from "../../src/index.js";

export const toy = compile({
  name: "toy",
  rules: [
    { words: ["let", "if"], role: "keyword" },
    { match: /[a-z]+(?=\()/, role: "variableName.function" },
    { match: /[a-z]+/, role: "variableName" },
    { match: /\d+/, role: "number" },
    { match: /\s+/, role: "whitespace" },
    { match: /[()]/, role: "paren" },
    { match: /[[\]]/, role: "squareBracket" },
    { match: /\/\*[^]*?\*\//, role: "comment" },
    { match: '"', role: "string", push: "string" },
  ],
  modes: {
    string: [
      { match: /\\./, role: "escape" },
      { match: /%[a-z]/, role: "string.special" },
      { match: /[^"\\%]+/, role: "string" },
      { match: '"', role: "string", pop: true },
    ],
  },
});

/** Gives each of the toy's roles as its own class. */
export const roleHighlighter = tagHighlighter([
  ...["keyword", "variableName", "number", "paren", "squareBracket", "comment", "string", "escape"].map((name) => ({
    tag: tags[name],
    class: name,
  })),
  { tag: tags.function(tags.variableName), class: "variableName.function" },
  { tag: tags.special(tags.string), class: "string.special" },
]);

export function highlighted(tree, from = 0, to = tree.length, highlighter = roleHighlighter) {
  const spans = [];
  highlightTree(tree, highlighter, (start, end, role) => addSpan(spans, start, end, role), from, to);
  return spans;
}

/** What a fresh run says that the highlighter should give. */
export function freshSpans(text, to = text.length) {
  const spans = [];
  for (const token of toy.tokenize(text).tokens(0, to)) {
    if (token.role !== "none" && token.role !== "whitespace") addSpan(spans, token.from, token.to, token.role);
  }
  return spans;
}

export function addSpan(spans, from, to, role) {
  const last = spans.at(-1);
  if (last?.to === from && last.role === role) last.to = to;
  else spans.push({ from, to, role });
}

export function expectSpans(actual, expected) {
  // A diff of two long lists takes minutes, so only the first difference is shown.
  const at = expected.findIndex(({ from, to, role }, i) => {
    return from !== actual[i]?.from || to !== actual[i].to || role !== actual[i].role;
  });
  if (at >= 0) expect(actual[at]).toEqual(expected[at]);
  expect(actual.length).toBe(expected.length);
}

export function treeOf(state, upTo = state.doc.length) {
  return ensureSyntaxTree(state, upTo, 1e6);
}

export function expectLaw(state, upTo = state.doc.length) {
  const tree = treeOf(state, upTo);
  expect(tree.length).toBeGreaterThanOrEqual(upTo);
  expect(tree.length).toBeLessThanOrEqual(state.doc.length);
  expectSpans(highlighted(tree), freshSpans(state.doc.toString(), tree.length));
}

/** A state whose own tree is complete. */
export function parsed(state) {
  treeOf(state);
  return state.update({}).state;
}

/** The toy tokenizer, and a count of the characters that it reads. */
export function counting() {
  const count = { read: 0, chunks: 0 };
  // Text that one call is handed twice, when it steps back, counts once.
  const watch = (text, end = 0) => ({
    length: text.length,
    chunk(from) {
      const chunk = typeof text === "string" ? text.slice(from, from + 64) : text.chunk(from);
      count.read += Math.max(0, from + chunk.length - Math.max(from, end));
      end = Math.max(end, from + chunk.length);
      count.chunks++;
      return chunk;
    },
  });
  const tokenizer = {
    name: toy.name,
    editor: toy.editor,
    engine: toy.engine,
    languages: toy.languages,
    tokenize: (text, options) => toy.tokenize(watch(text), options),
    retokenize: (tree, edits, text, options) => toy.retokenize(tree, edits, watch(text), options),
    resume: (tree, text, options) => toy.resume(tree, watch(text), options),
  };
  const during = (work) => {
    count.read = count.chunks = 0;
    work();
    return { ...count };
  };
  return { tokenizer, during };
}

export const LINE = 'let abc = f(12, "a\\n b %s c") /* d */ [if]\n';
export const lines = (count) => LINE.repeat(count);
