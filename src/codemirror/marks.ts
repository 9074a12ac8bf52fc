// What the plugins that draw from tokens have in common.
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { type Region, regionAt } from "./state.js";

class Marks {
  decorations: DecorationSet;

  constructor(
    view: EditorView,
    private readonly decorate: (view: EditorView) => DecorationSet,
  ) {
    this.decorations = decorate(view);
  }

  update({ view, state, startState, changes, viewportChanged }: ViewUpdate): void {
    const tree = syntaxTree(state);
    const before = syntaxTree(startState);
    // While the scan catches up after an edit, the old marks stay, as the colours of `syntaxHighlighting` do.
    if (tree.length < view.viewport.to && tree.type === before.type) this.decorations = this.decorations.map(changes);
    else if (tree !== before || viewportChanged) this.decorations = this.decorate(view);
  }
}

/** A plugin that decorates the view again when its syntax tree or its viewport changes. */
export function marksPlugin(decorate: (view: EditorView) => DecorationSet): Extension {
  return ViewPlugin.define((view) => new Marks(view, decorate), { decorations: (marks) => marks.decorations });
}

/** Each region in sight, with the range of its own text that is. */
export function* visibleRegions({ state, visibleRanges }: EditorView): Generator<[Region, number, number]> {
  for (const visible of visibleRanges) {
    // In another parser's text, a region may start on any line.
    for (let pos = visible.from; pos < visible.to;) {
      const region = regionAt(state, pos, 1) ?? regionAt(state, Math.min(state.doc.lineAt(pos).to, visible.to), -1);
      if (region) yield [region, region.toText(pos), region.toText(visible.to)];
      const end = region?.toDocument(region.tokens.length, true) ?? pos;
      pos = end > pos ? end : state.doc.lineAt(pos).to + 1;
    }
  }
}
