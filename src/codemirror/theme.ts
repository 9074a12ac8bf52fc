// A theme selects by scopes, which the syntax tree does not have, so its styles are drawn from the tokens.
import { syntaxHighlighting } from "@codemirror/language";
import { type Extension, Prec, type Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Theme } from "../themes/index.js";
import { marksPlugin, visibleRegions } from "./marks.js";
import { withText } from "./services/code.js";

/** One extension a theme, so that nested languages with the same theme draw it once. */
const extensions = /* @__PURE__ */ new WeakMap<Theme, Extension>();

export function themed(theme: Theme): Extension {
  if (typeof theme.editorRules !== "function") {
    throw new TypeError("relex: the option theme must be one theme, as readTheme of relex/themes gives it");
  }
  const marks = new Map<string, Decoration>();
  const extension = extensions.get(theme) ?? [
    EditorView.theme(theme.editorRules(), { dark: theme.dark }),
    // Any highlighter switches off the default style of `basicSetup`.
    syntaxHighlighting({ style: () => null }),
    Prec.high(marksPlugin((view) => decorate(view, theme, marks))),
  ];
  extensions.set(theme, extension);
  return extension;
}

/** `marks` keeps a decoration for each style. */
function decorate(view: EditorView, theme: Theme, marks: Map<string, Decoration>): DecorationSet {
  const runs: { css: string; from: number; to: number }[] = [];
  for (const [region, start, stop] of visibleRegions(view)) {
    const { doc } = withText(view.state, region);
    const text = { length: doc.length, chunk: (at: number) => doc.sliceString(at, doc.lineAt(at).to + 1) };
    theme.eachStyle(region.tokens, text, start, stop, (style, first, end) => {
      const css = theme.cssOf(style);
      const from = region.toDocument(Math.max(first, start), false);
      const to = region.toDocument(Math.min(end, stop), true);
      const last = runs.at(-1);
      if (last?.css === css && last.to === from) last.to = to;
      else if (css && from < to) runs.push({ css, from, to });
    });
  }
  const ranges = runs.map(({ css, from, to }): Range<Decoration> => {
    const mark = marks.get(css) ?? Decoration.mark({ attributes: { style: css } });
    marks.set(css, mark);
    return mark.range(from, to);
  });
  return Decoration.set(ranges, true);
}
