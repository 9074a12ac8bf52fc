// Runs the files in measurements/ against the built package.
// Usage: npm run bench [-- filter ...], where a filter is part of a file's name.
//
// A measurement exports `title` and `measure()`, which returns the rows of its table (see lib/report.js) and throws
// if what it timed gave a wrong result.

import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { printTable } from "./lib/report.js";

const folder = new URL("measurements/", import.meta.url);
const names = readdirSync(folder).map((file) => file.replace(/\.js$/, ""));
const filters = process.argv.slice(2);

const unknown = filters.find((filter) => !names.some((name) => name.includes(filter)));
if (unknown !== undefined) {
  console.error(`No measurement matches "${unknown}". There are: ${names.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of names) {
  if (filters.length > 0 && !filters.some((filter) => name.includes(filter))) continue;
  const { title, measure } = await import(new URL(`${name}.js`, folder));
  console.log(`\n${title}\n`);
  printTable(await measure());
}
