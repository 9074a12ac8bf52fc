// HTML in two themes has the light one's styles, and the dark one's in custom properties, which a stylesheet switches to.

import type { Opener } from "../tree/opener.js";
import { declarations } from "./style.js";
import { openerOf, spanWith, Theme } from "./theme.js";

const PREFIX = "--relex-dark-";

/** A light and a dark theme, for the option `theme` of `toHtml`. */
export interface ThemePair {
  readonly light: Theme;
  readonly dark: Theme;
  /** The `style` of the `<pre>`. */
  readonly css: string;
  /** @internal */
  readonly html: Opener;
}

export function pairThemes(light: Theme, dark: Theme): ThemePair {
  if (!(light instanceof Theme && dark instanceof Theme)) {
    throw new TypeError("pairThemes takes a light and a dark theme, as readTheme gives them");
  }
  const html = openerOf((scope) => {
    const style = dark.styleOf(scope);
    const css = declarations(light.styleOf(scope), light.foreground);
    // The stylesheet finds a span by its dark properties, so one with any style has a dark colour.
    return spanWith([...css, ...declarations(style, css.length > 0 ? "" : dark.foreground, PREFIX)]);
  });
  const css = `${light.css};${PREFIX}color:${dark.foreground};${PREFIX}background-color:${dark.background}`;
  return { light, dark, css, html };
}

/** The stylesheet that shows the dark theme of a pair: within `selector`, or without one, where the reader prefers it. */
export function darkThemeCss(selector?: string): string {
  const switched = ["color", "background-color", "font-style", "font-weight", "text-decoration"].map(
    (property) => `${property}: var(${PREFIX}${property}) !important;`,
  );
  // A span must not inherit the background of the <pre>, which has its own inline.
  const rule = `[style*="${PREFIX}"] { ${PREFIX}background-color: initial; ${switched.join(" ")} }`;
  return selector ? `:is(${selector}) ${rule}\n` : `@media (prefers-color-scheme: dark) { ${rule} }\n`;
}
