import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadLanguage } from "../../src/languages/index.js";
import { darkCss, lightCss, toHtml } from "../../src/render/index.js";
import { describeInChromium, launchChromium } from "./chromium.js";

const start = (file: string) => readFileSync(file, "utf8").split("\n").slice(0, 22).join("\n");

const samples = {
  typescript: start("src/render/styles.ts"),
  html: start("demo/index.html"),
  css: start("node_modules/bootstrap/dist/css/bootstrap-grid.css"),
  markdown: `*Some* **bold** [link](https://example.com)\n\n${start("docs/tokenizing.md")}`,
  python:
    '\n@cache\r\ndef area(r: float = 1.5):\r\n    """Doc."""\r\n    return f"{r ** 2}\\n" if True else None  # <b>\r\n',
  diff: "--- a/x\n+++ b/x\n@@ -1,2 +1,2 @@\n same\n-old\n+new\n",
};

/** WCAG 2's contrast ratio of two computed colours. */
function contrast(...colors: string[]) {
  const [a, b] = colors.map((color) => {
    const channels = color.match(/\d+/g)!.map((value) => Number(value) / 255);
    const [red, green, blue] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  });
  return Math.max(a / b, b / a);
}

describeInChromium("the stylesheets", () => {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser?.close());

  test.each(Object.entries({ light: lightCss, dark: darkCss }))("%s shows the text, readably", async (name, css) => {
    let body = "";
    for (const [language, text] of Object.entries(samples)) {
      body += `<pre><code>${toHtml((await loadLanguage(language))!.tokenize(text), text)}</code></pre>`;
    }
    const page = await browser.newPage({ viewport: { width: 1300, height: 880 } });
    const layout = "body { display: grid; grid-template-columns: 1fr 1fr } pre { overflow: hidden }";
    await page.setContent(`<!doctype html><style>${css}${layout}</style><body class="relex">${body}`);
    const folder = process.env.RELEX_SCREENSHOTS;
    if (folder) await page.screenshot({ path: path.join(folder, `render-${name}.png`) });

    expect(await page.locator("pre").allTextContents()).toEqual(Object.values(samples));
    const background = await page.$eval("body", (node) => getComputedStyle(node).backgroundColor);
    const colors = new Set(await page.$$eval("span", (nodes) => nodes.map((node) => getComputedStyle(node).color)));
    expect(colors.size).toBeGreaterThanOrEqual(10);
    expect([...colors].filter((color) => contrast(color, background) < 4.5)).toEqual([]);
  });
});
