import type { Text } from "../retokenize/window.js";
import type { Theme, ThemePair } from "../themes/index.js";
import { classesByRole } from "../tree/role-options.js";
import type { TokenTree } from "../tree/tree.js";
import { classOf } from "./classes.js";
import { startTag } from "./escape.js";
import { HtmlWriter } from "./html-writer.js";
import { LineWriter } from "./line-writer.js";
import { hasLines, htmlLines, type LineOptions } from "./lines.js";
import { render, type RenderRange } from "./runs.js";
import { type Opener, themeOpener } from "./styles.js";
import { colorClass } from "./themes.js";

export interface HtmlOptions extends RenderRange, LineOptions {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
  /** From `relex/themes`. Spans then have inline styles, and no classes. */
  theme?: Theme | ThemePair;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  const writer = hasLines(options) ? new LineWriter(htmlLines(options)) : new HtmlWriter();
  return render(tree, text, options, htmlOpener(options), writer);
}

/** @internal */
export function htmlOpener({ theme, classes }: HtmlOptions): Opener {
  if (theme != null) {
    if (classes != null) throw new TypeError("Give the option theme or the option classes, not both");
    return themeOpener(theme.html);
  }
  if (classes == null) return tagOf;
  const more = classesByRole(classes);
  return (roles) => tagOf(roles, more);
}

function tagOf(roles: readonly string[], more?: (role: string) => string | undefined): string {
  const classes = [...roles.flatMap((role) => [...classOf(role).split(" "), more?.(role)]), colorClass(roles)];
  return startTag([...new Set(classes)].filter(Boolean).join(" "));
}
