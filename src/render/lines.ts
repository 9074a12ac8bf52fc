import { escapeHtml } from "./escape.js";
import type { LineFormat } from "./line-writer.js";

export interface LineOptions {
  /** Puts each line in a `<span class="line">`. The line ends stand between those spans. */
  lines?: boolean;
  /** Gives each line its number in `data-line`, which the stylesheets draw. Implies `lines`. */
  lineNumbers?: boolean;
  /** The numbers of the lines that get the class `marked`. Implies `lines`. */
  markedLines?: readonly number[];
  /** The number of the output's first line; by default, 1. */
  firstLine?: number;
}

export function hasLines({ lines, lineNumbers, markedLines }: LineOptions): boolean {
  return Boolean(lines || lineNumbers || markedLines);
}

/** Gives the attributes of one line after another. */
export function lineAttributes(options: LineOptions): (ending: string) => Record<string, string> {
  const marks = options.markedLines ?? [];
  let number = options.firstLine ?? 1;
  if (!Number.isSafeInteger(number)) {
    throw new RangeError(`The option firstLine must be a whole number, but is ${typeof number} ${String(number)}`);
  }
  if (!Array.isArray(marks) || !marks.every(Number.isInteger)) {
    throw new TypeError("The option markedLines must be an array of line numbers, such as [1, 3, 4]");
  }
  const marked = new Set(marks);
  return (ending) => {
    const attributes: Record<string, string> = { class: marked.has(number) ? "line marked" : "line" };
    if (options.lineNumbers) attributes["data-line"] = String(number);
    // A browser breaks no line at a lone CR, so the stylesheet has to.
    if (ending === "\r") attributes["data-cr"] = "";
    number++;
    return attributes;
  };
}

export function htmlLines(options: LineOptions): LineFormat {
  const attributesOf = lineAttributes(options);
  return (pieces, ending) => {
    const attributes = attributesOf(ending);
    const parts = ["<span"];
    for (const name in attributes) parts.push(` ${name}="${attributes[name]}"`);
    parts.push(">");
    for (const { text, opener } of pieces) parts.push(opener, escapeHtml(text), opener && "</span>");
    parts.push("</span>", escapeHtml(ending));
    return parts.join("");
  };
}
