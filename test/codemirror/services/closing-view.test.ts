import { fileURLToPath } from "node:url";
import { build } from "vite";
import { afterAll, beforeAll, expect, test } from "vitest";
import { describeInChromium, launchChromium } from "../../browser/chromium.js";

describeInChromium("an editor with basicSetup", () => {
  let browser, page;

  beforeAll(async () => {
    const entry = fileURLToPath(new URL("closing-page.ts", import.meta.url));
    const [{ output }] = await build({
      configFile: false,
      logLevel: "warn",
      build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "page" } },
    });
    browser = await launchChromium();
    page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
  }, 60_000);
  afterAll(() => browser?.close());

  const edit = (language, doc) => page.evaluate(([language, doc]) => window.edit(language, doc), [language, doc]);

  test.each([
    ["javascript", "console.log(`${a}`, /^(a|b)$/);"],
    ["python", 'print(f"""{a}""", f"{b}")'],
  ])("in %s gives back the keys %s", async (language, line) => {
    await edit(language, "");
    await page.keyboard.type(line);
    await expect.poll(() => page.evaluate("texts()")).toEqual([line, line]);
  });

  test.each([['"אבג"'], ['"א\\nבג"']])("draws arguments in their order after %s", async (first) => {
    const line = `f(${first}, "דהו", 12)`;
    await edit("javascript", line);
    expect(await page.evaluate("isolates()")).toEqual([first, '"דהו"']);
    const lefts = await Promise.all([..."אד1"].map((letter) => page.evaluate(`leftOf(${line.indexOf(letter)})`)));
    expect(lefts).toEqual([...lefts].sort((a, b) => a - b));
  });
});
