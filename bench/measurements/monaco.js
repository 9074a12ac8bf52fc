import { build } from "esbuild";
import { fileURLToPath } from "node:url";
import { executablePath, launchChromium, MISSING } from "../../scripts/chromium.js";
import { corpus } from "../lib/corpus.js";
import { comparison, figure } from "../lib/report.js";
import { median } from "../lib/timing.js";

export const title =
  "JavaScript in a Monaco model in Chromium, until every line has its tokens, without drawing. A keystroke is the mean " +
  "of 200 spread over the file, Monaco's own edit included. The median of three runs, each in a fresh page.";

const RUNS = 3;
const COPIES = 4;
const NAMES = { file: "the whole file", key: "a keystroke" };

export async function measure() {
  if (!executablePath) {
    console.log(`Skipped. ${MISSING}`);
    return [];
  }
  const entry = fileURLToPath(new URL("../lib/monaco-page.js", import.meta.url));
  const loader = { ".css": "empty", ".ttf": "empty" };
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, loader, logLevel: "error" });
  const text = corpus("view").text.repeat(COPIES);
  const results = { relex: [], Monarch: [] };
  const browser = await launchChromium();
  try {
    for (let run = 0; run < RUNS; run++) {
      for (const tool of Object.keys(results)) {
        const page = await browser.newPage();
        await page.addScriptTag({ content: outputFiles[0].text });
        results[tool].push(await page.evaluate((args) => globalThis.perform(...args), [tool, text]));
        await page.close();
      }
    }
  } finally {
    await browser.close();
  }
  return Object.entries(NAMES).map(([key, what]) => {
    const [ours, theirs] = Object.values(results).map((runs) => median(runs.map((result) => result[key])));
    return {
      input: `${figure(text.length / 1e6)} MB`,
      what,
      "relex ms": figure(ours),
      "Monarch ms": figure(theirs),
      ...comparison(ours, theirs),
    };
  });
}
