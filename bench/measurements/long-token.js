import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { checkState, completeTree, parsedState } from "../lib/editor.js";
import { figure } from "../lib/report.js";
import { median, timed } from "../lib/timing.js";

export const title =
  "A keystroke in the middle of one 5 MB piece of JavaScript, in CodeMirror, until the tree is complete.";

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

export function measure() {
  const language = relexLanguage(tokenizer);
  return Object.entries(texts).map(([name, make]) => {
    const text = make();
    const { from, to } = tokenizer.tokenize(text).tokenAt(SIZE / 2);
    let state = parsedState(language, text);
    const samples = Array.from({ length: KEYSTROKES }, (_, i) => {
      const changes = { from: SIZE / 2 + i, insert: "x" };
      return timed(() => completeTree((state = state.update({ changes }).state))).samples[0];
    });
    checkState(name, language, state);
    return { inside: name, "length of the token": figure(to - from), "median ms": figure(median(samples)) };
  });
}
