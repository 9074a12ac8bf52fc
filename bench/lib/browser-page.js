/* global window, document, requestAnimationFrame, NodeFilter */
// The page of measurements/browser.js.
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";

const languages = { relex: () => relexLanguage(tokenizer), Lezer: () => javascriptLanguage };

let view;
let doc;
let longest = 0;

/** Keeps in `longest` the most time that one task has spent in the parser. */
function watch(parser) {
  let spent = 0;
  let running = false;
  const timed = (work) => {
    if (!running) {
      spent = 0;
      running = true;
      queueMicrotask(() => (running = false));
    }
    const start = performance.now();
    const result = work();
    longest = Math.max(longest, (spent += performance.now() - start));
    return result;
  };
  const createParse = parser.createParse.bind(parser);
  parser.createParse = (...args) => {
    const parse = timed(() => createParse(...args));
    const advance = parse.advance.bind(parse);
    parse.advance = () => timed(advance);
    return parse;
  };
}

/** Resolves when the next frame has been painted, with what `look` saw just before. */
function frame(look) {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 0, look())));
}

/** Each piece of text that is drawn, with its place in the document and its classes. */
function drawn() {
  const pieces = [];
  const walker = document.createTreeWalker(view.contentDOM, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const from = view.posAtDOM(node);
    // The cursor's line is kept in the page, without colours, when it is out of sight.
    if (!view.visibleRanges.some((range) => range.from <= from && from < range.to)) continue;
    pieces.push({ from, to: from + node.length, classes: node.parentElement.className });
  }
  return pieces;
}

const toEnd = () => ({ effects: EditorView.scrollIntoView(doc.length) });

const actions = {
  open(tool) {
    const language = languages[tool]();
    watch(language.parser);
    const height = EditorView.theme({ "&": { height: "700px" } });
    const extensions = [language, syntaxHighlighting(classHighlighter), height];
    view = new EditorView({ doc, extensions, parent: document.body });
    view.focus();
    return 0;
  },
  jump() {
    view.dispatch(toEnd());
    return doc.length - 1;
  },
  later: () => actions.jump(),
  paste() {
    view.dispatch({ changes: { from: 0, to: doc.length, insert: doc }, ...toEnd() });
    return doc.length - 1;
  },
};

Object.assign(window, {
  load(unit, copies) {
    doc = Text.of(unit.repeat(copies).split("\n"));
    window.gc();
  },

  /** The time from an action until a frame shows its place in colour; null if that takes more than `patience`. */
  async perform(action, tool, patience) {
    longest = 0;
    const start = performance.now();
    const place = actions[action](tool);
    const coloured = () =>
      view.visibleRanges.some(({ from, to }) => from <= place && place <= to) &&
      syntaxTree(view.state).length >= view.visibleRanges.at(-1).to;
    while (!(await frame(coloured))) if (performance.now() - start > patience) return { ms: null, longest };
    const ms = performance.now() - start;
    const pieces = drawn();
    // CodeMirror's worker wakes 100 ms after a change, and its slice counts too.
    await new Promise((resolve) => setTimeout(resolve, 150));
    return { ms, longest, pieces };
  },
});
