import type { Text } from "../retokenize/window.js";
import { classesByRole } from "../tree/role-options.js";
import type { TokenTree } from "../tree/tree.js";
import { classOf } from "./classes.js";
import { HtmlWriter, startTag } from "./html-writer.js";
import { render, type RenderRange } from "./runs.js";
import { colorClass } from "./themes.js";

export interface HtmlOptions extends RenderRange {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  if (options.classes == null) return render(tree, text, options, tagOf, new HtmlWriter());
  const more = classesByRole(options.classes);
  return render(tree, text, options, (roles) => tagOf(roles, more), new HtmlWriter());
}

function tagOf(roles: readonly string[], more?: (role: string) => string | undefined): string {
  const classes = [...roles.flatMap((role) => [...classOf(role).split(" "), more?.(role)]), colorClass(roles)];
  return startTag([...new Set(classes)].filter(Boolean).join(" "));
}
