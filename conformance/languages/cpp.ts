import { clangSpans, conventions } from "../clang.js";
import { debianFiles, read } from "../files.js";
import type { Subject } from "../types.js";
import { subject as c } from "./c.js";

export const subject: Subject = {
  oracle: "clang's raw lexer",
  source: "GoogleTest, libstdc++",
  debian: { files: ["googletest", "libstdc++-12-dev"], oracle: ["clang"] },
  samples: () => [
    ...read(debianFiles("googletest", /\.cc$/), 1_200_000),
    ...read(debianFiles("libstdc++-12-dev", /\/bits\/.*\.(?:h|tcc)$/), 600_000),
  ],
  spans: (samples) => samples.map(({ text }) => clangSpans(text, "c++")),
  conventions,
  limits: [
    "The limits of C apply.",
    'The angle brackets of a template are operators, and the suffix of `"text"sv` is a name.',
  ],
  delimiters: [...c.delimiters, 'R"(', ')"', 'R"x(', ')x"', "::", "1'"],
};
