import { javascriptLanguage } from "@codemirror/lang-javascript";
import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { corpus, labelled, spread, tenMegabytes } from "../lib/corpus.js";
import { checkState, completeTree, highlighting, parsedState, treeUpTo, VIEWPORT } from "../lib/editor.js";
import { identifiers } from "../lib/javascript-oracle.js";
import { figure, verdict } from "../lib/report.js";
import { median, quantile } from "../lib/timing.js";

export const title =
  "A keystroke in CodeMirror: microseconds from the transaction until the tree is complete, or the viewport highlighted.";

const WORD = "quick";
const TURNS = 10;

/** Types a word at each place. */
function keystrokesAt(places) {
  return places.flatMap((place, i) => {
    const shift = WORD.length * places.slice(0, i).filter((earlier) => earlier < place).length;
    return [...WORD].map((insert, offset) => ({ from: place + shift + offset, insert }));
  });
}

function highlightViewport(state, caret) {
  const to = Math.min(state.doc.length, caret + VIEWPORT / 2);
  return highlighting(treeUpTo(state, to), Math.max(0, to - VIEWPORT), to);
}

class Editor {
  complete = [];
  viewport = [];

  /** The first turn warms up. */
  constructor(name, language, { label, text }, ends, wordsPerTurn) {
    Object.assign(this, { name, language, label, perTurn: wordsPerTurn * WORD.length });
    this.keystrokes = keystrokesAt(spread(ends, wordsPerTurn * 2 * (TURNS + 1)));
    this.state = parsedState(language, text);
  }

  type(finish) {
    const samples = this.keystrokes.splice(0, this.perTurn).map((changes) => {
      const start = performance.now();
      this.state = this.state.update({ changes }).state;
      finish(this.state, changes.from);
      return (performance.now() - start) * 1000;
    });
    completeTree(this.state);
    return samples;
  }

  turn(counts) {
    const [complete, viewport] = [this.type(completeTree), this.type(highlightViewport)];
    if (!counts) return;
    this.complete.push(...complete);
    this.viewport.push(...viewport);
  }

  row() {
    return {
      input: this.label,
      tool: this.name,
      "tree, median": figure(median(this.complete)),
      "tree, p99": figure(quantile(this.complete, 0.99)),
      "viewport, median": figure(median(this.viewport)),
      "viewport, p99": figure(quantile(this.viewport, 0.99)),
    };
  }
}

export function measure() {
  const small = corpus("view");
  const large = labelled("copies of it", tenMegabytes(small.text));
  // The ends of long identifiers, so that the code stays valid.
  const ends = identifiers(small.text).flatMap(({ start, end }) => (end - start > "static".length ? [end] : []));
  const allEnds = Array.from({ length: large.text.length / small.text.length }, (_, copy) =>
    ends.map((end) => end + copy * small.text.length),
  ).flat();

  const relex = relexLanguage(tokenizer);
  const editors = [
    new Editor("relex", relex, small, ends, 60),
    new Editor("Lezer", javascriptLanguage, small, ends, 10),
    new Editor("relex", relex, large, allEnds, 60),
    new Editor("Lezer", javascriptLanguage, large, allEnds, 4),
  ];
  globalThis.gc?.();
  for (let turn = 0; turn <= TURNS; turn++) for (const editor of editors) editor.turn(turn > 0);
  for (const { name, language, state } of editors) checkState(name, language, state);

  const [ours, theirs, oursLarge, theirsLarge] = editors;
  const growth = median(oursLarge.complete) / median(ours.complete);
  const against = (relex, lezer, target) => {
    const ratios = [0.5, 0.99].map((part) => quantile(lezer.complete, part) / quantile(relex.complete, part));
    return {
      ...lezer.row(),
      "relex is faster by: median, p99": ratios.map((ratio) => `${figure(ratio)}×`).join(", "),
      target: target ? verdict(`both ${target}×`, Math.min(...ratios) >= target) : "",
    };
  };
  return [
    ours.row(),
    against(ours, theirs, 50),
    { ...oursLarge.row(), target: verdict(`${figure(growth)}× the small file; ≤ 2.5×`, growth <= 2.5) },
    against(oursLarge, theirsLarge),
  ];
}
