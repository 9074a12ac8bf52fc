import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

function wordsIn(name: string) {
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  const { metafile } = buildSync({
    stdin: { contents: `export { ${name} } from "./codemirror/index.js";`, resolveDir },
    packages: "external",
    bundle: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  return Object.keys(Object.values(metafile.outputs)[0].inputs).filter((file) => file.includes("/words/"));
}

test("an editor that marks no words pays nothing for them", () => {
  expect(wordsIn("relex")).toEqual([]);
  expect(wordsIn("markWords")).toContain("src/codemirror/words/mark.ts");
});
