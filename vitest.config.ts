import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/source-aliases.js";

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ["test/**/*.test.{ts,js}"],
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
    // No test measures time, so these only have to catch a hang, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
