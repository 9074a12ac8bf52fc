import { dependency, filesUnder, read } from "../files.js";
import { shikiSpans } from "../shiki.js";
import type { Subject } from "../types.js";
import { kindWithKeywords, leaveOpen } from "../words.js";

const UNRESERVED = `actual annotation by companion const constructor data dynamic enum expect external field file final
  get infix init inline inner internal open operator out sealed set suspend tailrec value where`;

export const subject: Subject = {
  oracle: "Shiki's TextMate grammar",
  source: "expo-modules-core",
  samples: () => read(filesUnder(dependency("expo-modules-core"), /\.kts?$/)),
  spans: async (samples) => leaveOpen(samples, await shikiSpans("kotlin", samples, kindWithKeywords), UNRESERVED),
  conventions: "Soft keywords and words after a dot may be keywords or not, since the oracle guesses at them.",
  limits: ["Types and constants are known by their capitals, and the `<` and `>` of type arguments are operators."],
  delimiters: [..."\"'`\\${}()@. \n", "//", "/*", "*/", '"""', "${", '$$"', '$$"""', "fun ", "val "],
};
