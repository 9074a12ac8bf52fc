import { fileURLToPath } from "node:url";
import { read } from "../files.js";
import { shikiSpans } from "../shiki.js";
import type { Subject } from "../types.js";
import { kindWithKeywords, leaveOpen } from "../words.js";

const UNRESERVED = "base get hide library of on operator part set show sync type when";

export const subject: Subject = {
  oracle: "Shiki's TextMate grammar",
  source: "our own sample only: no package with real files was found",
  samples: () => read([fileURLToPath(new URL("../../demo/samples/dart.txt", import.meta.url))]),
  spans: async (samples) =>
    leaveOpen(samples, await shikiSpans("dart", samples, kindWithKeywords), UNRESERVED, /^[ \t]+(?=\/\/\/)/gm),
  conventions:
    "Contextual keywords and words after a dot may be keywords or not, since the oracle guesses at them. It takes the indentation of `///` for a comment, which is left out.",
  limits: ["Types are known by their capitals. Parameters without a type, and names in patterns, are not declared."],
  delimiters: [..."\"'\\${}()<>. \n", "//", "/*", "*/", "'''", '"""', "${", "r'", "r'''"],
};
