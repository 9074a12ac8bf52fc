// @vitest-environment happy-dom

import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { EditorView } from "@codemirror/view";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { examplesOf, runExamples } from "./docs/examples.js";

const docs = readdirSync("docs").filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)].map((file) => ({
  file,
  markdown: readFileSync(file, "utf8"),
}));

// With the clocks stopped, an editor's first scan is not cut short on a busy machine.
beforeEach(() => void vi.useFakeTimers({ toFake: ["performance", "Date"] }));
afterEach(() => {
  vi.useRealTimers();
  // The next file in this worker gets the same document.
  for (const dom of document.querySelectorAll<HTMLElement>(".cm-editor")) EditorView.findFromDOM(dom)?.destroy();
  document.body.replaceChildren();
});

test.each(pages.filter(({ markdown }) => examplesOf(markdown).length > 0))(
  "the examples in $file hold",
  ({ file, markdown }) => runExamples(file, markdown),
);

test.each(pages)("the links in $file lead to files", ({ file, markdown }) => {
  const prose = markdown.replace(/(`+)[^]*?\1/g, "");
  const targets = [...prose.matchAll(/\]\((?!\w+:)([^)#]+)/g)].map((match) => match[1]);
  expect(targets.filter((target) => !existsSync(path.join(path.dirname(file), target)))).toEqual([]);
});

describe("the example runner", () => {
  const run = (...blocks: string[]) =>
    runExamples("page.md", blocks.map((code) => `\`\`\`ts\n${code}\n\`\`\`\n`).join(""));

  test("lets later examples use and shadow earlier ones", async () => {
    const earlier = ["const a: number = 1, b = 2;", "const a = 3;"];
    await run(...earlier, "[a, b];\n// => [\n//   3, 2,\n// ]");
    await expect(run(...earlier, "[a, b];\n// => [\n//   1, 2,\n// ]")).rejects.toThrow("page.md, example at line 7");
  });

  test.each([
    ["1 + 1; // => 3", /expected 2/],
    ["const a = 1; // => 2", /expected 1/],
    ["console.log(1); // => 2", /expected 1/],
    ["1; // throws", /resolved/],
    ["null.a; // throws something else", /something else/],
    ["if (true) {\n  1; // => 1\n}", /top-level/],
    ['import { missing } from "relex/languages";', /does not export missing/],
    ["const = ;", /line 1: Variable declaration expected/],
  ])("fails on %j", (code, message) => expect(run(code)).rejects.toThrow(message));
});
