import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright-core";
import { createServer, type ViteDevServer } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { describeInChromium, launchChromium } from "./chromium.js";

// The colours of CodeMirror's default highlight style.
const COMMENT = "rgb(153, 68, 0)";
const KEYWORD = "rgb(119, 0, 136)";
const STRING = "rgb(170, 17, 17)";

const patiently = { timeout: 30_000 };

describeInChromium("the demo", () => {
  let server: ViteDevServer, browser: Browser, page: Page, errors: string[];

  beforeAll(async () => {
    const root = fileURLToPath(new URL("../../demo", import.meta.url));
    server = await createServer({ root, logLevel: "warn", server: { host: "127.0.0.1", port: 0, watch: null } });
    await server.listen();
    browser = await launchChromium();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  beforeEach(async () => {
    errors = [];
    page = await browser.newPage({ viewport: { width: 1100, height: 700 } });
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    await page.goto(server.resolvedUrls!.local[0]);
    await page.locator(".cm-content").focus();
  });

  afterEach(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });

  /** The distinct colours of the text in a range of the lines on screen. */
  function colours(from: number, to?: number) {
    return page.evaluate(
      ([from, to]) => {
        const found = new Set<string>();
        for (const line of [...document.querySelectorAll(".cm-line")].slice(from, to)) {
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node; (node = walker.nextNode());) {
            if (node.textContent!.trim()) found.add(getComputedStyle(node.parentElement!).color);
          }
        }
        return [...found].sort();
      },
      [from, to],
    );
  }

  /** Set RELEX_SCREENSHOTS to a folder to see what the test saw. */
  async function screenshot(name: string) {
    if (process.env.RELEX_SCREENSHOTS) await page.screenshot({ path: `${process.env.RELEX_SCREENSHOTS}/${name}.png` });
  }

  test("typing /* recolours the lines below, and */ restores them", async () => {
    await page.keyboard.press("Enter");
    await page.keyboard.press("ArrowUp");
    const below = () => colours(1, 5);
    await expect.poll(below, patiently).toEqual(expect.arrayContaining([KEYWORD, STRING]));
    const before = await below();

    await page.keyboard.type("/*");
    await expect.poll(below, patiently).toEqual([COMMENT]);
    await screenshot("comment-open");

    await page.keyboard.type(" */");
    await expect.poll(below, patiently).toEqual(before);
    await screenshot("comment-closed");
  });

  test("the end of the file is coloured after a jump to it", async () => {
    await page.keyboard.press("ControlOrMeta+End");
    await expect.poll(() => page.locator(".cm-line").nth(-2).textContent(), patiently).toMatch(/^export \{/);
    await expect.poll(() => colours(-2), patiently).toContain(KEYWORD);
    await screenshot("end");
  });
});
