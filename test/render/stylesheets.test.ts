import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { darkCss, lightCss } from "../../src/render/index.js";

test("the .css entries hold the exported text, and a bundler keeps them", async () => {
  const project = mkdtempSync(path.join(tmpdir(), "relex-css-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const relex = path.join(project, "node_modules/relex");
  for (const file of ["package.json", "scripts/write-stylesheets.js"]) cpSync(file, path.join(relex, file));
  const outdir = path.join(relex, "dist/render");
  await build({ entryPoints: ["src/render/index.ts"], bundle: true, format: "esm", outdir });
  execFileSync(process.execPath, ["scripts/write-stylesheets.js"], { cwd: relex });

  for (const [name, css] of Object.entries({ light: lightCss, dark: darkCss })) {
    expect(readFileSync(path.join(relex, `dist/styles/${name}.css`), "utf8")).toBe(css);
    const { outputFiles, warnings } = await build({
      stdin: { contents: `import "relex/render/${name}.css";`, resolveDir: project },
      bundle: true,
      outdir: project,
      write: false,
    });
    expect(warnings).toEqual([]);
    expect(outputFiles.find((file) => file.path.endsWith(".css"))?.text).toContain(`color-scheme: ${name}`);
  }
});
