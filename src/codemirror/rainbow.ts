import { syntaxTree } from "@codemirror/language";
import { type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { bracketDepths } from "../structure/pairs.js";
import { withText } from "./services/code.js";
import { regionAt } from "./state.js";

const LIGHT = ["#0431fa", "#1a7f37", "#a4490f", "#8250df", "#bf3989", "#0b7285"];
const DARK = ["#ffd700", "#da70d6", "#4db8ff", "#7ee787", "#ffa657", "#66d9e8"];

function decorate({ state, visibleRanges }: EditorView): DecorationSet {
  const marks = LIGHT.map((_, depth) => Decoration.mark({ class: `cm-rainbow-${depth}` }));
  const found: Range<Decoration>[] = [];
  for (const visible of visibleRanges) {
    // In another parser's text, a region may start on any line.
    for (let pos = visible.from; pos < visible.to;) {
      const region = regionAt(state, pos, 1) ?? regionAt(state, Math.min(state.doc.lineAt(pos).to, visible.to), -1);
      if (region) {
        const depths = bracketDepths(withText(state, region), region.toText(pos), region.toText(visible.to));
        for (const [at, depth] of depths) {
          const from = region.toDocument(at, false);
          found.push(marks[depth % marks.length].range(from, from + 1));
        }
      }
      const end = region?.toDocument(region.tokens.length, true) ?? pos;
      pos = end > pos ? end : state.doc.lineAt(pos).to + 1;
    }
  }
  return Decoration.set(found, true);
}

class Rainbow {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = decorate(view);
  }

  update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged || syntaxTree(state) !== syntaxTree(startState))
      this.decorations = decorate(view);
  }
}

const rainbow = /* @__PURE__ */ (() => [
  // Of the highest precedence, so that its spans lie inside the theme's and their colour wins.
  Prec.highest(ViewPlugin.fromClass(Rainbow, { decorations: (plugin) => plugin.decorations })),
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
