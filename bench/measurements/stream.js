import { deepStrictEqual } from "node:assert";
import { tokenizer } from "relex/languages/javascript";
import { corpus } from "../lib/corpus.js";
import { inFreshProcess } from "../lib/fresh.js";
import { figure, speed, verdict } from "../lib/report.js";

export const title =
  "JavaScript as UTF-8 through a `TokenStream`, without whitespace. Memory is the whole process's peak.";

const MOST_MB = 150;

export function measure() {
  const { ms, peak, copies, bytes, ...totals } = inFreshProcess("stream");
  const { text } = corpus("view");
  const tokens = [...tokenizer.tokenize(text).tokens()].filter(({ role }) => role !== "whitespace");
  deepStrictEqual(totals, {
    count: copies * tokens.length,
    length: copies * tokens.reduce((sum, { from, to }) => sum + to - from, 0),
    lines: copies * (text.split("\n").length - 1),
  });
  return [
    {
      GB: figure(bytes / 1e9),
      "MB/s": speed(bytes, ms),
      "M tokens/s": speed(totals.count, ms),
      "memory, MB": figure(peak / 1e6),
      target: verdict(`< ${MOST_MB} MB`, peak / 1e6 < MOST_MB),
    },
  ];
}
