import { dialectSubject } from "../sql-formatter.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  ...dialectSubject("sqlite", { dialect: "sqlite", commands: /^\.[a-z].*/gm, marks: /\$\w+/ }),
  limits: [
    "A quoted name ends with its line.",
    "A line that starts with a dot and a letter is a command, even within a statement.",
  ],
  delimiters: [..."'\"`[]?:@$.(); \na", "--", "/*", "*/", "x'"],
};
