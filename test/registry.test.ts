import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { withFences } from "../src/fences/missing.js";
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

test.each([
  ["roles/web/site.yml.j2", "jinja", "yaml"],
  ["values.yaml.gotmpl", "gotemplate", "yaml"],
  ["Dockerfile.jinja", "jinja", "dockerfile"],
  ["page.twig", "jinja", "html"],
  ["my.page.php", "php", "html"],
  ["index.php.j2", "jinja", "html"],
  ["jinja", "jinja", "html"],
])("%s is %s over %s", async (query, name, host) => {
  expect(await loadLanguage(query)).toMatchObject({ name, host: { name: host } });
});

test("a fence may name any shipped language, and only those named are added", async () => {
  const markdown = (await loadLanguage("md"))!;
  const text = "~~~rs\nfn\n~~~\n> ```{.Go}\n```nothing\n";
  const tokenizer = await withFences(markdown, text);
  expect(tokenizer.languages.slice(markdown.languages.length).map(({ name }) => name)).toEqual(["rust", "go"]);
  expect(tokenizer.tokenize(text).tokenAt(6)!.role).toBe("definitionKeyword");
  expect(await withFences(tokenizer, text)).toBe(tokenizer);
});

test("what only looks like a fence loads nothing", async () => {
  const markdown = (await loadLanguage("md"))!;
  expect(await withFences(markdown, "Write ```rust to open one.\n\n    ```go\n")).toBe(markdown);
});

test("anything but a string is refused", async () => {
  await expect(loadLanguage(undefined as any)).rejects.toThrow(/as a string, not undefined/);
});

test("every shipped language is registered", () => {
  const files = readdirSync(new URL("../src/languages/generated", import.meta.url));
  expect(registry.map(({ name }) => `${name}.ts`).sort()).toEqual(files.filter((file) => file.endsWith(".ts")).sort());
});

test.each(registry)("each way to name $name finds it", async ({ name, aliases, extensions, fileNames }) => {
  for (const query of [
    name,
    ...aliases,
    ...fileNames.map((file) => file.replace("*", "local")),
    ...extensions.map((extension) => `a.${extension}`),
  ]) {
    expect((await loadLanguage(query.toUpperCase()))?.name, query).toBe(name);
  }
});

test.each(registry)("the names that embed $name are those that load it", async ({ name, aliases, load }) => {
  expect((await load()).tables.aliases).toEqual(expect.arrayContaining([...aliases]));
  for (const alias of (await load()).tables.aliases) expect((await loadLanguage(alias))?.name, alias).toBe(name);
});

test("an embedded language is unpacked when a text first enters it", async () => {
  const html = (await loadLanguage("html"))!;
  const page = html.withLanguages(html.languages);
  const unpacked = page.languages.map((language) => vi.spyOn((language as any).source, "tables"));
  page.tokenize("<p>a</p><style>b {}</style>");
  expect(page.languages.filter((_, index) => unpacked[index].mock.calls.length > 0)).toMatchObject([{ name: "css" }]);
});
