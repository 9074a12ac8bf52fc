import { unitIn } from "../bytes/units.js";
import type { Text } from "../retokenize/window.js";
import type { Theme } from "../themes/index.js";
import { byRole } from "../tree/role-options.js";
import type { TokenTree } from "../tree/tree.js";
import { stockClasses } from "./classes.js";
import { render, type RenderRange, RUN_SHIFT, STYLE_MASK, type Writer } from "./runs.js";
import { type Opener, PLAIN, themeOpener } from "./styles.js";
import { ansiStyle } from "./themes.js";

export interface AnsiOptions extends RenderRange {
  /** With false, the output has no escape sequence. Control characters are made visible either way. */
  color?: boolean;
  /**
   * SGR parameters such as `"1;31"`, or `""` for plain. A key is a role, the part of one before its first dot, or its
   * class less `tok-`: `keyword` covers `controlKeyword` too.
   */
  styles?: Readonly<Record<string, string>>;
  /** From `relex/themes`. Its colours are written in 24 bits. */
  theme?: Theme;
}

/** The text for a terminal. Its control characters are made visible, and no colour stays on past a line's end. */
export function toAnsi(tree: TokenTree, text: Text, options: AnsiOptions = {}): string {
  const { theme, styles } = options;
  if (theme != null && styles != null) throw new TypeError("Give the option theme or the option styles, not both");
  const colored = theme != null ? themeOpener(theme.ansi) : styles == null ? stockSequence : withStyles(styles);
  return render(tree, text, options, (options.color ?? true) ? colored : noSequence, new AnsiWriter());
}

/** A terminal adds up attributes and keeps the last colour, which is the innermost role's. */
function sequence(styles: readonly string[]): string {
  const parameters = styles.filter(Boolean).join(";");
  return parameters && `\x1b[${parameters}m`;
}

const stockSequence: Opener = (roles) => sequence(roles.map(ansiStyle));
const noSequence: Opener = () => "";

function withStyles(styles: Readonly<Record<string, string>>): Opener {
  const fits = (value: unknown): boolean => typeof value === "string" && /^[\d;:]*$/.test(value);
  const own = byRole("styles", styles, 'a string of SGR parameters, such as "1;31"', fits);
  return (roles) => sequence(roles.map((role) => own(role) ?? own(stockClasses(role)?.[0] ?? role) ?? ansiStyle(role)));
}

const RESET = "\x1b[0m";
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const DEL = 0x7f;

/** C0 and C1 controls, DEL, and the bidirectional embeddings, overrides and isolates, which reorder what is shown. */
function isControl(code: number): boolean {
  if (code < 0xa0) return code < 0x20 ? code !== TAB : code >= DEL;
  return (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

/** Unicode has pictures for C0 and DEL only. */
function visible(code: number): string {
  if (code <= DEL) return String.fromCharCode(code === DEL ? 0x2421 : 0x2400 + code);
  return `<U+${code.toString(16).toUpperCase().padStart(4, "0")}>`;
}

class AnsiWriter implements Writer {
  /** The style that the terminal is in. */
  private style = PLAIN;

  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string {
    const pieces: string[] = [];
    let { style } = this;
    let written = 0;
    for (let index = 0, pos = 0; index < count; index++) {
      const runStyle = runs[index] & STYLE_MASK;
      for (const end = runs[index] >>> RUN_SHIFT; pos < end; pos++) {
        const code = unitIn(block, pos);
        const endsLine = code === LF || (code === CR && block.charCodeAt(pos + 1) === LF);
        const wanted = endsLine ? PLAIN : runStyle;
        if (wanted !== style) {
          pieces.push(block.slice(written, pos), style === PLAIN ? "" : RESET, openers[wanted]);
          written = pos;
          style = wanted;
        }
        if (!endsLine && isControl(code)) {
          pieces.push(block.slice(written, pos), visible(code));
          written = pos + 1;
        }
      }
    }
    this.style = style;
    pieces.push(block.slice(written));
    return pieces.join("");
  }

  end(): string {
    return this.style === PLAIN ? "" : RESET;
  }
}
