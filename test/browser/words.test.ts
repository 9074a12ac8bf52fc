import { expect, test } from "vitest";
import { describeInChromium } from "./chromium.js";
import { patiently, serveSource, usePlayground } from "./playground.js";

describeInChromium("the playground's marked words", () => {
  const app = usePlayground(serveSource);
  const marks = () => app.page.locator("#editor .cm-relex-word").allTextContents();

  test("follow the list, the menu and the text, and are completed", async () => {
    const { page } = app;
    await app.open("a.js", 'tide("TIDE"); // todo: Tide tides\n');
    await expect.poll(marks, patiently).toEqual(["todo"]);
    await page.fill("#words", "tide\nhigh water");
    await expect.poll(marks, patiently).toEqual(["tide", "TIDE", "Tide"]);
    await page.selectOption("#words-where", "comment");
    await expect.poll(marks, patiently).toEqual(["Tide"]);

    await app.open("b.js", "tide;\n");
    await page.keyboard.press("End");
    await page.keyboard.type(" // high w");
    await page.locator(".cm-completionLabel", { hasText: "high water" }).click();
    await expect.poll(marks, patiently).toEqual(["high water"]);
    await app.screenshot("words");
  });

  test("are found at the end of a long text", async () => {
    await app.page.selectOption("#words-where", "comment");
    await app.open("long.js", `${"TODO;\n".repeat(200_000)}FIXME; // FIXME`);
    await app.page.keyboard.press("ControlOrMeta+End");
    await expect.poll(marks, patiently).toEqual(["FIXME"]);
  });
});
