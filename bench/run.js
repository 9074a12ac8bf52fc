// Runs the files in measurements/ against the built package, each in a process of its own.
// Usage: npm run bench [-- [--save] filter ...], where a filter is part of a file's name.
//
// A measurement exports `title` and `measure()`, which returns the rows of its table (see lib/report.js) and throws
// if what it timed gave a wrong result. It may export `chart(rows)` (see lib/chart.js).

import { fork } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { table } from "./lib/report.js";
import { save } from "./lib/save.js";

/** Any others follow these. */
const ORDER = "whole-file json languages keystroke unclosed cursors long-token memory bundle startup hostile".split(
  " ",
);
const TIMEOUT_MS = 480_000;

const found = readdirSync(new URL("measurements/", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const names = [...new Set([...ORDER.filter((name) => found.includes(name)), ...found])];
const filters = process.argv.slice(2).filter((argument) => argument !== "--save");

const unknown = filters.find((filter) => !names.some((name) => name.includes(filter)));
if (unknown !== undefined) {
  console.error(`No measurement matches "${unknown}". There are: ${names.join(", ")}. The only option is --save.`);
  process.exit(2);
}

/** Resolves to `{ title, rows, chart }`, or to `{ error }`. */
function run(name) {
  return new Promise((resolve) => {
    const options = { execArgv: ["--expose-gc"], timeout: TIMEOUT_MS };
    const child = fork(new URL("lib/measure.js", import.meta.url), [name], options);
    let result;
    child.on("message", (message) => (result = message));
    child.on("error", (error) => resolve({ error: error.message }));
    child.on("close", (code, signal) => {
      const end = child.killed ? `took more than ${TIMEOUT_MS / 1000} s` : `ended with ${signal ?? `status ${code}`}`;
      resolve(result ?? { error: `Its process ${end}.` });
    });
  });
}

const secondsSince = (start) => Math.round((performance.now() - start) / 1000);
const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`;
const judged = [];
const failed = [];
const skipped = [];

console.log(machine);
for (const name of names) {
  if (filters.length > 0 && !filters.some((filter) => name.includes(filter))) continue;
  console.log(`\n## ${name}\n`);
  const start = performance.now();
  const result = await run(name);
  if (result.error !== undefined) {
    console.error(`FAILED: ${result.error}`);
    failed.push(name);
  } else if (result.rows.length === 0) {
    skipped.push(name);
  } else {
    console.log(`${result.title}\n\n${table(result.rows)}\n\n(${secondsSince(start)} s)`);
    judged.push(...result.rows.filter(({ target }) => /(?:met|MISSED)$/.test(target)).map((row) => ({ name, row })));
    // A measurement of many parts reports one that failed as a row, so as not to hide the others.
    if (result.rows.some(({ target }) => target === "FAILED")) failed.push(name);
    else if (process.argv.includes("--save")) await save(name, result, machine);
  }
}

const missed = judged.filter(({ row }) => row.target.endsWith("MISSED"));
console.log(`\n## ${judged.length - missed.length} of ${judged.length} targets met, in ${secondsSince(0)} s\n`);
for (const { name, row } of missed) console.log(`${name}: ${Object.values(row).filter(Boolean).join(" | ")}`);
if (skipped.length > 0) console.log(`Skipped: ${skipped.join(", ")}`);
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
