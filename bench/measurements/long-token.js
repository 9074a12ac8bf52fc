import { EditorState } from "@codemirror/state";
import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { checkSameTokens } from "../lib/check.js";
import { checkState, completeTree, parsedState } from "../lib/editor.js";
import { figure } from "../lib/report.js";
import { median, timed } from "../lib/timing.js";

export const title = "A keystroke in the middle of one 5 MB piece of JavaScript: median milliseconds.";

const SIZE = 5e6;
const KEYSTROKES = 11;

const fill = (piece) => piece.repeat(SIZE / piece.length);

const texts = {
  "a string": () => `let a = "${fill("QUJD")}";\n`,
  "a name": () => `let ${fill("a")} = 1;\n`,
  "a line comment": () => `// ${fill("some text ")}\n`,
  "a block comment of many lines": () => `/*${fill("some text on a line\n")}*/\n`,
  "a template of many lines": () => `let a = \`${fill("some text on a line\n")}\`;\n`,
};

const AT = SIZE / 2;
const changes = { from: AT, insert: "x" };
const typing = (keystroke) =>
  figure(median(Array.from({ length: KEYSTROKES }, (_, i) => timed(() => keystroke(i + 1)).samples[0])));

function inTokenizer(text) {
  const typed = (count) => {
    const chunk = (from) => (from < AT ? text.slice(from, AT) : from < AT + count ? "x" : text.slice(from - count));
    return { length: text.length + count, chunk };
  };
  let tree = tokenizer.tokenize(text);
  const ms = typing(
    (count) => (tree = tokenizer.retokenize(tree, [{ from: AT, to: AT, insertLength: 1 }], typed(count))),
  );
  checkSameTokens("The edited text", tree, tokenizer.tokenize(typed(KEYSTROKES)));
  return ms;
}

function inEditor(text) {
  const language = relexLanguage(tokenizer);
  let state = parsedState(language, text);
  const ms = typing(() => completeTree((state = state.update({ changes }).state)));
  checkState("The edited text", language, state);
  return ms;
}

function withoutLanguage(text) {
  let state = EditorState.create({ doc: text });
  return typing(() => (state = state.update({ changes }).state).sliceDoc(AT, AT + 20).charCodeAt(0));
}

export function measure() {
  return Object.entries(texts).map(([inside, make]) => {
    const text = make();
    const { from, to } = tokenizer.tokenize(text).tokenAt(AT);
    return {
      inside,
      "length of the token": figure(to - from),
      "`retokenize`": inTokenizer(text),
      "in CodeMirror": inEditor(text),
      "CodeMirror with no language": withoutLanguage(text),
    };
  });
}
