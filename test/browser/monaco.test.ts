import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { tokenizer as javascript } from "../../src/languages/generated/javascript.js";
import { registerLanguage } from "../../src/monaco/index.js";
import { describeInChromium, launchChromium } from "./chromium.js";

declare const app: any;

const SCRIPT = `/* Greets
   (someone) */
function greet(name) {
  const text = \`a (
  b \${name}\`;
  return /x+/.test(text) ? 1 : "no ]";
}
`;
const VUE = `<template>\n  <p v-if="n > 1" class="a">{{ n + 1 }}</p>\n</template>\n<script>\n${SCRIPT}</script>\n<style>\np { color: red; }\n</style>\n`;

test("wrong arguments are named", () => {
  const monaco: any = { editor: {}, languages: { register() {} } };
  expect(() => registerLanguage(javascript as any, monaco)).toThrow("must be Monaco");
  expect(() => registerLanguage(monaco, "javascript" as any)).toThrow("must be a tokenizer");
  expect(() => registerLanguage(monaco, javascript, { id: "" })).toThrow("option id");
  expect(() => registerLanguage(monaco, javascript, { theme: "vs-dark" as any })).toThrow("readTheme");
});

describeInChromium("Monaco", () => {
  let browser: Browser, page: Page;
  const errors: string[] = [];
  const open = (...args: unknown[]) => page.evaluate((args) => app.open(...args), args);
  const value = () => page.evaluate(() => app.editor.getValue());
  const right = (themed?: boolean) =>
    expect.poll(() => page.evaluate((themed) => app.wrong(themed), themed), { timeout: 8000 }).toEqual([]);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  beforeAll(async () => {
    const [launched, { outputFiles }] = await Promise.all([
      launchChromium(),
      build({
        entryPoints: ["test/browser/monaco-page.ts"],
        bundle: true,
        write: false,
        outdir: "out",
        loader: { ".ttf": "dataurl" },
      }),
    ]);
    browser = launched;
    page = await browser.newPage({ viewport: { width: 700, height: 400 } });
    page.setDefaultTimeout(15_000);
    // The page has no worker, so Monaco's own services that need one complain.
    page.on("pageerror", ({ message }) => /worker|Invalid URL|^Canceled/i.test(message) || errors.push(message));
    await page.setContent('<body style="margin: 0; height: 100vh">');
    await page.addStyleTag({ content: outputFiles.find(({ path }) => path.endsWith(".css"))!.text });
    await page.addScriptTag({ content: outputFiles.find(({ path }) => path.endsWith(".js"))!.text });
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  test.each([
    ["javascript", false, SCRIPT],
    ["vue", true, VUE],
    ["textmate", true, SCRIPT],
  ])("%s has relex's colours after each key", async (name, themed, text) => {
    await open(name, text, themed);
    await right();
    if (process.env.RELEX_SCREENSHOTS)
      await page.screenshot({ path: `${process.env.RELEX_SCREENSHOTS}/monaco-${name}.png` });
    await press(...Array(name === "vue" ? 6 : 2).fill("ArrowDown"));
    for (const key of ["`", "Enter", "/", "*", "Control+z", "Backspace"]) {
      const before = await value();
      await press(key);
      expect(await value()).not.toBe(before);
      await right();
    }
  });

  test("a key recolours the lines above it", async () => {
    await open("quotes", 'a "one\ntwo\nthree\nfour');
    await right();
    await press("Control+End", '"');
    expect(await value()).toMatch(/four"$/);
    await right();
    await press("Backspace");
    await right();
  });

  test.each([
    ["javascript", false],
    ["textmate", true],
    ["quotes", false],
  ])("%s stays right through random edits, undo and changes of line end, in two models", async (name, themed) => {
    await open(name, SCRIPT, themed);
    const wrong = await page.evaluate((name) => {
      const { monaco, editor } = app;
      const models = [editor.getModel(), monaco.editor.createModel("a\r\n'b'\r\n".repeat(3), "plaintext")];
      monaco.editor.setModelLanguage(models[1], name);
      const pieces = ['"', "`", "/*", "*/", "\n", "\r\n", "${", "}", "if ", "1", "// 😀", ""];
      let seed = 1;
      const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
      for (let step = 0; step < 60; step++) {
        if (step % 20 === 0) editor.setModel(models[(step / 20) % 2]);
        const model = models[below(2)];
        const at = (pos) => model.getPositionAt(pos);
        const edit = (pos) => ({
          range: monaco.Range.fromPositions(at(pos), at(pos + below(3))),
          text: pieces[below(pieces.length)],
        });
        const pos = below(model.getValueLength());
        const action = below(12);
        if (action === 0) model.undo();
        else if (action === 1) model.pushEOL(below(2));
        else if (action === 2) model.setValue(`x${model.getValue()}`);
        else model.pushEditOperations(null, [edit(pos + 7), edit(pos)], () => null);
        const shown = editor.getModel();
        shown.tokenization.forceTokenization(shown.getLineCount());
        const wrong = app.wrong();
        if (wrong.length > 0) return [step, shown.getValue(), ...wrong];
      }
      return [];
    }, name);
    expect(wrong).toEqual([]);
  });

  test("a key costs a few lines of a long file, whose end is right at once", async () => {
    await open("javascript", SCRIPT.repeat(400));
    await press("Control+End");
    await right();
    await press("Control+Home", "ArrowDown", "ArrowDown");
    await page.waitForFunction(() => app.settled());
    await page.evaluate(() => (app.asked = 0));
    await press("x", "Enter", "Backspace");
    await page.waitForFunction(() => app.settled());
    expect(await page.evaluate(() => app.asked)).toBeLessThan(20);
    // This turns every template below inside out.
    await page.evaluate(() => app.editor.executeEdits("", [{ range: app.editor.getSelection(), text: "`" }]));
    await press("Control+End");
    await right();
  });

  test("comments, brackets, Enter and folds follow the language", async () => {
    await open("python", "");
    await page.keyboard.type("if f('a'):\nb # (");
    await press("Control+/");
    expect(await value()).toBe("if f('a'):\n    # b # (");

    await open("javascript", SCRIPT);
    await page.waitForFunction(() => document.querySelectorAll(".codicon-folding-expanded").length === 1);
    await press("ArrowDown", "ArrowDown", "Control+Shift+BracketLeft");
    await expect.poll(() => page.locator(".view-line").count()).toBe(5);
  });

  test("a built-in theme takes over from a VS Code theme, colorize works, and dispose ends it all", async () => {
    await open("javascript", SCRIPT, true);
    await page.evaluate(() => app.monaco.editor.setTheme("vs"));
    await right(false);
    const tokens = () => page.evaluate(() => app.monaco.editor.tokenize("/* a\nb */ 1", "javascript")[1]);
    expect((await tokens()).map(({ type }) => type.split(".")[0])).toEqual(["comment", "source", "number"]);
    await page.evaluate(() => app.dispose());
    await press("x");
    expect((await tokens()).map(({ type }) => type)).toEqual([""]);
  });
});
