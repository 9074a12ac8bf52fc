import { debianFiles, read } from "../files.js";
import { oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "go/scanner",
  source: "Go's standard library",
  debian: { files: ["golang-1.19-src"], oracle: ["golang-go"] },
  samples: () =>
    read(debianFiles("golang-1.19-src", /\/src\/(?:encoding\/json|fmt|go\/scanner|regexp|strconv|text)\/.*\.go$/)),
  spans: (samples) =>
    spansFrom(samples, (folder) => {
      run(folder, "go", "build", "-o", "spans", oracleFile("spans.go"));
      return ["./spans"];
    }),
  limits: [
    "A type is known by its place in gofmt's layout, so `a *b` colours `b` as one and `f(T)` does not colour `T`.",
    "A carriage return ends a line comment even with no line feed after it.",
  ],
  delimiters: [..."\"'`\\{}()[]. \n", "//", "/*", "*/", "func ", "[]*"],
};
