import { dependency, filesUnder, read } from "../files.js";
import { shikiSpans } from "../shiki.js";
import type { Subject } from "../types.js";
import { kindWithKeywords, leaveOpen } from "../words.js";

export const subject: Subject = {
  oracle: "Shiki's TextMate grammar",
  source: "expo-modules-core",
  samples: () => read(filesUnder(dependency("expo-modules-core"), /\.swift$/)),
  spans: async (samples) =>
    leaveOpen(samples, await shikiSpans("swift", samples, kindWithKeywords), "any each get open optional set some"),
  conventions: "Words after a dot and seven contextual keywords may be keywords or not: the oracle guesses at them.",
  limits: [
    "Types are known by their capitals, and the `<` and `>` of type arguments are operators.",
    "A custom operator is read as the standard ones that it is made of.",
  ],
  delimiters: [...'"`\\#/{}(). \n', "//", "/*", "*/", '"""', "\\(", '#"', '"#', "\\#(", "#/", "/#", "func a("],
};
