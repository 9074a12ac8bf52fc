import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { barChart } from "./chart.js";
import { table } from "./report.js";

const page = fileURLToPath(new URL("../../docs/performance.md", import.meta.url));

/** The page with `content` between the markers of a measurement, which are appended if it has none. */
export function withSection(text, name, content) {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const section = `${open}\n\n${content}\n\n${close}`;
  const [from, to] = [text.indexOf(open), text.indexOf(close)];
  if (from < 0 && to < 0) return `${text.trimEnd()}\n\n## ${name[0].toUpperCase()}${name.slice(1)}\n\n${section}\n`;
  if (from < 0 || to < from) throw new Error(`docs/performance.md needs ${open} and then ${close}, or neither`);
  return text.slice(0, from) + section + text.slice(to + close.length);
}

export async function save(name, { title, rows, chart }, machine) {
  const content = `${title}\n\n${table(rows.map(({ target: _, ...row }) => row))}\n\n<sub>\`npm run bench -- ${name}\`; ${machine}</sub>`;
  const text = withSection(readFileSync(page, "utf8"), name, content);
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
  if (chart) writeFileSync(page.replace(/md$/, "svg"), barChart(chart));
}
