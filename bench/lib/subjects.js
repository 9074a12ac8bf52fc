// The conformance suite knows each language's real files and delimiters. It is TypeScript, and the benchmark is not.

import { registry } from "../../dist/languages/registry.js";
import { register } from "tsx/esm/api";

const loader = register({ namespace: "bench" });

export const languages = registry.map(({ name }) => name);

/** Imports a TypeScript file, given its path from the repository's root. */
export function importSource(path) {
  return loader.import(`../../${path}`, import.meta.url);
}

export async function subjectOf(language) {
  return (await importSource(`conformance/languages/${language}.ts`)).subject;
}
