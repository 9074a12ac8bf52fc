import { dialectSubject } from "../sql-formatter.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  ...dialectSubject("plsql", {
    dialect: "plsql",
    commands: /^(?:(?:rem|remark|prompt|spool)\b|@).*/gim,
    marks: /\$\$?\w+|&&?\w+/,
  }),
  limits: [
    "Reindenting does not indent the declarations after `IS` or `AS`, nor the body of a package.",
    "A quote cannot be the delimiter of a `q'…'` string.",
    "The commands of SQL*Plus are known only at the very start of a line.",
  ],
  delimiters: [..."'\"%&$.(); \n", "--", "/*", "*/", "q'[", "]'", "q'!", "!'", "<<", ">>", "rem "],
};
