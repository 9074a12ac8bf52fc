import { dependency, filesUnder, read } from "../files.js";
import type { Subject } from "../types.js";
import { typescriptSpans } from "../typescript-parser.js";
import { subject as javascript } from "./javascript.js";

const under = (folder: string): string[] => filesUnder(dependency(folder), /\.ts$/);

export const subject: Subject = {
  oracle: "TypeScript's parser",
  source: "Lezer, Kobalte, happy-dom, Node's declarations",
  samples: () => [
    ...read(["@lezer/markdown/src", "@kobalte/core/src", "happy-dom/src"].flatMap(under), 1_600_000),
    ...read(under("@types/node"), 400_000),
  ],
  spans: (samples) => samples.map(({ text }) => typescriptSpans(text, "ts")),
  limits: [
    "A label is coloured as a property, and a field with neither a modifier nor a type as a variable.",
    "The type of a later declarator is coloured as an expression if a value precedes the declarator and none follows it.",
  ],
  delimiters: [...javascript.delimiters, ..."<>:!?,|=", "=>", " as ", "type T = ", "interface I {", "import "],
};
