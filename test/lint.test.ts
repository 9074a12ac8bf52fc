import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["scan/a.ts", 'export * from "../tree/tree.js";', true],
  ["tree/a.ts", 'export * from "../scan/loop.js";', false],
  ["scan/a.ts", 'import type { Rule } from "../grammar/types.js";', true],
  ["scan/a.ts", 'import { pattern } from "../grammar/pattern.js";', false],
  ["languages/parts/a.ts", 'import "../../grammar/pattern.js";', true],
  ["languages/parts/a.ts", 'import("../../compile/compile.js");', false],
  ["codemirror/a.ts", 'type C = import("../compile/compile.js").C;', false],
  ["codemirror/a.ts", 'import "../index.js";', false],
  ["render/a.ts", 'import "node:fs";', false],
  ["render/a.ts", 'import "fs";', false],
  ["cli/a.ts", 'import "node:fs"; import "../index.js";', true],
  ["unlisted/a.ts", "", false],
])("src/%s: %s", async (file, code, allowed) => {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath: `src/${file}` });
  expect(fatalErrorCount).toBe(0);
  expect(messages.filter(({ ruleId }) => ruleId === "relex/import-direction")).toHaveLength(allowed ? 0 : 1);
});
