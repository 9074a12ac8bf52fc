// Monaco matches one name a token, and VS Code a stack of scopes. So we find the style, and append it to the name. A
// theme that does not know the appendix goes by the name, which lets a page switch to a built-in theme and back.

import type { editor } from "monaco-editor";
import { blend } from "../themes/color.js";
import { scopeOfRoles } from "../themes/roles.js";
import { FONT, type Style } from "../themes/style.js";
import type { Theme } from "../themes/theme.js";
import { NAMES, PLAIN } from "./names.js";

type Look = Pick<Style, "color" | "fontStyle">;

/** Monaco's tokens take six digits only. */
function hexOf(color: string, theme: Theme): string {
  const rgb = blend(color, theme.background) ?? blend(theme.foreground, theme.background) ?? [128, 128, 128];
  return rgb.map((channel) => channel.toString(16).padStart(2, "0")).join("");
}

export function styledName(name: string, { color, fontStyle }: Look, theme: Theme): string {
  return `${Object.hasOwn(NAMES, name) ? name : PLAIN}.x${hexOf(color, theme)}-${fontStyle}`;
}

export function themeData(theme: Theme): editor.IStandaloneThemeData {
  const rule = (token: string, { color, fontStyle }: Look): editor.ITokenThemeRule => ({
    token,
    foreground: hexOf(color, theme),
    fontStyle: Object.entries(FONT)
      .flatMap(([word, bit]) => (fontStyle & bit ? word : []))
      .join(" "),
  });
  const colors = new Set([theme.foreground, ...theme.settings.flatMap(({ color }) => color ?? [])]);
  const fonts = new Set([0, ...theme.settings.flatMap(({ fontStyle }) => fontStyle ?? [])]);
  const looks = [...colors].flatMap((color) => [...fonts].map((fontStyle) => ({ color, fontStyle })));
  return {
    base: theme.dark ? "vs-dark" : "vs",
    inherit: false,
    colors: {
      ...Object.fromEntries(Object.entries(theme.colors).filter(([, color]) => blend(color, theme.background))),
      "editor.foreground": `#${hexOf(theme.foreground, theme)}`,
      "editor.background": `#${hexOf(theme.background, theme)}`,
    },
    rules: [
      // The bare names colour the page's Monarch languages.
      ...Object.entries(NAMES).map(([name, [role]]) => rule(name, theme.styleOf(scopeOfRoles([role])))),
      ...[PLAIN, ...Object.keys(NAMES)].flatMap((name) =>
        looks.map((look) => rule(styledName(name, look, theme), look)),
      ),
    ],
  };
}
