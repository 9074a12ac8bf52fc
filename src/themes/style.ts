import { blend } from "./color.js";

/** The bits of a font style. They are those of VS Code and Monaco. */
export const FONT = { italic: 1, bold: 2, underline: 4, strikethrough: 8 } as const;

/** How a token looks. */
export interface Style {
  readonly color: string;
  /** Undefined where no rule gives one. VS Code draws no token's background, and neither do we. */
  readonly background: string | undefined;
  readonly fontStyle: number;
}

/** What a rule sets. */
export type Settings = Partial<Style>;

export function over(under: Style, settings: Settings): Style;
export function over(under: Settings, settings: Settings): Settings;
export function over(under: Settings, { color, background, fontStyle }: Settings): Settings {
  return {
    color: color ?? under.color,
    background: background ?? under.background,
    fontStyle: fontStyle ?? under.fontStyle,
  };
}

/** CSS declarations for what differs from plain text in the colour `foreground`. Each property gets the prefix. */
export function declarations({ color, fontStyle }: Style, foreground: string, prefix = ""): string[] {
  const lines = [fontStyle & FONT.underline && "underline", fontStyle & FONT.strikethrough && "line-through"];
  return Object.entries({
    color: color.toLowerCase() !== foreground.toLowerCase() && color,
    "font-style": fontStyle & FONT.italic && "italic",
    "font-weight": fontStyle & FONT.bold && "bold",
    "text-decoration": lines.filter(Boolean).join(" "),
  }).flatMap(([property, value]) => (value ? `${prefix}${property}:${value}` : []));
}

/** The escape sequence. A colour that is not hexadecimal is left to the terminal. */
export function sequence({ color, fontStyle }: Style, background: string): string {
  const rgb = blend(color, background);
  const parameters = [
    fontStyle & FONT.bold && 1,
    fontStyle & FONT.italic && 3,
    fontStyle & FONT.underline && 4,
    fontStyle & FONT.strikethrough && 9,
    rgb && `38;2;${rgb.join(";")}`,
  ].filter(Boolean);
  return parameters.length > 0 ? `\x1b[${parameters.join(";")}m` : "";
}
