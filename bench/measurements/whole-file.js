import { tokenizer } from "relex/languages/javascript";
import { corpus, labelled } from "../lib/corpus.js";
import { COMMENT, LITERAL, oracleFor, withNonLatin } from "../lib/javascript-oracle.js";
import { comparison, speed } from "../lib/report.js";
import { race } from "../lib/timing.js";
import { buildFlex } from "../peers/flex.js";
import { lezer } from "../peers/lezer.js";
import { acorn, jsTokens, loadShiki, loadTreeSitter, streamMode } from "../peers/others.js";
import { typescript } from "../peers/typescript.js";

export const title = "A whole JavaScript file.";

const SLICE = "the start of @codemirror/view";

const relex = {
  run: (text) => tokenizer.tokenize(text),
  markAll(tree, mark) {
    for (const { role, from, to } of tree.tokens()) {
      if (/comment/i.test(role)) mark(COMMENT, from, to);
      else if (/^(string|regexp|escape)/.test(role)) mark(LITERAL, from, to);
    }
  },
};

/** A peer is a name, one or more ways to run it, of which the fastest counts, and a target. */
function compare({ label, text }, peers) {
  const tools = [["relex", relex], ...peers.filter(([, ways]) => ways)];
  const ways = tools.flatMap(([name, ways]) => [ways].flat().map((way) => ({ name, ...way })));
  const timings = race(
    ways.map(
      ({ run }) =>
        () =>
          run(text),
    ),
  );
  const check = oracleFor(text);
  ways.forEach(({ name, markAll, tolerance }, i) =>
    check(name, (mark) => markAll(timings[i].result, mark, text), tolerance),
  );
  return tools.map(([name, , target], i) => {
    const ms = Math.min(...timings.filter((_, way) => ways[way].name === name).map(({ ms }) => ms));
    return {
      input: label,
      tool: name,
      "M chars/s": speed(text.length, ms),
      ...(i > 0 && comparison(timings[0].ms, ms, target)),
    };
  });
}

export async function measure() {
  const view = corpus("view");
  const scanners = [
    ["flex -Cf (native)", buildFlex(), 2],
    ["TypeScript's scanner", typescript, 5],
  ];
  const untargeted = scanners.map(([name, ways]) => [name, ways]);
  const others = [
    ["acorn's tokenizer", acorn],
    ["js-tokens", jsTokens],
    ["CodeMirror stream mode", streamMode],
    ["Lezer", lezer],
  ];
  return [
    ...compare(view, [...scanners, ...others]),
    ...compare(corpus("tsc"), [scanners[0], untargeted[1]]),
    ...compare(labelled("@codemirror/view, non-Latin", withNonLatin(view.text)), untargeted),
    ...compare(labelled(SLICE, view.text.slice(0, view.text.indexOf("\nfunction ", 60_000))), [
      ["tree-sitter (wasm)", await loadTreeSitter()],
      ["Shiki", await loadShiki()],
    ]),
  ];
}

export function chart(rows) {
  const shown = rows.filter(
    ({ input, tool }) => input === rows[0].input || (input.startsWith(SLICE) && tool !== "relex"),
  );
  return {
    title: "JavaScript (@codemirror/view), million characters a second",
    bars: shown.map((row) => ({ label: row.tool, value: Number(row["M chars/s"].replaceAll(",", "")) })),
  };
}
