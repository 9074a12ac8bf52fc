import { readFileSync } from "node:fs";
import { readFoma } from "relex/fst";
import { dependency, labelled } from "../lib/corpus.js";
import { comparison, figure } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title = "English text cut into tokens by Datok's net, whose path is in `RELEX_DATOK_NET`.";

const segmenter = new Intl.Segmenter("en", { granularity: "word" });

/** Both get a paragraph at a time, since Intl.Segmenter slows down with the length of its string. */
function bySegmenter(paragraph) {
  const tokens = [];
  for (const { segment, index } of segmenter.segment(paragraph)) {
    if (segment.trim()) tokens.push({ text: segment, from: index, to: index + segment.length });
  }
  return tokens;
}

function check(tool, paragraphs, results) {
  const ink = (text) => text.replace(/\s/g, "");
  paragraphs.forEach((paragraph, i) => {
    const covered = results[i].map(({ from, to }) => paragraph.slice(from, to)).join("");
    if (ink(covered) !== ink(paragraph)) throw new Error(`${tool} loses text in paragraph ${i}`);
  });
}

export async function measure() {
  const path = process.env.RELEX_DATOK_NET;
  if (!path) {
    console.log("Skipped: set RELEX_DATOK_NET to the path of tokenizer_en.fst from KorAP/Datok.");
    return [];
  }
  const net = await readFoma(readFileSync(path));
  if (net.sentences("Dr. Lee isn't in. Call.").join("|") !== "Dr.,Lee,is,n't,in,.|Call,.") {
    throw new Error(`${path} does not tokenize as Datok's English net does`);
  }
  const prose = dependency("commonmark-spec/spec.txt").replace(/^(`{32}) example$[^]*?^\1$/gm, "");
  const { label } = labelled("the prose of the CommonMark specification", prose);
  const paragraphs = prose.split(/\n\n+/);
  const tools = { relex: (paragraph) => net.tokens(paragraph), "Intl.Segmenter": bySegmenter };
  const runs = race(Object.values(tools).map((tokenize) => () => paragraphs.map(tokenize)));
  return Object.keys(tools).map((tool, i) => {
    const { ms, result } = runs[i];
    check(tool, paragraphs, result);
    const tokens = result.flat().length;
    const row = { input: label, tool, tokens: tokens.toLocaleString("en"), "M tokens/s": figure(tokens / ms / 1000) };
    return i === 0 ? row : { ...row, ...comparison(runs[0].ms, ms) };
  });
}
