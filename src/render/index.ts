export { type AnsiOptions, toAnsi } from "./ansi.js";
export { type HtmlOptions, toHtml } from "./html.js";
export { darkCss, lightCss } from "./themes.js";
