import { expect, onTestFinished, test } from "vitest";
import { compile } from "../../src/index.js";
import { toHtml } from "../../src/render/index.js";
import { darkThemeCss, pairThemes, readTheme } from "../../src/themes/index.js";
import { describeInChromium, launchChromium } from "./chromium.js";

const themeOf = (background: string, foreground: string, settings: object) =>
  readTheme({ settings: [{ settings: { background, foreground } }, { scope: "keyword", settings }] });

describeInChromium("a pair of themes", () => {
  test("switches colours and font styles with the reader's scheme", async () => {
    const light = themeOf("#fff", "#000", { foreground: "#00f", fontStyle: "italic" });
    const theme = pairThemes(light, themeOf("#000", "#fff", { fontStyle: "bold" }));
    const tree = compile({ name: "toy", rules: [{ match: /if/, role: "keyword" }] }).tokenize("if");
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.setContent(
      `<style>${darkThemeCss()}</style><pre style="${theme.css}">${toHtml(tree, "if", { theme })}</pre>`,
    );
    const looks = async (colorScheme: "light" | "dark") => {
      await page.emulateMedia({ colorScheme });
      return page.$$eval("pre, span", (elements) =>
        elements
          .map((element) => getComputedStyle(element))
          .map((s) => `${s.color} ${s.backgroundColor} ${s.fontStyle} ${s.fontWeight}`),
      );
    };
    expect(await looks("light")).toEqual([
      "rgb(0, 0, 0) rgb(255, 255, 255) normal 400",
      "rgb(0, 0, 255) rgba(0, 0, 0, 0) italic 400",
    ]);
    expect(await looks("dark")).toEqual([
      "rgb(255, 255, 255) rgb(0, 0, 0) normal 400",
      "rgb(255, 255, 255) rgba(0, 0, 0, 0) normal 700",
    ]);
  });
});
