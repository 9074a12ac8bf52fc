import path from "node:path";
import type { Tokenizer } from "../index.js";
import { loadLanguage } from "../languages/index.js";

const INTERPRETERS: readonly (readonly [RegExp, string])[] = [
  [/^(node|nodejs|bun|qjs|zx)$/, "javascript"],
  [/^(deno|tsx|ts-node(-\w+)?)$/, "typescript"],
  [/^(python|pypy|uv)$/, "python"],
  [/^(a|ba|da|k|mk|z)?sh$/, "shell"],
  [/^rust-script$/, "rust"],
  [/^(j|m|truffle)?ruby$|^rake$/, "ruby"],
  [/^php(-cli|-cgi)?$/, "php"],
  [/^(lua(jit)?|texlua)$/, "lua"],
  [/^(Rscript|r|littler)$/, "r"],
  [/^(pwsh|powershell)(-preview)?$/, "powershell"],
  [/^(kotlin|kotlinc|kscript)$/, "kotlin"],
  [/^swift$/, "swift"],
  [/^dart$/, "dart"],
  [/^dotnet(-script)?$/, "csharp"],
  [/^g?make$/, "makefile"],
];

/** The folder in front keeps a script called "go" or "css" from passing for a language's name. */
export function languageOfFile(file: string): Promise<Tokenizer | undefined> {
  return loadLanguage(`./${path.basename(file)}`);
}

export async function languageOfShebang(text: string): Promise<Tokenizer | undefined> {
  const [first = "", ...rest] = /^#![ \t]*(\S.*)/.exec(text)?.[1].split(/\s+/) ?? [];
  const isProgram = (word: string, index: number): boolean => !/^-|=/.test(word) && !/^-[uC]$/.test(rest[index - 1]);
  const program = /(^|\/)(env|busybox)$/.test(first) ? (rest.find(isProgram) ?? "") : first;
  const name = path.posix.basename(program).replace(/[\d.]+$/, "");
  const language = INTERPRETERS.find(([names]) => names.test(name))?.[1];
  return language === undefined ? undefined : loadLanguage(language);
}
