import { debianFiles, filesUnder, read } from "../files.js";
import { inScratchFolder, oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

const FOLDERS = [
  "java.base/java/text/",
  "java.base/java/util/regex/",
  "jdk.compiler/com/sun/tools/javac/parser/",
  "jdk.javadoc/jdk/javadoc/internal/doclets/formats/html/markup/",
];
const EXPORTS = ["file", "parser", "util"].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

export const subject: Subject = {
  oracle: "javac's scanner",
  source: "OpenJDK",
  debian: { files: ["openjdk-17-source"], oracle: ["openjdk-17-jdk-headless"] },
  samples: () =>
    inScratchFolder((folder) => {
      run(folder, "jar", "xf", debianFiles("openjdk-17-source", /\/src\.zip$/)[0], ...FOLDERS);
      const samples = read(filesUnder(folder, /\.java$/), 3_000_000);
      return samples.map(({ name, text }) => ({ name: name.slice(folder.length + 1), text }));
    }),
  spans: (samples) => spansFrom(samples, () => ["java", ...EXPORTS, oracleFile("Spans.java")]),
  conventions: "Primitive types and contextual keywords may be keywords or not.",
  limits: [
    "Types and constants are known by their capitals, and the `<` and `>` of generics are operators.",
    "A Unicode escape works in names, comments and single-line strings, but does not spell a keyword, an operator or another quote.",
  ],
  delimiters: [..."\"'\\{}()@. \n", '"""', "//", "/*", "/**", "*/", "\\u000a", "\\u0022", "\\u002a", "record "],
};
