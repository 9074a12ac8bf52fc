import { readFileSync } from "node:fs";
import { createHighlighterCore } from "shiki/core";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { beforeAll, expect, test } from "vitest";
import { toHtml } from "../../src/render/index.js";
import { textmate } from "../../src/textmate/index.js";
import { readTheme } from "../../src/themes/index.js";
import { lookOf, shikiLanguage, shikiTheme, stylesIn } from "./support.js";
import fc from "fast-check";

const THEMES = (
  process.env.THEMES ??
  "github-light dark-plus monokai dracula nord one-dark-pro solarized-light catppuccin-mocha tokyo-night night-owl"
).split(" ");

const FILES = {
  typescript: "src/render/styles.ts",
  html: "demo/index.html",
  css: "node_modules/bootstrap/dist/css/bootstrap-reboot.css",
  markdown: "docs/tokenizing.md",
  python: "test/languages/cases/python/declarations.txt",
  json: "package.json",
};

let shiki: Awaited<ReturnType<typeof createHighlighterCore>>;
const samples: any[] = [];

beforeAll(async () => {
  shiki = await createHighlighterCore({ engine: createOnigurumaEngine(import("shiki/wasm")) });
  for (const [lang, file] of Object.entries(FILES)) {
    const grammars = await shikiLanguage(lang);
    // Shiki would colour fences with the other languages that it has loaded.
    const text = readFileSync(file, "utf8")
      .slice(0, 2000)
      .replace(/^```\w+/gm, "```");
    samples.push({ lang, text, tree: textmate(grammars).tokenize(text) });
    await shiki.loadLanguage(structuredClone(grammars));
  }
});

function expectShikis(source: any, { lang, text, tree }: any) {
  const theme = readTheme(source);
  const ours = stylesIn(toHtml(tree, text, { theme }));
  expect(ours.text).toBe(text);
  const tokens = shiki.codeToTokensBase(text, { lang, theme: structuredClone(source), tokenizeTimeLimit: 0 }).flat();
  expect(tokens.length).toBeGreaterThan(0);
  const wrong = tokens.flatMap(({ offset, content, color, fontStyle }) => {
    const wanted = `${color?.toLowerCase()} ${fontStyle}`;
    const found = ours.styles.slice(offset, offset + content.length).map((css) => lookOf(css, theme.foreground));
    return found.every((look) => look === wanted) ? [] : { lang, offset, content, wanted, found: [...new Set(found)] };
  });
  expect(wrong.slice(0, 3)).toEqual([]);
}

test.each(THEMES)("every character has Shiki's colour and font style in %s", async (name) => {
  const source = await shikiTheme(name);
  for (const sample of samples) expectShikis(source, sample);
  const { fg, bg } = shiki.getTheme(structuredClone(source));
  expect(readTheme(source)).toMatchObject({ foreground: fg, background: bg });
});

test("random selectors choose as Shiki's do", async () => {
  const names = ["a", "a.b", "a.b.c", "b", "b.a", "cc"];
  const patterns = names.map((name, i) => ({ begin: `${i}`, end: "\\)", name, patterns: [{ include: "$self" }] }));
  const grammar = { name: "nest", scopeName: "source.nest", patterns, repository: {} };
  await shiki.loadLanguage(structuredClone(grammar));
  const tokenizer = textmate(grammar);
  const name = fc.constantFrom(...names, "source");
  const selector = fc.array(fc.tuple(name, fc.constantFrom(" ", " ", " > ")), { maxLength: 3 });
  const rule = fc.record({
    scope: fc.tuple(selector, name).map(([outer, last]) => outer.flat().join("") + last),
    settings: fc.record(
      {
        foreground: fc.integer({ min: 100, max: 999 }).map((n) => `#${n}`),
        fontStyle: fc.constantFrom("", "bold", "italic underline", "strikethrough", "normal"),
      },
      { requiredKeys: [] },
    ),
  });
  const texts = fc.string({ unit: fc.constantFrom(..."012345))"), minLength: 60, maxLength: 90 });
  let count = 0;
  const check = (tokenColors: object[], text: string) =>
    expectShikis({ name: `t${count++}`, tokenColors }, { lang: "nest", text, tree: tokenizer.tokenize(text) });
  fc.assert(fc.property(fc.array(rule, { minLength: 5, maxLength: 30, size: "max" }), texts, check), {
    seed: 1,
    numRuns: 200,
  });
});
