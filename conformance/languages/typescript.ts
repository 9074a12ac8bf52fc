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
    "A type is also coloured as an expression in the hole of a template type, and in a field after an initialized one that has no semicolon.",
    "The type of a parameter or variable that follows an untyped one or a value in its list is coloured as an expression.",
    "The `x` of `x is T` is coloured as a type, and a label as a property.",
  ],
  delimiters: [...javascript.delimiters, ..."<>:!?,|=", "=>", " as ", "type T = ", "interface I {", "import "],
};
