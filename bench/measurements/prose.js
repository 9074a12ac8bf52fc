import { readdirSync } from "node:fs";
import { parseFragment } from "parse5";
import { sentences, tokenizer } from "relex/prose";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { dependency, labelled } from "../lib/corpus.js";
import { comparison, figure, speed } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title = "Running text: paragraphs of saved web pages, mostly English news.";

const PAGES = "htmlparser-benchmark/files";
const LENGTH = 300_000;

const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join("");

function readParagraphs() {
  const found = new Set();
  let length = 0;
  for (const file of readdirSync(new URL(`../../node_modules/${PAGES}`, import.meta.url)).sort()) {
    for (const [html] of dependency(`${PAGES}/${file}`).matchAll(/<p>(?:[^<]|<\/?(?:a|b|i|em|strong)\b)*<\/p>/g)) {
      const paragraph = textOf(parseFragment(html)).replace(/\s+/g, " ").trim();
      if (!paragraph.includes(" the ") || found.has(paragraph)) continue;
      found.add(paragraph);
      if ((length += paragraph.length) > LENGTH) return [...found];
    }
  }
  return [...found];
}

/** Where the segments start. It gets a paragraph at a time, because it is quadratic on long strings in Node 20. */
function segmenting(paragraphs, granularity) {
  const segmenter = new Intl.Segmenter("en", { granularity });
  return () => {
    const starts = [];
    let offset = 0;
    for (const paragraph of paragraphs) {
      for (const { index } of segmenter.segment(paragraph)) starts.push(offset + index);
      offset += paragraph.length + 2;
    }
    return starts;
  };
}

function agreement(what, ours, theirs, least) {
  const known = new Set(theirs);
  const shared = ours.filter((start) => known.has(start)).length;
  const share = shared / (ours.length + known.size - shared);
  if (!(share >= least)) throw new Error(`relex and Intl.Segmenter share only ${share} of the starts of ${what}`);
  return `${figure(100 * share)}%`;
}

export function measure() {
  const paragraphs = readParagraphs();
  const { label, text } = labelled("web pages", paragraphs.join("\n\n"));
  const [tokens, words, grouped, peerGrouped] = race(
    [
      () => tokenizer.tokenize(text),
      segmenting(paragraphs, "word"),
      () => Array.from(sentences(tokenizer.tokenize(text), text), ({ from }) => from),
      segmenting(paragraphs, "sentence"),
    ],
    { turnMs: 50, budgetMs: 1000 },
  );
  checkSameTokens("prose", tokens.result, tokenizeInSteps(tokenizer, text));
  const starts = Array.from(tokens.result.tokens(), ({ from }) => from);

  const rows = (what, ours, ourStarts, peer, least) => {
    const row = (tool, ms, { length }) => ({
      input: label,
      into: what,
      tool,
      "M chars/s": speed(text.length, ms),
      "M a second": speed(length, ms),
    });
    return [
      row("relex", ours.ms, ourStarts),
      {
        ...row("Intl.Segmenter", peer.ms, peer.result),
        "starts in common": agreement(what, ourStarts, peer.result, least),
        ...comparison(ours.ms, peer.ms),
      },
    ];
  };
  return [
    ...rows("tokens", tokens, starts, words, 0.95),
    ...rows("sentences", grouped, grouped.result, peerGrouped, 0.85),
  ];
}
