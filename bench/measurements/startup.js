import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { firstScreenBundles } from "../lib/bundles.js";
import { corpus, dependency } from "../lib/corpus.js";
import { checkHighlighting, highlighting, VIEWPORT } from "../lib/editor.js";
import { inFreshProcess } from "../lib/fresh.js";
import { textIn } from "../lib/html.js";
import { atMost, figure, verdict } from "../lib/report.js";
import { scratchFolder } from "../lib/scratch.js";
import { median } from "../lib/timing.js";

export const title =
  "Starting up: medians over fresh processes. The ratio is relex's time to the peer's. The editor and `compile` take JavaScript.";

const PAGE = 3000;

/** A language, a real file with the line at which its page starts, and the most that relex may take of Prism's time. */
const pages = [
  ["javascript", "@codemirror/view/dist/index.js", /^function /m, 1],
  ["typescript", "@lezer/markdown/src/markdown.ts", /^/, 1.25],
  ["markdown", "markdown-it/README.md", /^/, 2],
];

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function firstScreen() {
  const folder = scratchFolder();
  symlinkSync(pathOf("../../node_modules"), join(folder, "node_modules"), "junction");
  const tools = [];
  for (const { name, code } of firstScreenBundles()) {
    const url = pathToFileURL(join(folder, `${name}.mjs`));
    writeFileSync(url, code);
    const { language } = await import(url);
    const expected = highlighting(language.parser.parse(corpus("view").text), 0, VIEWPORT);
    if (expected.length === 0) throw new Error(`${name}'s bundle highlights nothing`);
    tools.push({ name, url, expected, samples: [] });
  }
  for (let turn = 0; turn < 9; turn++) {
    for (const { name, url, expected, samples } of tools) {
      const { ms, spans } = inFreshProcess("first-screen", [url.href]);
      checkHighlighting(`${name}'s first screen`, spans, expected);
      samples.push(ms);
    }
  }
  const [relex, lezer] = tools.map(({ samples }) => median(samples));
  const work = "import to first highlighted screen";
  return [
    { work, tool: "relex", ms: figure(relex) },
    { work, tool: "Lezer", ms: figure(lezer), ...atMost(relex / lezer, 1) },
  ];
}

function firstHtml([language, path, start, limit]) {
  const file = dependency(path);
  const text = file.slice(file.search(start)).slice(0, PAGE);
  const tools = ["relex", "Prism by `require`", "Prism by `import`"].map((tool) => ({ tool, samples: [] }));
  for (let turn = 0; turn < 9; turn++) {
    for (const { tool, samples } of tools) {
      const { ms, html, warm } = inFreshProcess("first-html", [tool, language], text);
      if (textIn(html) !== text) throw new Error(`The HTML of ${tool} has another text`);
      if (html.split("<span").length < PAGE / 100) throw new Error(`${tool} highlighted next to nothing`);
      if (html !== warm) throw new Error(`The first HTML of ${tool} differs from its second`);
      samples.push(ms);
    }
  }
  const times = tools.map(({ samples }) => median(samples));
  return tools.map(({ tool }, i) => ({
    work: `import to 3 KB of HTML, ${language}`,
    tool,
    ms: figure(times[i]),
    ...(i > 0 && atMost(times[0] / times[i], limit)),
  }));
}

function compilation() {
  const runs = Array.from({ length: 3 }, () => inFreshProcess("compile"));
  const row = (work, most, ms) => ({
    work,
    tool: "relex",
    ms: figure(ms),
    target: verdict(`≤ ${most} ms`, ms <= most),
  });
  return [
    row("`compile`, first call", 120, median(runs.map(([first]) => first))),
    row("`compile`, from the third call", 100, median(runs.flatMap((samples) => samples.slice(2)))),
  ];
}

export async function measure() {
  return [...pages.flatMap(firstHtml), ...(await firstScreen()), ...compilation()];
}
