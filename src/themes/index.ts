export { ThemeError } from "./error.js";
export { darkThemeCss, pairThemes, type ThemePair } from "./pair.js";
export type { ThemeOptions } from "./read.js";
export { readTheme, type Theme } from "./theme.js";
