import { bidiIsolates } from "@codemirror/language";
import { basicSetup, EditorView } from "codemirror";
import { relex } from "../../../src/codemirror/index.js";
import { tokenizer as javascript } from "../../../src/languages/generated/javascript.js";
import { tokenizer as python } from "../../../src/languages/generated/python.js";

let view: EditorView;

Object.assign(window, {
  edit(language: string, doc: string) {
    view?.destroy();
    const extensions = [basicSetup, bidiIsolates(), relex({ javascript, python }[language])];
    view = new EditorView({ doc, extensions, parent: document.body });
    view.focus();
  },
  texts: () => [view.state.doc.toString(), view.contentDOM.textContent],
  leftOf: (pos: number) => view.coordsForChar(pos).left,
  isolates: () => [...document.querySelectorAll(".cm-iso")].map((element) => element.textContent),
});
