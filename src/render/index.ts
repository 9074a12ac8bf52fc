export { type AnsiOptions, toAnsi } from "./ansi.js";
export { type HtmlOptions, toHtml } from "./html.js";
export { type Line, type LineToken, tokensByLine } from "./line-tokens.js";
export { darkCss, lightCss, linesCss } from "./themes.js";
export { type LinePatch, LiveHtml, type LiveHtmlOptions } from "./live.js";
