import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { loadLanguage } from "../src/languages/index.js";
import { registry } from "../src/languages/registry.js";

test.each([
  ["JavaScript", "javascript"],
  ["JS", "javascript"],
  ["mjs", "javascript"],
  ["src/app.min.JS", "javascript"],
  ["C:\\Work\\App.CJS", "javascript"],
  ["json.js", "javascript"],
  ["app.js/data.json", "json"],
  ["project/Pipfile.lock", "json"],
])("%s is %s", async (query, name) => {
  expect((await loadLanguage(query))?.name).toBe(name);
});

test.each(["", ".", "cobol", "bin/js", "app.js/notes", "app.js.orig", "__proto__", "../index"])(
  "%j is no language",
  async (query) => {
    expect(await loadLanguage(query)).toBeUndefined();
  },
);

test("anything but a string is refused", async () => {
  await expect(loadLanguage(undefined as any)).rejects.toThrow(/as a string, not undefined/);
});

test("every shipped language is registered", () => {
  const files = readdirSync(new URL("../src/languages/generated", import.meta.url));
  expect(registry.map(({ name }) => `${name}.ts`).sort()).toEqual(files.filter((file) => file.endsWith(".ts")).sort());
});

test.each(registry)("each way to name $name finds it", async ({ name, aliases, extensions, fileNames }) => {
  for (const query of [name, ...aliases, ...fileNames, ...extensions.map((extension) => `a.${extension}`)]) {
    expect((await loadLanguage(query.toUpperCase()))?.name, query).toBe(name);
  }
});

test.each(registry)("the names that embed $name also load it", async ({ name, load }) => {
  for (const alias of (await load()).tables.aliases) expect((await loadLanguage(alias))?.name, alias).toBe(name);
});
