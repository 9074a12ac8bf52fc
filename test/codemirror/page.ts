import { syntaxHighlighting, syntaxTree, syntaxTreeAvailable } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { relex } from "../../src/codemirror/index.js";
import { compile } from "../../src/index.js";

const tokenizer = compile({
  name: "quotes",
  rules: [
    { match: /[a-z]+/, role: "keyword" },
    { match: /"[^"]*"?/, role: "string" },
  ],
});

const view = new EditorView({
  doc: 'out "in" out\n'.repeat(400_000),
  extensions: [relex(tokenizer), syntaxHighlighting(classHighlighter), EditorView.theme({ "&": { height: "300px" } })],
  parent: document.body,
});

Object.assign(window, {
  load: (insert: string) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
  insertAtStart: (insert: string) => view.dispatch({ changes: { from: 0, insert } }),
  show: (atEnd: boolean) => view.dispatch({ effects: EditorView.scrollIntoView(atEnd ? view.state.doc.length : 0) }),
  scanned: () => syntaxTreeAvailable(view.state),
  report: () => ({
    atEnd: view.viewport.to === view.state.doc.length,
    complete: syntaxTree(view.state).length === view.state.doc.length,
    keyword: [...document.querySelectorAll(".tok-keyword")].at(-1)?.textContent,
  }),
});
