import type { Text } from "../scan/window.js";
import type { TokenTree } from "../tree/tree.js";
import { byRole, classOf } from "./classes.js";
import { HtmlWriter } from "./html-writer.js";
import { render, type RenderRange } from "./runs.js";

export interface HtmlOptions extends RenderRange {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  const more = byRole("classes", options.classes ?? {}, /^/, "a string of CSS classes");
  return render(tree, text, options, new HtmlWriter((role) => `${classOf(role)} ${more(role) ?? ""}`.trim()));
}
