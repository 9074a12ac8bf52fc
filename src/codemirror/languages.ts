// An entry of its own: a bundler emits a chunk for every language that the registry can load.
import { LanguageDescription } from "@codemirror/language";
import { type LanguageEntry, registry } from "../languages/registry.js";
import { relex } from "./index.js";

/** Every shipped language, in the form of @codemirror/language-data. Each is loaded when it is first asked for. */
export const languages: LanguageDescription[] = /* @__PURE__ */ registry.map(describe);

function describe({ name, aliases, extensions, fileNames, load }: LanguageEntry): LanguageDescription {
  const names = fileNames
    .map((file) => file.replace(/\W/g, (mark) => (mark === "*" ? "[^/\\\\]*" : `\\${mark}`)))
    .join("|");
  return LanguageDescription.of({
    name,
    alias: aliases,
    extensions,
    filename: names ? new RegExp(`(?:^|[/\\\\])(?:${names})$`, "i") : undefined,
    load: async () => relex(await load()),
  });
}
