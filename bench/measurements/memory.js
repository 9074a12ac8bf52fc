import { setTimeout } from "node:timers/promises";
import { parser } from "@lezer/javascript";
import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { corpus, spread } from "../lib/corpus.js";
import { checkState, completeTree, parsedState } from "../lib/editor.js";
import { identifiers } from "../lib/javascript-oracle.js";
import { atMost, figure } from "../lib/report.js";

export const title = "Memory retained for tsc, 6 MB of JavaScript, without the text.";

const EDITS = 100_000;

async function used() {
  // The memory of array buffers is given back on another thread.
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(10);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes freed by dropping what `make` returns, which leaves out compiled code and what `keep` returns. */
async function retained(make, check, keep = () => {}) {
  const held = [];
  // In calls of their own, so that no register of this function refers to the value.
  (() => void held.push(make()))();
  (() => void held.unshift(keep(held[0])))();
  const before = await used();
  (() => void check(held[1]))();
  held.pop();
  const bytes = before - (await used());
  if (!(bytes > 0) || held.length !== 1) throw new Error("Dropping the tree freed no memory");
  return bytes;
}

function walked(tree) {
  for (const cursor = tree.cursor(); cursor.next(););
  return tree;
}

/** Types a letter and deletes it again at each place, so that the text ends as it began. */
function edit(state, places) {
  for (const from of places) {
    for (const changes of [
      { from, insert: "x" },
      { from, to: from + 1 },
    ]) {
      state = state.update({ changes }).state;
      completeTree(state);
    }
  }
  return state;
}

export async function measure() {
  const { text } = corpus("tsc");
  const language = relexLanguage(tokenizer);
  const places = spread(identifiers(text), EDITS / 2).map(({ end }) => end);
  const isComplete = (tree) => {
    if (tree.length !== text.length) throw new Error("The tree is incomplete");
  };
  const ofEditor = (make) =>
    retained(
      make,
      (state) => checkState("The editor", language, state),
      (state) => state.doc,
    );

  const lezer = await retained(() => parser.parse(text), isComplete);
  const tokens = await retained(
    () => tokenizer.tokenize(text),
    (tree) => checkSameTokens("relex", tree, tokenizeInSteps(tokenizer, text)),
  );
  const built = await ofEditor(() => parsedState(language, text));
  const read = await retained(() => walked(language.parser.parse(text)), isComplete);
  const edited = await ofEditor(() => edit(parsedState(language, text), places));

  const row = (what, bytes) => ({ what, MB: figure(bytes / 1e6), "bytes a character": figure(bytes / text.length) });
  const againstLezer = (bytes, limit) => ({ against: "Lezer's tree", ...atMost(bytes / lezer, limit) });
  return [
    row("Lezer's tree", lezer),
    { ...row("token tree", tokens), ...againstLezer(tokens, 0.5) },
    { ...row("with the CodeMirror mirror, as built", built), ...againstLezer(built, 1) },
    { ...row("with the mirror, every node visited", read), ...againstLezer(read, 1) },
    {
      ...row(`with the mirror, after ${figure(EDITS)} edits`, edited),
      against: "as built",
      ...atMost(edited / built, 1.1),
    },
  ];
}
