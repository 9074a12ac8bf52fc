// A theme selects by scopes, which the syntax tree does not have, so its styles are drawn from the tokens.
import { syntaxHighlighting, syntaxTree } from "@codemirror/language";
import { type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Theme } from "../themes/index.js";
import { withText } from "./services/code.js";
import { regionAt } from "./state.js";

/** One extension a theme, so that nested languages with the same theme draw it once. */
const extensions = /* @__PURE__ */ new WeakMap<Theme, Extension>();

export function themed(theme: Theme): Extension {
  if (typeof theme.editorRules !== "function") {
    throw new TypeError("relex: the option theme must be one theme, as readTheme of relex/themes gives it");
  }
  const extension = extensions.get(theme) ?? [
    EditorView.theme(theme.editorRules(), { dark: theme.dark }),
    // Any highlighter switches off the default style of `basicSetup`.
    syntaxHighlighting({ style: () => null }),
    Prec.high(ViewPlugin.define((view) => new ThemeMarks(view, theme), { decorations: (marks) => marks.decorations })),
  ];
  extensions.set(theme, extension);
  return extension;
}

class ThemeMarks {
  decorations: DecorationSet;
  private readonly marks = new Map<string, Decoration>();

  constructor(
    view: EditorView,
    private readonly theme: Theme,
  ) {
    this.decorations = this.decorate(view);
  }

  update({ view, state, startState, changes, viewportChanged }: ViewUpdate): void {
    const tree = syntaxTree(state);
    const before = syntaxTree(startState);
    // While the scan catches up after an edit, the old colours stay.
    if (tree.length < view.viewport.to && tree.type === before.type) this.decorations = this.decorations.map(changes);
    else if (tree !== before || viewportChanged) this.decorations = this.decorate(view);
  }

  private decorate({ state, visibleRanges }: EditorView): DecorationSet {
    const { theme, marks } = this;
    const runs: { css: string; from: number; to: number }[] = [];
    for (const visible of visibleRanges) {
      // In another parser's text, a region may start on any line.
      for (let pos = visible.from; pos < visible.to;) {
        const region = regionAt(state, pos, 1) ?? regionAt(state, Math.min(state.doc.lineAt(pos).to, visible.to), -1);
        if (region) {
          const { doc } = withText(state, region);
          const text = { length: doc.length, chunk: (at: number) => doc.sliceString(at, doc.lineAt(at).to + 1) };
          const [start, stop] = [region.toText(pos), region.toText(visible.to)];
          theme.eachStyle(region.tokens, text, start, stop, (style, first, end) => {
            const css = theme.cssOf(style);
            const from = region.toDocument(Math.max(first, start), false);
            const to = region.toDocument(Math.min(end, stop), true);
            const last = runs.at(-1);
            if (last?.css === css && last.to === from) last.to = to;
            else if (css && from < to) runs.push({ css, from, to });
          });
        }
        const end = region?.toDocument(region.tokens.length, true) ?? pos;
        pos = end > pos ? end : state.doc.lineAt(pos).to + 1;
      }
    }
    const ranges = runs.map(({ css, from, to }): Range<Decoration> => {
      const mark = marks.get(css) ?? Decoration.mark({ attributes: { style: css } });
      marks.set(css, mark);
      return mark.range(from, to);
    });
    return Decoration.set(ranges, true);
  }
}
