import { parse } from "acorn";
import { build, transform } from "esbuild";
import { fileURLToPath } from "node:url";
import { executablePath, launchChromium, MISSING } from "../../scripts/chromium.js";
import { corpus } from "../lib/corpus.js";
import { comparison, figure, verdict } from "../lib/report.js";
import { median } from "../lib/timing.js";

export const title =
  "Large documents in Chromium, from an action until a frame is painted in colour, each run in a fresh page. " +
  "A slice is the time that one task spends in the parser. The median of three runs for relex, one run for Lezer.";

const RUNS = 3;
/** How long to wait for colours. Lezer does not get to the end of these documents in any time worth waiting for. */
const PATIENCE = { relex: 20_000, Lezer: 1500 };
const HOLD_MS = 20;
const NAMES = {
  open: "first screen",
  jump: "jump to the end at once",
  later: "jump to the end after a second",
  paste: "paste over all",
};

/** The class that acorn's tokens call for at each character: a name, "" for none of those names, or undefined. */
function expectedClasses(text) {
  const expected = new Array(text.length);
  parse(text, {
    ecmaVersion: "latest",
    sourceType: "module",
    onComment: (_block, _text, start, end) => expected.fill("tok-comment", start, end),
    onToken({ type: { label }, start, end }) {
      if (label === "num") expected.fill("tok-number", start, end);
      else if (label === "string") expected.fill("tok-string", start, start + 1);
      else if (["if", "return", "const", "var"].includes(label) && text[start - 1] !== ".")
        expected.fill("tok-keyword", start, end);
      else if (label === "name") expected.fill("", start, end);
    },
  });
  return expected;
}

function checkColours(pieces, expected, what) {
  let coloured = 0;
  for (const { from, to, classes } of pieces) {
    for (let pos = from; pos < to; pos++) {
      const wanted = expected[pos % expected.length];
      if (wanted === undefined) continue;
      if (wanted ? !classes.includes(wanted) : /tok-(comment|string|number)/.test(classes)) {
        throw new Error(`${what}: position ${pos} is drawn as "${classes}", and should be ${wanted || "a name"}`);
      }
      if (wanted) coloured++;
    }
  }
  if (coloured === 0) throw new Error(`${what}: nothing on the screen could be checked`);
}

async function documents() {
  const { text } = corpus("view");
  const { code } = await transform(text, { minify: true, supported: { "template-literal": false } });
  const of = (unit, megabytes, shape, actions) => ({
    label: `${megabytes} MB${shape}`,
    unit,
    copies: Math.ceil((megabytes * 1e6) / unit.length),
    expected: expectedClasses(unit),
    actions,
  });
  if (code.trim().includes("\n")) throw new Error("The minified code is not one line");
  return [
    { ...of(text, 10, "", ["open", "jump", "paste"]), targets: { jump: 200 } },
    { ...of(text, 10, "", ["open", "later"]), targets: { later: 200 }, only: "later" },
    of(text, 50, "", ["open", "jump"]),
    of(code.trim(), 2, ", one line", ["open", "jump"]),
  ];
}

async function run(browser, script, { label, unit, copies, expected }, tool, actions) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 750 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.addScriptTag({ content: script });
  await page.evaluate((args) => globalThis.load(...args), [unit, copies]);
  const results = [];
  for (const action of actions) {
    if (action === "later") await page.waitForTimeout(1000);
    const result = await page.evaluate((args) => globalThis.perform(...args), [action, tool, PATIENCE[tool]]);
    const what = `${tool}, ${label}, ${NAMES[action]}`;
    if (result.ms !== null) checkColours(result.pieces, expected, what);
    else if (tool === "relex") throw new Error(`${what}: no colours came`);
    results.push(result);
  }
  await page.close();
  if (errors.length > 0) throw new Error(errors.join("\n"));
  return results;
}

export async function measure() {
  if (!executablePath) {
    console.log(`Skipped. ${MISSING}`);
    return [];
  }
  const entry = fileURLToPath(new URL("../lib/browser-page.js", import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false });
  const browser = await launchChromium(["--js-flags=--expose-gc"]);
  const rows = [];
  try {
    for (const input of await documents()) {
      const ours = [];
      for (let i = 0; i < RUNS; i++) ours.push(await run(browser, outputFiles[0].text, input, "relex", input.actions));
      const theirs = input.only ? [] : await run(browser, outputFiles[0].text, input, "Lezer", ["open", "jump"]);
      const row = (what, ms, peer, target) => ({
        input: input.label,
        what,
        "relex ms": figure(ms),
        "Lezer ms": peer === null ? `over ${figure(PATIENCE.Lezer)}` : peer === undefined ? "" : figure(peer),
        ...(peer && comparison(ms, peer)),
        target: target ? verdict(`≤ ${target} ms`, ms <= target) : "",
      });
      input.actions.forEach((action, i) => {
        if (input.only && action !== input.only) return;
        rows.push(
          row(NAMES[action], median(ours.map((results) => results[i].ms)), theirs[i]?.ms, input.targets?.[action]),
        );
      });
      const longest = (results) => Math.max(...results.map((result) => result.longest));
      if (!input.only) rows.push(row("longest slice", median(ours.map(longest)), longest(theirs), HOLD_MS));
    }
  } finally {
    await browser.close();
  }
  return rows;
}
