import { fileURLToPath } from "node:url";

const src = fileURLToPath(new URL("../src", import.meta.url));

/** Vite aliases that send the package's entries to src/, so the demo and the docs import relex as a user does. */
export const sourceAliases = [
  { find: /^relex$/, replacement: `${src}/index.ts` },
  { find: /^relex\/languages\/([\w-]+)$/, replacement: `${src}/languages/generated/$1.ts` },
  { find: /^relex\/codemirror\/(\w+)$/, replacement: `${src}/codemirror/$1.ts` },
  { find: /^relex\/([\w-]+)$/, replacement: `${src}/$1/index.ts` },
];
