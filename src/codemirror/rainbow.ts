import { type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { bracketDepths } from "../structure/pairs.js";
import { marksPlugin, visibleRegions } from "./marks.js";
import { withText } from "./services/code.js";

const LIGHT = ["#0431fa", "#1a7f37", "#a4490f", "#8250df", "#bf3989", "#0b7285"];
const DARK = ["#ffd700", "#da70d6", "#4db8ff", "#7ee787", "#ffa657", "#66d9e8"];

function decorate(view: EditorView): DecorationSet {
  const marks = LIGHT.map((_, depth) => Decoration.mark({ class: `cm-rainbow-${depth}` }));
  const found: Range<Decoration>[] = [];
  for (const [region, start, stop] of visibleRegions(view)) {
    for (const [at, depth] of bracketDepths(withText(view.state, region), start, stop)) {
      const from = region.toDocument(at, false);
      found.push(marks[depth % marks.length].range(from, from + 1));
    }
  }
  return Decoration.set(found, true);
}

const rainbow = /* @__PURE__ */ (() => [
  // Of the highest precedence, so that its spans lie inside the theme's and their colour wins.
  Prec.highest(marksPlugin(decorate)),
  EditorView.baseTheme(
    Object.fromEntries(
      LIGHT.flatMap((color, depth) => [
        [`&light .cm-rainbow-${depth}`, { color }],
        [`&dark .cm-rainbow-${depth}`, { color: DARK[depth] }],
      ]),
    ),
  ),
])();

/** Colours brackets by their depth, with the classes `cm-rainbow-0` to `cm-rainbow-5`. */
export function rainbowBrackets(): Extension {
  return rainbow;
}
