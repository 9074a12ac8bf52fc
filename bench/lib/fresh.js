import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs a script of bench/fresh/ in a process of its own, and gives the JSON that it prints. */
export function inFreshProcess(script, args = [], input = "") {
  const path = fileURLToPath(new URL(`../fresh/${script}.js`, import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [path, ...args], { input, encoding: "utf8" }));
}
