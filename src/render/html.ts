import type { Text } from "../retokenize/window.js";
import type { TokenTree } from "../tree/tree.js";
import { byRole, classOf } from "./classes.js";
import { HtmlWriter, startTag } from "./html-writer.js";
import { render, type RenderRange } from "./runs.js";

export interface HtmlOptions extends RenderRange {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  if (options.classes == null) return render(tree, text, options, stockTag, new HtmlWriter());
  const more = byRole("classes", options.classes, /^/, "a string of CSS classes");
  return render(tree, text, options, (role) => startTag(`${classOf(role)} ${more(role) ?? ""}`), new HtmlWriter());
}

function stockTag(role: string): string {
  return startTag(classOf(role));
}
