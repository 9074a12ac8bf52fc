import { dialectSubject } from "../sql-formatter.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  ...dialectSubject("mysql", { dialect: "mysql", commands: /^delimiter .*/gim, marks: /\$\$|:(?!=)|\\[gG]/ }),
  limits: ["The modes `ANSI_QUOTES` and `NO_BACKSLASH_ESCAPES` are not known.", "The code in `/*! … */` is a comment."],
  delimiters: [..."'\"`\\#@.(); \n1", "-- ", "--", "/*", "*/", "$$", "delimiter "],
};
