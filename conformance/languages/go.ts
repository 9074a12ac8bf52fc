import { debianFiles, read } from "../files.js";
import { oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "go/scanner, go/parser",
  source: "Go's standard library",
  debian: { files: ["golang-1.19-src"], oracle: ["golang-go"] },
  samples: () =>
    read(debianFiles("golang-1.19-src", /\/src\/(?:encoding\/json|fmt|go\/scanner|regexp|strconv|text)\/.*\.go$/)),
  spans: (samples) =>
    spansFrom(samples, (folder) => {
      run(folder, "go", "build", "-o", "spans", oracleFile("spans.go"));
      return ["./spans"];
    }),
  conventions: "The syntax does not tell the conversion `T(x)` from a call, so its name may be a type or not.",
  limits: [
    "The conversion `T(x)` is coloured as a call, and a name that touches `{` as a type, as in gofmt's layout.",
    "A carriage return ends a line comment even with no line feed after it.",
  ],
  delimiters: [
    ..."\"'`\\{}()[]. \n",
    "//",
    "/*",
    "*/",
    "func ",
    "[]*",
    "struct {",
    "var (",
    ".(type) {",
    "case ",
    ":=",
  ],
};
