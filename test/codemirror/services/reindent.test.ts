import { readFileSync } from "node:fs";
import { format } from "prettier";
import { expect, test } from "vitest";
import { compareIndentation, passes, TARGET } from "../../../conformance/reindent.js";
import { editor, type } from "./support.js";

const files = [
  ["javascript", "babel", "eslint/lib/rules/no-unused-private-class-members.js"],
  ["typescript", "typescript", "happy-dom/src/event/EventTarget.ts"],
  ["tsx", "typescript", "@kobalte/core/src/checkbox/checkbox-root.tsx"],
  ["css", "css", "bootstrap/dist/css/bootstrap-reboot.css"],
  ["html", "html", "../demo/index.html"],
];

const formatted = (parser, name) => format(readFileSync(`node_modules/${name}`, "utf8"), { parser });

test.each(files)("reindenting keeps Prettier's %s", { timeout: 30_000 }, async (language, parser, name) => {
  const result = await compareIndentation(language, [{ name, text: await formatted(parser, name) }]);
  expect(result.lines).toBeGreaterThan(50);
  expect(passes(language, result), result.faults.join("\n\n")).toBe(true);
});

test.each(files)("typing gives Prettier's %s", { timeout: 30_000 }, async (language, parser, name) => {
  // A comment is typed before the code that decides its place, and its stars are the writer's.
  const text = (await formatted(parser, name)).replace(/^ *(\/\*[^]*?\*\/|\/\/.*)\n/gm, "");
  const lines = text.split("\n").slice(0, 80);
  const keys = lines.map((line) => line.trimStart()).join("\n");
  const typed = type(await editor(language, ""), keys).doc.toJSON();
  const moved = lines.filter((line, index) => line && line !== typed[index]);
  expect(moved.length, moved.join("\n")).toBeLessThanOrEqual((1 - TARGET) * lines.length);
});

test("the comparison counts the lines that move", async () => {
  const result = await compareIndentation("json", [{ name: "a", text: "[\n\n     1,\n  2\n]" }]);
  expect(result).toMatchObject({ lines: 4, relex: 3, stock: 3 });
  expect(passes("json", result)).toBe(false);
});
