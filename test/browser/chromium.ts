import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";
import { describe, test } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const MISSING = "No Chromium found: put `chromium` on PATH, or set RELEX_CHROMIUM to the path of Chromium or Chrome.";

const executablePath =
  process.env.RELEX_CHROMIUM ||
  (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find(existsSync);

/** A suite that needs the browser. Without one it is skipped, except in CI, where it fails. */
export function describeInChromium(name: string, suite: () => void) {
  if (executablePath) return describe(name, suite);
  if (!process.env.CI) process.stderr.write(`Skipping the browser tests of "${name}". ${MISSING}\n`);
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(MISSING);
    skip(MISSING);
  });
}

export function launchChromium() {
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}
