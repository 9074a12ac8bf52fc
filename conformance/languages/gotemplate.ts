import { debianFiles, read } from "../files.js";
import { oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "text/template/parse",
  source: "the pages of godoc, present and pprof (a small corpus)",
  debian: { files: ["golang-golang-x-tools-dev", "golang-1.19-src"], oracle: ["golang-go"] },
  samples: () =>
    read([
      ...debianFiles("golang-golang-x-tools-dev", /\/static\/.*\.html$|\.tmpl$/),
      ...debianFiles("golang-1.19-src", /\/pprof\/.*\.html$/),
    ]).filter(({ text }) => text.includes("{{")),
  spans: (samples) =>
    spansFrom(samples, (folder) => {
      run(folder, "go", "build", "-o", "spans", oracleFile("template_spans.go"));
      return ["./spans"];
    }),
  conventions: "The host's text is unchecked. A keyword is a word of an action for which the tree has no other node.",
  limits: ["Other delimiters, which a program can set with `Delims`, are not known."],
  delimiters: [..."\"'`\\{}$.\n", "{{", "}}", " {{- ", " -}}", "{{/*", "*/}}", "{{if ", "else ", "<a ", "<!--"],
};
