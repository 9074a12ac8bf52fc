import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { normalizePath } from "vite";
import { configDefaults, defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { sourceAliases } from "./scripts/source-aliases.js";

const root = normalizePath(fileURLToPath(new URL(".", import.meta.url)));
const escaped = root.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

const filesWith = (text: string): string[] =>
  readdirSync(`${root}test`, { recursive: true, encoding: "utf8" })
    .map((file) => normalizePath(`test/${file}`))
    .filter((file) => file.endsWith(".test.ts") && readFileSync(root + file, "utf8").includes(text));

/** These build the package or a page, and drive it from outside. `npm run test:built` runs them. */
const built = ["test/package.test.ts", ...filesWith("describeInChromium")];

// A worker is kept only while the next file has the same environment, so each environment has a project.
const dom = filesWith("@vitest-environment");

const project = (name: string, include: string[], exclude: string[] = []): TestProjectInlineConfiguration => ({
  resolve: { alias: sourceAliases },
  test: {
    name,
    include,
    exclude,
    // Node itself loads the source, once for each worker, so it is optimized once and an import is no call of a getter.
    isolate: false,
    execArgv: ["--import", "tsx/esm"],
    server: { deps: { external: [new RegExp(`^${escaped}(src|conformance|test/support)/`)] } },
    setupFiles: ["test/setup.ts"],
    // No test measures time, so these only have to catch a hang, even on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});

export default defineConfig({
  test: {
    projects: [
      project("built", built),
      project("dom", dom, built),
      project("node", ["test/**/*.test.{ts,js}"], [...built, ...dom]),
    ],
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, `${root}{src,conformance,test/support}/**`],
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: "100%",
  },
});
