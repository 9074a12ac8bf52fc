import { tokenizer } from "relex/languages/javascript";
import { corpus } from "../lib/corpus.js";
import { COMMENT, LITERAL, oracleFor } from "../lib/javascript-oracle.js";
import { comparison, figure } from "../lib/report.js";
import { race } from "../lib/timing.js";
import { markLezer, parseWithLezer } from "../peers/lezer.js";
import { markTypeScript, scanWithTypeScript } from "../peers/typescript.js";

export const title =
  "A whole JavaScript file. Lezer builds a syntax tree, relex a token tree, TypeScript a flat array.";

function markRelex(tree, mark) {
  for (const { role, from, to } of tree.tokens()) {
    if (/comment/i.test(role)) mark(COMMENT, from, to);
    else if (/^(string|regexp|escape)/.test(role)) mark(LITERAL, from, to);
  }
}

const tools = [
  { name: "relex", run: (text) => tokenizer.tokenize(text), markAll: markRelex },
  { name: "TypeScript's scanner", run: scanWithTypeScript, markAll: markTypeScript, target: 1.5 },
  { name: "Lezer", run: parseWithLezer, markAll: markLezer },
];

export function measure() {
  return ["view", "tsc"].map(corpus).flatMap(({ label, text }) => {
    const timings = race(
      tools.map(
        ({ run }) =>
          () =>
            run(text),
      ),
    );
    const check = oracleFor(text);
    return tools.map(({ name, markAll, target }, i) => {
      const { ms, result } = timings[i];
      check(name, (mark) => markAll(result, mark));
      const speed = figure(text.length / ms / 1000);
      return { input: label, tool: name, "M chars/s": speed, ...(i > 0 && comparison(timings[0].ms, ms, target)) };
    });
  });
}
