import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { checkSameTokens } from "../lib/check.js";
import { corpus } from "../lib/corpus.js";
import { checkState, completeTree, parsedState } from "../lib/editor.js";
import { identifiers } from "../lib/javascript-oracle.js";
import { atMost, figure } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title = "A letter typed at 1,000 cursors, in one batch and as single edits.";

const CURSORS = 1000;

function inTokenizer(text, places) {
  const edited = [0, ...places].map((from, i) => text.slice(from, places[i])).join("x");
  const start = tokenizer.tokenize(text);
  const edit = (from) => ({ from, to: from, insertLength: 1 });
  // The text after the first edits, without the cost of making it.
  const textAfter = (count, end) => ({
    length: text.length + count,
    chunk: (from) => (from < end ? edited.slice(from, end) : text.slice(from - count)),
  });
  const timings = race(
    [
      () => tokenizer.retokenize(start, places.map(edit), edited),
      () =>
        places.reduce(
          (tree, place, i) => tokenizer.retokenize(tree, [edit(place + i)], textAfter(i + 1, place + i + 1)),
          start,
        ),
    ],
    { turnMs: 50 },
  );
  const expected = tokenizer.tokenize(edited);
  for (const { result } of timings) checkSameTokens("The edited text", result, expected);
  return timings;
}

function inEditor(text, places) {
  const language = relexLanguage(tokenizer);
  const start = parsedState(language, text);
  const letter = (from) => ({ from, insert: "x" });
  const apply = (before, changes) => {
    const { state } = before.update({ changes });
    completeTree(state);
    return state;
  };
  const timings = race(
    [
      () => apply(start, places.map(letter)),
      () => places.reduce((state, place, i) => apply(state, letter(place + i)), start),
    ],
    { turnMs: 50 },
  );
  for (const { result } of timings) checkState("The edited text", language, result);
  return timings;
}

export function measure() {
  return ["view", "tsc"].map(corpus).flatMap(({ label, text }) => {
    const names = identifiers(text);
    const places = Array.from({ length: CURSORS }, (_, i) => names[Math.floor((i * names.length) / CURSORS)].end);
    return Object.entries({ "`retokenize`": inTokenizer, CodeMirror: inEditor }).map(([through, run]) => {
      const [batch, singles] = run(text, places);
      return {
        input: label,
        through,
        "batch, ms": figure(batch.ms),
        "singly, ms": figure(singles.ms),
        ...atMost(batch.ms / singles.ms, 1),
      };
    });
  });
}
