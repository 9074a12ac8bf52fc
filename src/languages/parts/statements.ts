// The editor settings for statements that languages in the manner of C share.
import type { EditorSettings } from "../../grammar/editor.js";
import { list } from "./common.js";

export const assignments = list("= += -= *= /= %= &= |= ^= <<= >>=");
export const infixes = list("+ - * / % && || & | ^ << == != <= >= .");

export const cStatements = {
  continueAfter: [...assignments, ...infixes, "?", ":"],
  continueBefore: [...infixes, "=", "?", ":"],
  bodyAfter: list("if else for while do"),
  labels: ["case", "default"],
  align: { else: ["if", "else"] },
} satisfies EditorSettings;
