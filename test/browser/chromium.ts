import { describe, test } from "vitest";
import { executablePath, MISSING } from "../../scripts/chromium.js";

export { launchChromium } from "../../scripts/chromium.js";

/** A suite that needs the browser. Without one it is skipped, except in CI, where it fails. */
export function describeInChromium(name: string, suite: () => void) {
  if (executablePath) return describe(name, suite);
  if (!process.env.CI) process.stderr.write(`Skipping the browser tests of "${name}". ${MISSING}\n`);
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(MISSING);
    skip(MISSING);
  });
}
