import { javascriptLanguage } from "@codemirror/lang-javascript";
import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { corpus } from "../lib/corpus.js";
import { identifiers } from "../lib/javascript-oracle.js";
import { comparison, figure } from "../lib/report.js";
import { median, quantile } from "../lib/timing.js";

export const title = "A keystroke in CodeMirror, from the transaction until the syntax tree is complete.";

const PLACES = 500;
const WORD = "quick";
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Types a word at the end of identifiers all over the text. Long ones, so that the code stays valid. */
function keystrokesFor(text) {
  const names = identifiers(text).filter(({ start, end }) => end - start > "static".length);
  const places = Array.from(
    { length: PLACES },
    (_, i) => names[Math.floor(((i * GOLDEN_RATIO) % 1) * names.length)].end,
  );
  return places.flatMap((place, i) => {
    const shift = WORD.length * places.slice(0, i).filter((earlier) => earlier < place).length;
    return [...WORD].map((insert, offset) => ({ from: place + shift + offset, insert }));
  });
}

function completeTree(state) {
  return ensureSyntaxTree(state, state.doc.length, 1e9);
}

function highlighting(tree) {
  const spans = [];
  highlightTree(tree, classHighlighter, (from, to, classes) => spans.push(`${from}-${to} ${classes}`));
  return spans.join("\n");
}

/** The microseconds that each keystroke took. */
function type(name, language, text, keystrokes) {
  let state = EditorState.create({ doc: text, extensions: language });
  let tree = completeTree(state);
  globalThis.gc?.();
  const samples = keystrokes.map((changes) => {
    const start = performance.now();
    state = state.update({ changes }).state;
    tree = completeTree(state);
    const elapsed = performance.now() - start;
    if (tree?.length !== state.doc.length) throw new Error(`${name} left the tree incomplete`);
    return elapsed * 1000;
  });
  const expected = highlighting(language.parser.parse(state.doc.toString()));
  if (expected === "" || highlighting(tree) !== expected)
    throw new Error(`${name} differs from a fresh parse after typing`);
  return samples;
}

export function measure() {
  const { label, text } = corpus("view");
  const keystrokes = keystrokesFor(text);
  const tools = [
    { name: "relex", language: relexLanguage(tokenizer) },
    { name: "Lezer", language: javascriptLanguage, target: 10 },
  ];
  const run = () => tools.map(({ name, language }) => type(name, language, text, keystrokes));
  run(); // Warms up.
  const samples = run();
  return tools.map(({ name, target }, i) => ({
    input: label,
    tool: name,
    "median µs": figure(median(samples[i])),
    "p99 µs": figure(quantile(samples[i], 0.99)),
    ...(i > 0 && comparison(median(samples[0]), median(samples[i]), target)),
  }));
}
