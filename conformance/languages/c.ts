import { clangSpans, conventions } from "../clang.js";
import { debianFiles, read } from "../files.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "clang's raw lexer",
  source: "zlib's examples, glibc's headers",
  debian: { files: ["zlib1g-dev", "libc6-dev"], oracle: ["clang"] },
  samples: () =>
    read([...debianFiles("zlib1g-dev", /\.[ch](?:\.gz)?$/), ...debianFiles("libc6-dev", /\.h$/)], 1_500_000),
  spans: (samples) => samples.map(({ text }) => clangSpans(text, "c")),
  conventions,
  limits: [
    "A name before a declarator is a type, so `a *b` declares `b`. Elsewhere spelling decides: `Name` and `name_t` are types, `NAME` a constant.",
    "Code under `#if 0` is coloured as code.",
    "Trigraphs are not read, and a line splice divides a word, a number or an operator.",
  ],
  delimiters: [
    ..."\"'\\#<>(){}.* \n",
    "//",
    "/*",
    "*/",
    "/**",
    "\\\n",
    "#include ",
    "#error ",
    "struct ",
    "struct a {",
    "int a = ",
    ";",
    ",",
  ],
};
