// Run in a fresh process, with the URL of a bundle. CodeMirror and the document are loaded before the clock starts.

import { EditorState, Text } from "@codemirror/state";
import { corpus } from "../lib/corpus.js";
import { highlighting, treeUpTo, VIEWPORT } from "../lib/editor.js";

const doc = Text.of(corpus("view").text.split("\n"));
const start = performance.now();
const { language } = await import(process.argv[2]);
const spans = highlighting(treeUpTo(EditorState.create({ doc, extensions: language }), VIEWPORT), 0, VIEWPORT);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, spans }));
