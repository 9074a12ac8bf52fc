import { dialectSubject } from "../sql-formatter.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  ...dialectSubject("tsql", { dialect: "transactsql", commands: /^:[a-z]+ .*/gim, marks: /\$\(\w+\)|\$/ }),
  limits: ["Double quotes hold a name even after `SET QUOTED_IDENTIFIER OFF`.", "A quoted name ends with its line."],
  delimiters: [..."'\"[]#@$.(); \n1", "--", "/*", "*/", "N'", "]]", ":r "],
};
