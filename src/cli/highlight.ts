import path from "node:path";
import type { TokenTree } from "../index.js";
import { darkCss, lightCss, toAnsi, toHtml } from "../render/index.js";
import type { Theme } from "../themes/index.js";
import type { Options } from "./arguments.js";
import { UsageError } from "./failure.js";
import { nameOf, wholeText } from "./input.js";
import { write } from "./output.js";
import { openSource } from "./source.js";
import { progress } from "./terminal.js";
import { loadTheme } from "./theme.js";

/** Characters that are tokenized and written at a time. */
const STEP = 1 << 18;

interface Format {
  readonly before: string;
  readonly render: (tree: TokenTree, text: string, range: { from: number; to: number }) => string;
  readonly after: string;
}

const toTerminal = ({ output }: Options): boolean => output === undefined && !!process.stdout.isTTY;

export const themeFile = ({ theme }: Options): string | undefined =>
  theme === "light" || theme === "dark" ? undefined : theme;

function wantsColor(options: Options): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (options.color && options.color !== "auto") return options.color === "always";
  if (NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return options.format === "ansi" || (toTerminal(options) && TERM !== "dumb");
}

function ansi(options: Options, theme: Theme | undefined): Format {
  if ((options.theme && !theme) || options.fragment)
    throw new UsageError("--theme light, --theme dark and --fragment go with --format html");
  const color = wantsColor(options);
  return { before: "", render: (tree, text, range) => toAnsi(tree, text, { ...range, color, theme }), after: "" };
}

const reference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** HTML fit for a terminal. A reference to a C1 control means another character, so those have to go. */
function disarm(markup: string): string {
  return markup.replace(/[\x80-\x9f]/g, "\ufffd").replace(/[\x7f\u202a-\u202e\u2066-\u2069]/g, reference);
}

function html(file: string, options: Options, theme: Theme | undefined): Format {
  const render: Format["render"] = (tree, text, range) => {
    const markup = toHtml(tree, text, { ...range, theme });
    return toTerminal(options) ? disarm(markup) : markup;
  };
  const [open, close] = [`<pre class="relex"${theme ? ` style="${theme.css}"` : ""}><code>`, "</code></pre>\n"];
  if (options.fragment) return { before: open, render, after: close };
  const title = nameOf(path.basename(file)).replace(/[&<>]/g, reference);
  const css = theme ? `body{${theme.css}}\n` : options.theme === "dark" ? darkCss : lightCss;
  const head = `<meta charset="utf-8">\n<title>${title}</title>\n<style>\n${css}</style>`;
  const before = `<!doctype html>\n<html>\n<head>\n${head}\n</head>\n<body class="relex">\n${open}`;
  return { before, render, after: `${close}</body>\n</html>\n` };
}

export async function highlight(file: string, options: Options): Promise<void> {
  const isHtml = options.format ? options.format === "html" : /\.html?$/i.test(options.output ?? "");
  const source = themeFile(options);
  const theme = source === undefined ? undefined : loadTheme(source);
  const { before, render, after } = isHtml ? html(file, options, theme) : ansi(options, theme);
  const { tokenizer, chunks } = await openSource(file, options, () => {});
  const [reading, rendering] = ["reading", "highlighting"].map((activity) => progress(activity, options.output));

  async function* pieces(): AsyncGenerator<string> {
    const text = await wholeText(chunks, file, "to highlight", reading);
    yield before;
    let tree = tokenizer.tokenize(text, { upTo: STEP });
    for (let from = 0; from < text.length; from += STEP) {
      // The renderer moves a bound on by one, rather than split a pair.
      tree = tokenizer.resume(tree, text, { upTo: from + STEP + 1 });
      yield render(tree, text, { from, to: from + STEP });
      rendering(from + STEP, text.length);
    }
    yield after;
  }
  await write(options.output, pieces());
}
