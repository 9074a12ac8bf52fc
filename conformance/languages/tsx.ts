import { dependency, filesUnder, read } from "../files.js";
import type { Subject } from "../types.js";
import { typescriptSpans } from "../typescript-parser.js";
import { subject as jsx } from "./jsx.js";
import { subject as typescript } from "./typescript.js";

export const subject: Subject = {
  oracle: "TypeScript's parser",
  source: "reactstrap, Kobalte",
  samples: () =>
    read(["reactstrap", "@kobalte/core/src"].flatMap((folder) => filesUnder(dependency(folder), /\.tsx$/))),
  spans: (samples) => samples.map(({ text }) => typescriptSpans(text, "tsx")),
  limits: [
    "Those of TypeScript and JSX.",
    "Where a type is not known to be due, `<T>(` starts an element unless the rest of its line is a signature.",
  ],
  delimiters: [...new Set([...typescript.delimiters, ...jsx.delimiters]), "<T,>"],
};
