import { relexLanguage } from "relex/codemirror";
import { tokenizer } from "relex/languages/javascript";
import { corpus, tenMegabytes } from "../lib/corpus.js";
import {
  checkHighlighting,
  checkState,
  completeTree,
  highlighting,
  parsedState,
  treeUpTo,
  VIEWPORT,
} from "../lib/editor.js";
import { figure, verdict } from "../lib/report.js";
import { median, timed } from "../lib/timing.js";

export const title = "Opening a comment or template at the top of 10 MB in CodeMirror, and closing it again.";

const MOST_READ = 0.05;
const RUNS = 21;

/** JavaScript in which nothing would close either. */
function textWithoutClosers() {
  const text = corpus("view").text.replace(/\/\*[^]*?\*\/|`[^`\n]*`/g, "");
  return tenMegabytes(text.replaceAll("*/", "+/").replaceAll("`", "'").replaceAll("${", "$("));
}

/** A tokenizer that adds up the characters that it fetches. */
function metered(meter) {
  const counting = (text) => ({
    length: text.length,
    chunk(from) {
      const chunk = (typeof text === "string" ? text.slice(from) : text.chunk(from)).slice(0, 256);
      meter.read += chunk.length;
      return chunk;
    },
  });
  return Object.assign(Object.create(tokenizer), {
    tokenize: (text, options) => tokenizer.tokenize(counting(text), options),
    retokenize: (tree, edits, text, options) => tokenizer.retokenize(tree, edits, counting(text), options),
    resume: (tree, text, options) => tokenizer.resume(tree, counting(text), options),
  });
}

function open(before, insert) {
  const { state } = before.update({ changes: { from: 0, insert } });
  return { state, spans: highlighting(treeUpTo(state, VIEWPORT), 0, VIEWPORT) };
}

function close(before, from, insert) {
  const { state } = before.update({ changes: { from, insert } });
  completeTree(state);
  return state;
}

export function measure() {
  const text = textWithoutClosers();
  const meter = { read: 0 };
  const language = relexLanguage(tokenizer);
  const start = parsedState(language, text);
  const meteredStart = parsedState(relexLanguage(metered(meter)), text);
  const row = (work, until, runs, read) => ({
    work,
    until,
    ms: figure(median(runs.flatMap(({ samples }) => samples))),
    "characters read": figure(read),
    target: verdict(`≤ ${MOST_READ * 100}% of the text`, read > 0 && read <= MOST_READ * text.length),
  });

  return [
    ["a comment", "/*", "*/"],
    ["a template", "`", "`;"],
  ].flatMap(([name, opener, closer]) => {
    const opens = Array.from({ length: RUNS }, () => timed(() => open(start, opener)));
    const closes = opens.map(({ result }) => timed(() => close(result.state, opener.length, closer)));
    const expected = highlighting(language.parser.parse(opener + text), 0, VIEWPORT);
    checkHighlighting(`The viewport in ${name}`, opens.at(-1).result.spans, expected);
    checkState(`The text after ${name}`, language, closes.at(-1).result);

    meter.read = 0;
    const { state } = open(meteredStart, opener);
    const readToOpen = meter.read;
    close(state, opener.length, closer);
    return [
      row(`opening ${name}`, "the viewport is highlighted", opens, readToOpen),
      row("closing it", "the tree is complete", closes, meter.read - readToOpen),
    ];
  });
}
