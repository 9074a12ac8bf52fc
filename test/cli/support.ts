import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { afterAll } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));

/** A scratch folder in which a bundle of the source is installed as the package. */
export const folder = mkdtempSync(path.join(tmpdir(), "relex-cli-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const installed = path.join(folder, "node_modules/relex");
// The library's entries share their classes, and the command has copies of its own.
for (const entries of [["cli/main"], ["index", "languages/generated/json", "languages/generated/jinja"]]) {
  buildSync({
    entryPoints: entries.map((entry) => path.join(root, `src/${entry}.ts`)),
    outbase: path.join(root, "src"),
    outdir: path.join(installed, "dist"),
    splitting: true,
    chunkNames: `${path.basename(entries[0])}-[hash]`,
    bundle: true,
    platform: "node",
    format: "esm",
    mainFields: ["module", "main"],
  });
}
cpSync(path.join(root, "package.json"), path.join(installed, "package.json"));
const main = path.join(installed, "dist/cli/main.js");

export function file(name: string, content: string | Uint8Array) {
  mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  writeFileSync(path.join(folder, name), content);
  return name;
}

interface Setting {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** The standard streams that claim to be a terminal. */
  terminal?: string[];
  node?: string[];
}

function launch(args: string[], { env, terminal = [], node = [] }: Setting) {
  const pretence = terminal.map((stream) => `--import=data:text/javascript,process.${stream}.isTTY=true`);
  // The caller's variables could change colours, or make each start of Node slow.
  const options = { cwd: folder, env: { TERM: "xterm", ...env } };
  return [process.execPath, [...node, ...pretence, main, ...args], options] as const;
}

export function relex(line: string | string[], setting: Setting = {}) {
  const [program, args, options] = launch(typeof line === "string" ? line.split(" ") : line, setting);
  const { status, stdout, stderr } = spawnSync(program, args, { ...options, input: setting.input, maxBuffer: 2 ** 28 });
  return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
}

export function start(line: string, setting: Setting = {}) {
  const child = spawn(...launch(line.split(" "), setting));
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  child.stdin.on("error", () => {});
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, stderr })));
  return { child, ended, stderr: () => stderr };
}

export const parseLines = (output: string) =>
  output
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
