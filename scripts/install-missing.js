// Lets `npm start` and `npm test` work on a fresh clone, or after a pull that changed the lock file.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const readJson = (file) => JSON.parse(readFileSync(new URL(file, root), "utf8"));

function isInstalled([folder, { version, optional }]) {
  // Optional packages include the binaries of other platforms.
  if (folder === "" || optional) return true;
  const manifest = `${folder}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(isInstalled)) {
  console.log("Installing dependencies…");
  // Scripts stay off because `prepare` is a whole build, which the caller runs itself if it needs one.
  const command = "npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund";
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: "inherit" }).status ?? 1;
}
