import { readFileSync } from "node:fs";
import { figure } from "./report.js";

const files = {
  view: ["@codemirror/view", "@codemirror/view/dist/index.js"],
  tsc: ["tsc", "typescript/lib/_tsc.js"],
};

/** A real file from the dev dependencies. */
export function corpus(key) {
  const [name, path] = files[key];
  const text = readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
  return { label: `${name}, ${figure(text.length / 1e6)} MB`, text };
}
