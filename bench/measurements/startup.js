import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundles } from "../lib/bundles.js";
import { corpus } from "../lib/corpus.js";
import { checkHighlighting, highlighting, VIEWPORT } from "../lib/editor.js";
import { inFreshProcess } from "../lib/fresh.js";
import { comparison, figure, verdict } from "../lib/report.js";
import { scratchFolder } from "../lib/scratch.js";
import { median } from "../lib/timing.js";

export const title = "Starting up with JavaScript: medians over fresh processes.";

const COMPILE_MS = 100;

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function firstScreen() {
  const folder = scratchFolder();
  symlinkSync(pathOf("../../node_modules"), join(folder, "node_modules"), "junction");
  const tools = [];
  for (const { name, code } of bundles()) {
    const url = pathToFileURL(join(folder, `${name}.mjs`));
    writeFileSync(url, code);
    const { language } = await import(url);
    const expected = highlighting(language.parser.parse(corpus("view").text), 0, VIEWPORT);
    if (expected.length === 0) throw new Error(`${name}'s bundle highlights nothing`);
    tools.push({ name, url, expected, samples: [] });
  }
  for (let turn = 0; turn < 9; turn++) {
    for (const { name, url, expected, samples } of tools) {
      const { ms, spans } = inFreshProcess("first-screen", url.href);
      checkHighlighting(`${name}'s first screen`, spans, expected);
      samples.push(ms);
    }
  }
  const [relex, lezer] = tools.map(({ samples }) => median(samples));
  const work = "import to first highlighted screen";
  return [
    { work, tool: "relex", ms: figure(relex) },
    { work, tool: "Lezer", ms: figure(lezer), ...comparison(relex, lezer, 1) },
  ];
}

function compilation() {
  const runs = Array.from({ length: 3 }, () => inFreshProcess("compile"));
  const row = (work, ms) => ({
    work,
    tool: "relex",
    ms: figure(ms),
    target: verdict(`≤ ${COMPILE_MS} ms`, ms <= COMPILE_MS),
  });
  return [
    row("`compile`, first call", median(runs.map(([first]) => first))),
    row("`compile`, from the third call", median(runs.flatMap((samples) => samples.slice(2)))),
  ];
}

export async function measure() {
  return [...(await firstScreen()), ...compilation()];
}
