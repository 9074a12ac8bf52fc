import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, test } from "vitest";
import { describeInChromium, launchChromium } from "../browser/chromium.js";

describeInChromium("an editor on a large document", () => {
  test("colours the end after a jump, also when an edit has changed its meaning, and of one long line", async () => {
    const entry = fileURLToPath(new URL("page.ts", import.meta.url));
    const [{ output }] = await build({
      configFile: false,
      logLevel: "warn",
      build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "page" } },
    });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.message));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.addScriptTag({ content: output[0].code });
      const settled = (state) => expect.poll(() => page.evaluate("report()"), { timeout: 20_000 }).toEqual(state);

      // Without a jump, the text is scanned to its end in idle time.
      await expect.poll(() => page.evaluate("scanned()"), { timeout: 20_000 }).toBe(true);
      expect(await page.evaluate("report()")).toMatchObject({ atEnd: false, keyword: "out" });
      await page.evaluate("show(true)");
      await settled({ atEnd: true, complete: true, keyword: "out" });
      await page.evaluate("show(false)");
      await settled({ atEnd: false, complete: true, keyword: "out" });
      await page.evaluate(`insertAtStart('"')`);
      await settled({ atEnd: false, complete: false, keyword: "in" });
      // CodeMirror's worker runs once after an edit, and then sleeps.
      await page.waitForTimeout(700);
      await page.evaluate("show(true)");
      await settled({ atEnd: true, complete: true, keyword: "in" });

      await page.evaluate(`load('out "in" '.repeat(230_000) + "last"), show(true)`);
      await settled({ atEnd: true, complete: true, keyword: "last" });
      await page.evaluate(`insertAtStart('"')`);
      await settled({ atEnd: true, complete: true, keyword: "in" });
      expect(errors).toEqual([]);
    } finally {
      await browser.close();
    }
  }, 90_000);
});
