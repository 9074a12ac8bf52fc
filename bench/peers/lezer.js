import { parser } from "@lezer/javascript";
import { CODE, COMMENT, LITERAL } from "../lib/javascript-oracle.js";

const classOfNode = new Map([
  ["LineComment", COMMENT],
  ["BlockComment", COMMENT],
  ["String", LITERAL],
  ["RegExp", LITERAL],
  ["TemplateString", LITERAL],
  ["Interpolation", CODE],
]);

export const lezer = {
  run: (text) => parser.parse(text),
  markAll(tree, mark) {
    tree.iterate({
      enter({ name, from, to }) {
        if (classOfNode.has(name)) mark(classOfNode.get(name), from, to);
      },
    });
  },
};
