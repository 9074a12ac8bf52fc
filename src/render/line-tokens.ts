import type { Text } from "../retokenize/window.js";
import type { TokenTree } from "../tree/tree.js";
import { htmlOpener, type HtmlOptions } from "./html.js";
import { LineWriter } from "./line-writer.js";
import { render } from "./runs.js";

/** What `toHtml` would put in one span, or between two. */
export interface LineToken {
  readonly text: string;
  /** Absent for plain text, and with a theme. */
  readonly className?: string;
  /** With a theme, the CSS as React takes it: `{ color, fontStyle }`. Absent for plain text. */
  readonly style?: Readonly<Record<string, string>>;
}

export interface Line {
  readonly tokens: readonly LineToken[];
  /** LF, CRLF or CR, or "" for the last line. */
  readonly ending: string;
}

type Look = Omit<LineToken, "text">;

/** The lines of `toHtml` as plain data. Nothing in it is escaped. */
export function tokensByLine(
  tree: TokenTree,
  text: Text,
  options: Pick<HtmlOptions, "from" | "to" | "classes" | "theme"> = {},
): Line[] {
  const lines: Line[] = [];
  const looks = new Map<string, Look>();
  const writer = new LineWriter((pieces, ending) => {
    const tokens = pieces.map(({ text, opener }) => {
      if (!looks.has(opener)) looks.set(opener, lookOf(opener));
      return { text, ...looks.get(opener) };
    });
    lines.push({ tokens, ending });
    return "";
  });
  render(tree, text, options, htmlOpener(options), writer);
  return lines;
}

/** Reads back one of our own start tags, which has one attribute and only numeric references. */
function lookOf(tag: string): Look {
  if (tag === "") return {};
  const [start, escaped] = tag.split('"');
  const value = escaped.replace(/&#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)));
  if (start.endsWith("class=")) return { className: value };
  const declarations = value.split(";").map((declaration) => declaration.split(":"));
  return { style: Object.freeze(Object.fromEntries(declarations.map(([name, value]) => [camelCase(name), value]))) };
}

function camelCase(property: string): string {
  return property.startsWith("--") ? property : property.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}
