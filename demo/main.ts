import { basicSetup, EditorView } from "codemirror";
import { relex } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import doc from "../node_modules/@codemirror/view/dist/index.js?raw";

new EditorView({ doc, extensions: [basicSetup, relex(tokenizer)], parent: document.querySelector("main")! }).focus();
