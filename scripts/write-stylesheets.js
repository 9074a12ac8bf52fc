// The published .css files are made from the built module, so that each colour is written down once.

import { mkdirSync, writeFileSync } from "node:fs";
import { darkCss, lightCss } from "../dist/render/index.js";

mkdirSync("dist/styles", { recursive: true });
writeFileSync("dist/styles/light.css", lightCss);
writeFileSync("dist/styles/dark.css", darkCss);
// The package has no side effects, so without this a bundler could drop the import of a stylesheet.
writeFileSync("dist/styles/package.json", '{ "sideEffects": true }\n');
