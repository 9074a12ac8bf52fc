import { dependency, filesUnder, read } from "../files.js";
import { shikiSpans } from "../shiki.js";
import type { Subject } from "../types.js";
import { kindWithKeywords, leaveOpen } from "../words.js";

const UNRESERVED = `actual annotation by companion const constructor data dynamic enum expect external field file final
  get infix init inline inner internal open operator out reified sealed set suspend tailrec value where`;

const MISREAD = /^@file:.*|(?<=::)class\b|\bobject\w+|\bfun interface\b|\b(?:this|super)(?=\()/gm;

export const subject: Subject = {
  oracle: "Shiki's TextMate grammar",
  source: "expo-modules-core",
  samples: () => read(filesUnder(dependency("expo-modules-core"), /\.kts?$/)),
  spans: async (samples) =>
    leaveOpen(samples, await shikiSpans("kotlin", samples, kindWithKeywords), UNRESERVED, MISREAD),
  conventions:
    "Soft keywords and words after a dot may be keywords or not, since the oracle guesses at them. It misreads `@file:` lines, `::class`, `fun interface`, `this(`, `super(` and names that start with `object`, which are left out.",
  limits: [
    "Types are known by their capitals, and constants by an underscore among them. So `RED` is a type, and the `<` and `>` of type arguments are operators.",
  ],
  delimiters: [..."\"'`\\${}()@. \n", "//", "/*", "*/", '"""', "${", '$$"', '$$"""', "fun ", "val "],
};
