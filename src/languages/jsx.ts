// JavaScript with JSX. Where an operand is due, `<` starts an element; after one, it compares.
import { derive } from "../grammar/derive.js";
import type { Grammar } from "../grammar/types.js";
import { grammar as javascript } from "./javascript.js";
import { methodChanges } from "./parts/ecmascript-bindings.js";
import { jsxChanges, jsxModes } from "./parts/jsx.js";

export const grammar: Grammar = derive(javascript, {
  name: "jsx",
  editor: { elements: { comment: ["{/*", "*/}"] } },
  changes: [...methodChanges, ...jsxChanges],
  modes: jsxModes,
});
