// Classes are drawn by a plugin of their own. Passing them to `syntaxHighlighting` would switch off the default style
// of `basicSetup`, which applies only while there is no other highlighter.
import { syntaxTree } from "@codemirror/language";
import { Prec, RangeSetBuilder, type Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView } from "@codemirror/view";
import { highlightTree, Tag, type Highlighter } from "@lezer/highlight";
import { marksPlugin } from "./marks.js";

const classOfTag = /* @__PURE__ */ new WeakMap<Tag, string>();

const highlighter: Highlighter = {
  style(tags) {
    return (tags.length > 0 && classOfTag.get(tags[tags.length - 1])) || null;
  },
};

/** A tag that no theme knows. As the last of a node's tags, it gives the node this class. */
export function classTag(name: string): Tag {
  const tag = Tag.define();
  classOfTag.set(tag, name);
  return tag;
}

function decorate(view: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  const add = (from: number, to: number, name: string): void => builder.add(from, to, Decoration.mark({ class: name }));
  for (const { from, to } of view.visibleRanges) highlightTree(syntaxTree(view.state), highlighter, add, from, to);
  return builder.finish();
}

/** Of the highest precedence, so that its spans lie inside the theme's and their colour wins. */
export const roleClasses: Extension = /* @__PURE__ */ Prec.highest(/* @__PURE__ */ marksPlugin(decorate));
