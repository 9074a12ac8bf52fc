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

const anchorsOf = (markdown: string) =>
  [...markdown.replace(/^```[^]*?^```/gm, "").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in $file lead to files and headings", ({ file, markdown }) => {
  const prose = markdown.replace(/(`+)[^]*?\1/g, "");
  const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].filter(([, name, anchor]) => {
    const target = name ? path.join(path.dirname(file), name) : file;
    return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README links every page", () => {
  expect(docs.filter((file) => !pages[0].markdown.includes(`(docs/${file})`))).toEqual([]);
});

test("the docs list exactly the exports and the languages on record", () => {
  const sections = readFileSync("test/api.txt", "utf8").trim().split("\n\n");
  const languages = sections.pop()!.split(" ").slice(1);
  const recorded = sections.slice(0, -1).flatMap((section) => {
    const [entry, ...lines] = section.split("\n");
    return lines.map((line) => `${entry} ${/\w+/.exec(line)}`);
  });
  const rowsOf = (page: string) =>
    readFileSync(`docs/${page}`, "utf8")
      .match(/^\|.*/gm)!
      .map((row) => row.split("|").slice(1));
  const namesIn = (cell: string) => [...cell.matchAll(/`(.+?)`/g)].map(([, name]) => name);
  let entry = "";
  const listed = rowsOf("api.md").flatMap(([first, values, types]) => {
    entry = namesIn(first)[0] ?? entry;
    return namesIn(values + types).map((name) => `${entry} ${name}`);
  });
  expect(listed.sort()).toEqual(recorded.sort());
  expect(
    rowsOf("languages.md")
      .flatMap(([, names]) => namesIn(names))
      .sort(),
  ).toEqual(languages.sort());
  expect(pages[0].markdown).toContain(`${languages.length} shipped`);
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
