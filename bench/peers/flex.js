import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkCount, COMMENT, LITERAL } from "../lib/javascript-oracle.js";
import { scratchFolder } from "../lib/scratch.js";
import { Timed } from "../lib/timing.js";

/** By the kinds of javascript.l. */
const classes = [undefined, COMMENT, LITERAL];

/** The UTF-16 offset of each UTF-8 offset. */
function offsetsOf(text) {
  const bytes = Buffer.from(text);
  const offsets = new Uint32Array(bytes.length + 1);
  bytes.forEach((byte, i) => (offsets[i + 1] = offsets[i] + (byte >= 0xf0 ? 2 : byte >> 6 === 2 ? 0 : 1)));
  return offsets;
}

/** Builds the native scanner, which times itself on UTF-8 in memory. Undefined without flex or a C compiler. */
export function buildFlex() {
  const cwd = scratchFolder();
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
  try {
    run("flex", "-Cf", "-o", "scanner.c", fileURLToPath(new URL("javascript.l", import.meta.url)));
    run("cc", "-O2", "-o", "scanner", "scanner.c");
  } catch (error) {
    if (error.code !== "ENOENT") throw error;
    console.error(`flex is not compared: ${error.path} is not installed.`);
    return undefined;
  }

  let written;
  function scan(text, ms) {
    if (written !== text) writeFileSync(join(cwd, "input"), (written = text));
    return run(join(cwd, "scanner"), "input", String(ms))
      .trimEnd()
      .split("\n")
      .map((line) => line.split(" ").map(Number));
  }
  return {
    run(text) {
      const runs = scan(text, 100);
      return new Timed(
        runs.map(([, ms]) => ms),
        runs.at(-1)[0],
      );
    },
    markAll(count, mark, text) {
      const tokens = scan(text, 0);
      const offsets = offsetsOf(text);
      for (const [kind, from, length] of tokens)
        if (classes[kind]) mark(classes[kind], offsets[from], offsets[from + length]);
      checkCount(count, tokens.length);
    },
  };
}
