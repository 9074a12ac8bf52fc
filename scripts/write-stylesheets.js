// The published .css files are made from the built module, so that each colour is written down once.

import { writeFileSync } from "node:fs";
import { darkCss, lightCss } from "../dist/render/index.js";

writeFileSync("dist/render/light.css", lightCss);
writeFileSync("dist/render/dark.css", darkCss);
