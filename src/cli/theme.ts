import { readFileSync } from "node:fs";
import path from "node:path";
import { readTheme, type Theme, ThemeError } from "../themes/index.js";
import { explain, Failure } from "./failure.js";
import { decoderFor, nameOf, STANDARD } from "./input.js";
import { report } from "./terminal.js";
import { parseData } from "./textmate.js";

function dataOf(file: string): object {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw explain(error, `cannot read the theme ${nameOf(file)}`);
  }
  const decoder = decoderFor(file, {});
  return parseData(decoder.push(bytes) + decoder.end(), nameOf(file)) as object;
}

/** A VS Code theme or a .tmTheme, with the files that it includes. Its warnings are reported. */
export function loadTheme(file: string): Theme {
  if (file === STANDARD) throw new Failure("a theme cannot come from standard input");
  try {
    const theme = readTheme(dataOf(file), { load: (other) => dataOf(path.resolve(path.dirname(file), other)) });
    for (const warning of theme.warnings) report(`relex: ${nameOf(file)}: warning: ${warning}`);
    return theme;
  } catch (error) {
    throw error instanceof ThemeError ? new Failure(`${nameOf(file)}: ${error.message}`) : error;
  }
}
