import { readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const read = (file: string) => readFileSync(new URL(`../${file}`, import.meta.url), "utf8");
const manifest = JSON.parse(read("package.json"));

test("every entry has its types under moduleResolution node10", () => {
  const root = "/app/node_modules/relex";
  const entries = Object.entries<string>(manifest.exports)
    .filter(([, target]) => target.endsWith(".js"))
    .map((entry) => entry.map((part) => part.replace("*", "json")))
    .map(([name, target]) => [path.posix.join("relex", name), path.posix.join(root, target.replace(/js$/, "d.ts"))]);
  const files = new Set([`${root}/package.json`, ...entries.map(([, types]) => types)]);
  const host = { fileExists: (file: string) => files.has(file), readFile: () => read("package.json") };
  const options = { moduleResolution: ts.ModuleResolutionKind.Node10 };
  const typesOf = (name: string) => ts.resolveModuleName(name, "/app/a.ts", options, host).resolvedModule;
  expect(entries.length).toBeGreaterThan(10);
  expect(entries.map(([name]) => [name, typesOf(name)?.resolvedFileName])).toEqual(entries);
});

test("the README names Node's least version, and installs each of CodeMirror's peers by name", () => {
  const readme = read("README.md");
  expect(readme).toContain(`Node ${manifest.engines.node.replace(">=", "")} or later`);
  const peers = Object.keys(manifest.peerDependencies).filter((name) => /^@(codemirror|lezer)\//.test(name));
  expect(/^npm install codemirror.*/m.exec(readme)![0].split(" ")).toEqual(expect.arrayContaining(peers));
});
