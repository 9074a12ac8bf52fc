import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { parseFragment } from "parse5";

/** The paths of the dev dependencies' READMEs. */
export function readmes(): string[] {
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return Object.keys(devDependencies).flatMap(
    (name) => ["README.md", "readme.md"].map((file) => path.resolve("node_modules", name, file)).find(existsSync) ?? [],
  );
}

const textOf = (node: any): string => node.value ?? node.childNodes.map(textOf).join("");

/** The text of each `<pre>`, as a browser reads it. */
export function codeOf(html: string): string[] {
  return (html.match(/<pre[ >].*?<\/pre>/gs) ?? []).map((pre) => textOf(parseFragment(pre)));
}
