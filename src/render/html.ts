import type { Text } from "../retokenize/window.js";
import type { Theme, ThemePair } from "../themes/index.js";
import { classesByRole } from "../tree/role-options.js";
import type { TokenTree } from "../tree/tree.js";
import { classOf } from "./classes.js";
import { HtmlWriter, startTag } from "./html-writer.js";
import { render, type RenderRange } from "./runs.js";
import { themeOpener } from "./styles.js";
import { colorClass } from "./themes.js";

export interface HtmlOptions extends RenderRange {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
  /** From `relex/themes`. Spans then have inline styles, and no classes. */
  theme?: Theme | ThemePair;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  if (options.theme != null) {
    if (options.classes != null) throw new TypeError("Give the option theme or the option classes, not both");
    return render(tree, text, options, themeOpener(options.theme.html), new HtmlWriter());
  }
  if (options.classes == null) return render(tree, text, options, tagOf, new HtmlWriter());
  const more = classesByRole(options.classes);
  return render(tree, text, options, (roles) => tagOf(roles, more), new HtmlWriter());
}

function tagOf(roles: readonly string[], more?: (role: string) => string | undefined): string {
  const classes = [...roles.flatMap((role) => [...classOf(role).split(" "), more?.(role)]), colorClass(roles)];
  return startTag([...new Set(classes)].filter(Boolean).join(" "));
}
