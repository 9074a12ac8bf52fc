import { expect, test } from "vitest";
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
});
