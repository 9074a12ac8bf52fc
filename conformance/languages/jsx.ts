import { dependency, filesUnder, read } from "../files.js";
import type { Subject } from "../types.js";
import { typescriptSpans } from "../typescript-parser.js";
import { subject as javascript } from "./javascript.js";

export const subject: Subject = {
  oracle: "TypeScript's parser",
  source: "reactstrap, Kobalte",
  samples: () =>
    read([
      ...filesUnder(dependency("reactstrap/src"), /\.js$/),
      ...filesUnder(dependency("@kobalte/core/dist"), /\.jsx$/),
    ]),
  spans: (samples) => samples.map(({ text }) => typescriptSpans(text, "jsx")),
  limits: [
    "An unindented line of text that has the shape of a declaration, such as `const a = 1`, ends the elements around it. So does a line that holds only `);`.",
  ],
  delimiters: [...javascript.delimiters, ..."<>=", "<a ", "<a>", "</a>", "<>", "</", "/>", "={", "\nconst a = "],
};
