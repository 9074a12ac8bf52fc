import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { build, createServer, preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { launchChromium } from "./chromium.js";

const root = fileURLToPath(new URL("../../demo", import.meta.url));
const address = { host: "127.0.0.1", port: 0 };

export const patiently = { timeout: 30_000 };

/** The light theme's syntax colours, by the name of their variable. */
const palette = new Map(
  [...readFileSync(`${root}/colours.css`, "utf8").matchAll(/--(\w+): light-dark\(#(..)(..)(..),/g)].map(
    ([, name, ...rgb]) => [`rgb(${rgb.map((hex) => parseInt(hex, 16)).join(", ")})`, name],
  ),
);

/** What `npm start` serves. */
export async function serveSource(folder: string) {
  const server = await createServer({ root, cacheDir: folder, logLevel: "warn", server: { ...address, watch: null } });
  return server.listen();
}

/** What `npm run build:demo` makes, served from a sub-path. */
export async function serveBuild(outDir: string) {
  await build({ root, logLevel: "warn", build: { outDir, emptyOutDir: true } });
  // The page's own policy does not reach its worker, but a header does.
  const headers = { "Content-Security-Policy": "script-src 'self'" };
  return preview({ root, base: "/play/", logLevel: "warn", build: { outDir }, preview: { ...address, headers } });
}

/** Gives each test of a suite a new page on the playground, and fails a test that logs an error or a warning. */
export function usePlayground(serve: typeof serveSource | typeof serveBuild) {
  let folder: string, server: Awaited<ReturnType<typeof serve>>, browser: Browser, context: BrowserContext;

  const app = {
    page: undefined as unknown as Page,
    errors: [] as string[],
    text: (selector: string) => app.page.locator(selector).innerText(),
    lines: () => app.page.locator("#editor .cm-line").allTextContents(),
    ready: () => app.page.locator('main[aria-busy="false"]').waitFor(),

    async pick(menu: "language" | "sample", value: string) {
      await app.page.selectOption(`#${menu}`, value);
      await app.ready();
    },

    /** Opens a file with the button, which leaves the cursor at its start. */
    async open(name: string, content: string | Buffer) {
      const chooser = app.page.waitForEvent("filechooser");
      await app.page.click("#open");
      await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
      await expect
        .poll(async () => (await app.text("#sample")) + (await app.text("#notice")), patiently)
        .toContain(name);
      await app.ready();
    },

    /** The pieces of text in a range of the lines on screen, each after the name of its colour. */
    async pieces(from = 0, to?: number) {
      const found = await app.page.evaluate(
        ([from, to]) =>
          [...document.querySelectorAll("#editor .cm-line")].slice(from, to).flatMap((line) => {
            const pieces = [];
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
            for (let node; (node = walker.nextNode());) {
              const text = node.textContent!.trim();
              if (text) pieces.push([getComputedStyle(node.parentElement!).color, text]);
            }
            return pieces;
          }),
        [from, to],
      );
      return found.map(([colour, text]) => `${palette.get(colour) ?? colour} ${text}`);
    },

    async colours(from = 0, to?: number) {
      return [...new Set((await app.pieces(from, to)).map((piece) => piece.split(" ")[0]))].sort();
    },

    /** Set RELEX_SCREENSHOTS to a folder to see what the test saw. */
    async screenshot(name: string) {
      const folder = process.env.RELEX_SCREENSHOTS;
      if (folder) await app.page.screenshot({ path: `${folder}/${name}.png` });
    },
  };

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), "relex-demo-"));
    server = await serve(folder);
    browser = await launchChromium();
    // Pages of one context share its window and its cache of scripts. The first page keeps the window open.
    context = await browser.newContext({ viewport: { width: 1200, height: 700 }, colorScheme: "light" });
    await context.newPage();
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  beforeEach(async () => {
    const errors: string[] = (app.errors = []);
    const page = (app.page = await context.newPage());
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    await page.goto(server.resolvedUrls!.local[0]);
    await page.locator("#editor .cm-focused").waitFor();
  });

  afterEach(async () => {
    await app.page.evaluate(() => localStorage.clear());
    await app.page.close();
    expect(app.errors).toEqual([]);
  });

  return app;
}
