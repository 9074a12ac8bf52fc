import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";

/** The characters that an editor state without a view takes to be on screen. */
export const VIEWPORT = 3000;

export function treeUpTo(state, pos) {
  const tree = ensureSyntaxTree(state, pos, 1e9);
  if (!(tree?.length >= pos)) throw new Error(`The syntax tree does not reach ${pos}`);
  return tree;
}

export function completeTree(state) {
  return treeUpTo(state, state.doc.length);
}

/** A state whose document is parsed to its end. */
export function parsedState(language, doc) {
  const state = EditorState.create({ doc, extensions: language });
  completeTree(state);
  // A state takes over the work of `ensureSyntaxTree` at the next transaction.
  return state.update({}).state;
}

/** The start, end and classes of each highlighted span, in one list. */
export function highlighting(tree, from = 0, to = tree.length) {
  const spans = [];
  highlightTree(tree, classHighlighter, (start, end, classes) => spans.push(start, end, classes), from, to);
  return spans;
}

/** Where a long string is divided into spans depends on the tree's shape, and does not show. */
function merged(spans) {
  const result = [];
  for (let i = 0; i < spans.length; i += 3) {
    if (result.at(-2) === spans[i] && result.at(-1) === spans[i + 2]) result[result.length - 2] = spans[i + 1];
    else result.push(spans[i], spans[i + 1], spans[i + 2]);
  }
  return result;
}

export function checkHighlighting(name, spans, expectedSpans) {
  const [actual, expected] = [merged(spans), merged(expectedSpans)];
  if (actual.length !== expected.length || actual.some((value, i) => value !== expected[i])) {
    throw new Error(`${name} is highlighted differently from a fresh parse`);
  }
}

/** Throws unless the state's tree is highlighted as a fresh parse of its document is. */
export function checkState(name, language, state) {
  const expected = highlighting(language.parser.parse(state.doc.toString()));
  if (expected.length === 0) throw new Error(`${name} has no highlighting`);
  checkHighlighting(name, highlighting(completeTree(state)), expected);
}
