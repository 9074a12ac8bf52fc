import type { Text } from "../scan/window.js";
import type { TokenTree } from "../tree/tree.js";
import { byRole, classOf } from "./classes.js";
import { render, type RenderRange, RUN_SHIFT, STYLE_MASK, PLAIN, type Writer } from "./runs.js";

export interface HtmlOptions extends RenderRange {
  /** More CSS classes, by role or by the part of a role before its first dot. */
  classes?: Readonly<Record<string, string>>;
}

/** The text as HTML, with a `<span>` around each stretch that has a class. It belongs inside `<pre><code>`. */
export function toHtml(tree: TokenTree, text: Text, options: HtmlOptions = {}): string {
  const more = byRole("classes", options.classes ?? {}, /^/, "a string of CSS classes");
  return render(tree, text, options, new HtmlWriter(more));
}

// A parser reads a raw CR as LF and drops NUL, which no reference can name either. The other C0 controls are
// references so that printing the HTML sends no escape sequence. C1 controls stay: their references mean Windows-1252.
function escapeOf(code: number): string {
  if (code === 0x26) return "&amp;";
  if (code === 0x3c) return "&lt;";
  if (code === 0x3e) return "&gt;";
  return code === 0 ? "&#xfffd;" : `&#${code};`;
}

class HtmlWriter implements Writer {
  private style = PLAIN;

  constructor(private readonly more: (role: string) => string | undefined) {}

  opener(role: string): string {
    const more = (this.more(role) ?? "").replace(/[\0-\x1f"&<>]/g, (c) => escapeOf(c.charCodeAt(0)));
    const classes = `${classOf(role)} ${more}`.trim();
    return classes && `<span class="${classes}">`;
  }

  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string {
    let output = "";
    let { style } = this;
    for (let index = 0, pos = 0; index < count; index++) {
      const next = runs[index] & STYLE_MASK;
      if (next !== style) output += style === PLAIN ? openers[next] : "</span>" + openers[next];
      style = next;
      let start = pos;
      for (const end = runs[index] >>> RUN_SHIFT; pos < end; pos++) {
        const code = block.charCodeAt(pos);
        if (code < 0x20 ? code !== 9 && code !== 10 : code === 0x26 || code === 0x3c || code === 0x3e) {
          output += block.slice(start, pos) + escapeOf(code);
          start = pos + 1;
        }
      }
      output += block.slice(start, pos);
    }
    this.style = style;
    return output;
  }

  end(): string {
    return this.style === PLAIN ? "" : "</span>";
  }
}
