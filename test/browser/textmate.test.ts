import { expect, test, vi } from "vitest";
import { patiently, serveSource, usePlayground } from "./playground.js";

vi.setConfig({ testTimeout: 120_000, hookTimeout: 120_000 });
const app = usePlayground(serveSource);

test("the playground shows Shiki's languages and themes, and a token's scopes", async () => {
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
