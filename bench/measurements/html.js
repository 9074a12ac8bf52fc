import hljs from "highlight.js";
import { parseFragment } from "parse5";
import Prism from "prismjs";
import { loadLanguage } from "relex/languages";
import { toHtml } from "relex/render";
import { createHighlighter } from "shiki";
import { dependency, labelled } from "../lib/corpus.js";
import { comparison, speed } from "../lib/report.js";
import { race } from "../lib/timing.js";

export const title =
  "From text to one flat string of HTML: tokenizing and `toHtml`. Shiki is timed on the first 10,000 characters.";

const TARGET = 10;
const SHIKI_SIZE = 10_000;

const inputs = [
  ["javascript", "@codemirror/view", "@codemirror/view/dist/index.js", 10_000],
  ["javascript", "@codemirror/view", "@codemirror/view/dist/index.js", 200_000],
  ["css", "Bootstrap's CSS", "bootstrap/dist/css/bootstrap.css", 200_000],
  ["markdown", "the CommonMark spec", "commonmark-spec/spec.txt", 200_000],
];

const wholeLines = (text, size) => text.slice(0, text.lastIndexOf("\n", size) + 1);

/** V8 puts off joining concatenated strings until a character is read. */
function flattened(html) {
  if (Number.isNaN(html.charCodeAt(html.length >> 1))) throw new Error("The HTML is empty");
  return html;
}

const textOf = (node) => node.value ?? node.childNodes.map(textOf).join("");

function check(tool, html, text) {
  // Prism writes a no-break space as a space. A fragment without a root takes parse5 quadratic time.
  const expected = tool === "Prism" ? text.replaceAll("\xa0", " ") : text;
  if (textOf(parseFragment(`<div>${html}</div>`)) !== expected) throw new Error(`The HTML of ${tool} has another text`);
  if (html.split("<span").length < text.length / 1000) throw new Error(`${tool} highlighted next to nothing`);
}

export async function measure() {
  await import("prismjs/components/prism-markdown.js");
  const theme = "github-light";
  const shiki = await createHighlighter({ langs: inputs.map(([language]) => language), themes: [theme] });
  const rows = [];
  for (const [language, name, path, size] of inputs) {
    const { label, text } = labelled(name, wholeLines(dependency(path), size));
    const tokenizer = await loadLanguage(language);
    const tools = [
      ["relex", text, (text) => toHtml(tokenizer.tokenize(text), text)],
      ["Prism", text, (text) => Prism.highlight(text, Prism.languages[language], language)],
      ["highlight.js", text, (text) => hljs.highlight(text, { language, ignoreIllegals: true }).value],
      ["Shiki", wholeLines(text, SHIKI_SIZE), (text) => shiki.codeToHtml(text, { lang: language, theme })],
    ];
    const runs = tools.map(
      ([, input, highlight]) =>
        () =>
          flattened(highlight(input)),
    );
    const results = race(runs, { warmUpTurns: 2, turnMs: 40, budgetMs: 600 });
    tools.forEach(([tool, input], i) => {
      check(tool, results[i].result, input);
      const ms = (results[i].ms * text.length) / input.length;
      const row = { input: label, tool, "M chars/s": speed(text.length, ms) };
      rows.push(i === 0 ? row : { ...row, ...comparison(results[0].ms, ms, TARGET) });
    });
  }
  return rows;
}
