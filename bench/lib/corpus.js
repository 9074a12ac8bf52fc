import { readFileSync } from "node:fs";
import { figure } from "./report.js";

const files = {
  view: ["@codemirror/view", "@codemirror/view/dist/index.js"],
  tsc: ["tsc", "typescript/lib/_tsc.js"],
  globals: ["globals", "globals/globals.json"],
  openapi: ["an OpenAPI description", "@readme/oas-examples/3.0/json/star-trek.json"],
  messages: ["tsc's Japanese messages", "typescript/lib/ja/diagnosticMessages.generated.json"],
};

export function dependency(path) {
  return readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
}

/** An input with its size in its label. A megabyte is a million characters. */
export function labelled(name, text) {
  return { label: `${name}, ${figure(text.length / 1e6)} MB`, text };
}

/** A real file from the dev dependencies. */
export function corpus(key) {
  const [name, path] = files[key];
  return labelled(name, dependency(path));
}

/** Copies of a text, to about 10 MB. */
export function tenMegabytes(text) {
  return Array(Math.round(1e7 / text.length))
    .fill(text)
    .join("");
}

/** Items from all over a list, the same on every run. No item comes twice until many have come. */
export function spread(items, count) {
  const goldenRatio = (Math.sqrt(5) - 1) / 2;
  return Array.from({ length: count }, (_, i) => items[Math.floor((((i + 1) * goldenRatio) % 1) * items.length)]);
}

/** Whole files from all over the samples, up to `size` characters. */
export function choose(samples, size) {
  const chosen = [];
  let total = 0;
  for (const sample of new Set([...spread(samples, samples.length), ...samples])) {
    if (total + sample.text.length > size && chosen.length > 0) continue;
    chosen.push(sample);
    total += sample.text.length;
  }
  return chosen;
}
