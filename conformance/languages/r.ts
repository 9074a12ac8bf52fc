import { debianFiles, read } from "../files.js";
import { oracleFile, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

const packages = ["r-base-core", "r-cran-mass", "r-cran-matrix"];

export const subject: Subject = {
  oracle: "R's getParseData",
  source: "the scripts and demos of R, MASS and Matrix",
  debian: { files: packages, oracle: ["r-base-core"] },
  samples: () => read(packages.flatMap((name) => debianFiles(name, /\.R(?:\.gz)?$/))),
  spans: (samples) => spansFrom(samples, () => ["Rscript", "--vanilla", oracleFile("spans.R")]),
  conventions: "`return` counts as a keyword where it is called.",
  delimiters: [..."\"'`\\#%{}()[], \n", 'r"(', ')"', "r'-[", "]-'", "function(a="],
};
