import hljs from "highlight.js";
import Prism from "prismjs";
import { loadLanguage } from "relex/languages";
import { toHtml } from "relex/render";
import { createHighlighter } from "shiki";
import { checkSameTokens, tokenizeInSteps } from "../lib/check.js";
import { choose, dependency } from "../lib/corpus.js";
import { textIn } from "../lib/html.js";
import { figure, speed, verdict } from "../lib/report.js";
import { importSource, subjectOf } from "../lib/subjects.js";
import { race } from "../lib/timing.js";

export const title =
  "From text to one flat string of HTML: tokenizing and `toHtml`. The columns of the peers say how many times faster " +
  "relex is. Files are not minified and are cut at 100,000 characters; snippets are pieces of 5,000 of the same files.";

const LANGUAGES = ["javascript", "typescript", "css", "python", "html", "markdown"];
const [MEAN_TARGET, LEAST_TARGET] = [10, 5];
const [TOTAL, FILE, SNIPPET] = [300_000, 100_000, 5000];
/** Prism takes a hundred times longer on minified code, which would decide the mean. */
const LONGEST_MEAN_LINE = 200;
/** Shiki is slow, so it reads this many snippets. */
const SHIKI_SNIPPETS = 3;
const THEME = "github-light";

const { referenceHtml } = await importSource("test/support/html.ts");

const wholeLines = (text, size) =>
  text.length > size ? text.slice(0, text.lastIndexOf("\n", size) + 1 || size) : text;
const lengthOf = (texts) => texts.reduce((total, text) => total + text.length, 0);

async function filesOf(language) {
  const samples = (await subjectOf(language)).samples().map(({ text }) => ({ text: wholeLines(text, FILE) }));
  const readable = samples.filter(({ text }) => text.length <= LONGEST_MEAN_LINE * text.split("\n").length);
  return choose(readable, TOTAL).map(({ text }) => text);
}

function* snippetsOf(text) {
  for (let rest = text, snippet; rest !== ""; rest = rest.slice(snippet.length)) {
    yield (snippet = wholeLines(rest, SNIPPET));
  }
}

/** V8 puts off joining concatenated strings until a character is read. */
function flattened(html) {
  if (Number.isNaN(html.charCodeAt(html.length >> 1))) throw new Error("The HTML is empty");
  return html;
}

/** Only the last output is kept, as by a program that writes each one out. */
function eachOf(texts, highlight) {
  return () => texts.reduce((_, text) => flattened(highlight(text)), "");
}

function check(tool, texts, highlight) {
  // The peers leave a CR for the parser to drop, and Prism writes a no-break space as a space.
  const loose = (text) => (tool === "relex" ? text : text.replace(/\r\n?/g, "\n").replaceAll("\xa0", " "));
  let spans = 0;
  for (const text of texts) {
    const html = highlight(text);
    if (loose(textIn(html)) !== loose(text)) throw new Error(`The HTML of ${tool} has another text`);
    spans += html.split("<span").length - 1;
  }
  if (spans < lengthOf(texts) / 1000) throw new Error(`${tool} highlighted next to nothing`);
}

/** relex's speed, and how many times faster it is than each peer. */
async function compare(language, texts, shiki) {
  const tokenizer = await loadLanguage(language);
  const tools = [
    ["relex", texts, (text) => toHtml(tokenizer.tokenize(text), text)],
    ["Prism", texts, (text) => Prism.highlight(text, Prism.languages[language], language)],
    ["highlight.js", texts, (text) => hljs.highlight(text, { language, ignoreIllegals: true }).value],
  ];
  if (shiki) {
    tools.push([
      "Shiki",
      texts.slice(0, SHIKI_SNIPPETS),
      (text) => shiki.codeToHtml(text, { lang: language, theme: THEME }),
    ]);
  }
  const results = race(
    tools.map(([, inputs, highlight]) => eachOf(inputs, highlight)),
    { warmUpTurns: 2, turns: 6, turnMs: 40, budgetMs: 600 },
  );
  for (const tool of tools) check(...tool);
  for (const text of texts) {
    const tree = tokenizer.tokenize(text);
    checkSameTokens("relex", tree, tokenizeInSteps(tokenizer, text));
    if (toHtml(tree, text) !== referenceHtml(tree.tokens(), text)) throw new Error("toHtml differs from the reference");
  }
  const [own, ...others] = tools.map(([, inputs], i) => results[i].ms / lengthOf(inputs));
  return { ms: own, ratios: Object.fromEntries(others.map((ms, i) => [tools[i + 1][0], ms / own])) };
}

function row(input, { ms, ratios }, target) {
  const cells = Object.entries(ratios).map(([tool, ratio]) => [tool, `${figure(ratio)}×`]);
  return {
    input,
    "relex, M chars/s": speed(1, ms),
    ...{ Prism: "", "highlight.js": "", Shiki: "", ...Object.fromEntries(cells) },
    target: target ? verdict(`${target}× Prism`, ratios.Prism >= target) : "",
  };
}

function geometricMean(results) {
  const mean = (of) => Math.exp(results.reduce((sum, result) => sum + Math.log(of(result)), 0) / results.length);
  const ratios = Object.keys(results[0].ratios).map((tool) => [tool, mean(({ ratios }) => ratios[tool])]);
  return { ms: mean(({ ms }) => ms), ratios: Object.fromEntries(ratios) };
}

export async function measure() {
  for (const name of ["typescript", "python", "markdown"]) await import(`prismjs/components/prism-${name}.js`);
  const shiki = await createHighlighter({ langs: LANGUAGES, themes: [THEME] });
  const [files, snippets] = [[], []];
  for (const language of LANGUAGES) {
    const texts = await filesOf(language);
    files.push(await compare(language, texts));
    snippets.push(
      await compare(
        language,
        texts.flatMap((text) => [...snippetsOf(text)]),
        shiki,
      ),
    );
  }
  // Much of it is fences in no known language, which Prism passes in one step.
  const spec = await compare("markdown", [wholeLines(dependency("commonmark-spec/spec.txt"), FILE)]);
  return [
    ...files.map((result, i) => row(`${LANGUAGES[i]}, files`, result, LEAST_TARGET)),
    row("geometric mean of files", geometricMean(files), MEAN_TARGET),
    ...snippets.map((result, i) => row(`${LANGUAGES[i]}, snippets`, result)),
    row("geometric mean of snippets", geometricMean(snippets)),
    row("the CommonMark spec", spec),
  ];
}
