import { describe, expect, test } from "vitest";
import { describeInChromium } from "./chromium.js";
import { patiently, serveSource, usePlayground } from "./playground.js";

describeInChromium("the playground, as npm start serves it", () => {
  const app = usePlayground(serveSource);

  test("the inspector tells the rule and those that lost", async () => {
    await app.open("a.js", "if (a) b;");
    await expect
      .poll(() => app.text("#token-why"), patiently)
      .toMatch(/Rule\s+javascript, mode .*\(condition\)[^]*Lost[^]*"if", a tie/);
    await app.screenshot("explained");
  });

  test("a fence's language is loaded when it is typed, and a file's name gives a template its host", async () => {
    await app.open("a.md", "\nfn a\n~~~\n");
    await app.page.keyboard.type("~~~rust");
    await expect.poll(() => app.pieces(1, 2), patiently).toContain("keyword fn");
    await app.open("a.yml.j2", "key: 1\n");
    await expect.poll(() => app.pieces(0, 1), patiently).toContain("property key");
  });

  test("typing /* recolours the lines below, and */ restores them", async () => {
    const { keyboard } = app.page;
    expect(await app.text("#size")).toMatch(/^[2-9]\d\d,\d{3} characters/);
    await keyboard.press("Enter");
    await keyboard.press("ArrowUp");
    const below = () => app.colours(1, 5);
    await expect.poll(below, patiently).toEqual(expect.arrayContaining(["keyword", "string"]));
    const before = await below();

    await keyboard.type("/*");
    await expect.poll(below, patiently).toEqual(["comment"]);
    await app.screenshot("comment-open");

    await keyboard.type(" */");
    await expect.poll(below, patiently).toEqual(before);
    await app.screenshot("comment-closed");
  });

  test("the grammar pane compiles", async () => {
    await app.pick("language", "json");
    await app.page.click("#show-grammar");
    await app.page.locator('#grammar-status[data-state="shipped"]').waitFor();
    await app.page.getByRole("textbox", { name: "Grammar" }).press("Space");
    await expect.poll(() => app.text("#grammar-status"), patiently).toMatch(/^Compiled in/);
  });

  test("it shows Shiki's languages and themes, and a token's scopes", async () => {
    await app.pick("language", "textmate:go");
    expect(await app.text("#token-stack")).toBe("Scopes");
    await expect.poll(() => app.text("#token-modes"), patiently).toContain("source.go");
    expect(await app.colours()).toContain("string");

    await app.page.selectOption("#theme", "nord");
    await expect.poll(() => app.colours(), patiently).toContain("rgb(163,");
    await app.screenshot("textmate");

    await app.pick("language", "textmate:zig");
    expect(await app.text("#token-text")).toBe("No text");
    await app.page.selectOption("#theme", "");
    await app.pick("language", "go");
    expect(await app.text("#token-stack")).toBe("Modes");
    expect(await app.colours()).toContain("string");
  });

  describe("marked words", () => {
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
});
