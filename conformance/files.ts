import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import type { Sample } from "./types.js";

export const dependency = (path: string): string => fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url));

/** The files under a folder whose paths match, sorted. */
export function filesUnder(folder: string, wanted: RegExp): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => join(folder, path));
  return paths.filter((path) => wanted.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile()).sort();
}

/** The files of an installed Debian package whose paths match, sorted. */
export function debianFiles(name: string, wanted: RegExp): string[] {
  const paths = execFileSync("dpkg-query", ["-L", name], { encoding: "utf8", maxBuffer: 1 << 26 }).split("\n");
  return paths.filter((path) => wanted.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile()).sort();
}

export function isInstalled(name: string): boolean {
  try {
    return execFileSync("dpkg-query", ["-W", "-f=${Status}", name], { encoding: "utf8", stdio: "pipe" }).endsWith(
      " installed",
    );
  } catch {
    return false;
  }
}

/** Reads files, gzipped ones too, until they hold `most` characters. Copies and files that are not UTF-8 are passed over. */
export function read(paths: readonly string[], most = 2_000_000): Sample[] {
  const samples = new Map<string, Sample>();
  let total = 0;
  for (const name of paths) {
    if (total >= most) break;
    const text = (name.endsWith(".gz") ? gunzipSync(readFileSync(name)) : readFileSync(name)).toString("utf8");
    if (text === "" || text.includes("\ufffd") || samples.has(text)) continue;
    samples.set(text, { name, text });
    total += text.length;
  }
  return [...samples.values()];
}
