// tsc never deletes: without this, the output of a renamed or removed source file would be published.

import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";

for (const file of readdirSync("dist", { recursive: true })) {
  const source = file.replace(/\.(js|d\.ts)$/, ".ts");
  if (!existsSync(path.join("src", source))) rmSync(path.join("dist", file), { recursive: true, force: true });
}
