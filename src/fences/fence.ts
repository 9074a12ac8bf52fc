import { type HtmlOptions, htmlOpener } from "../render/html.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { forSnippets } from "../scan/snippet.js";
import type { TokenTree } from "../tree/tree.js";
import type { GivenLanguages } from "./languages.js";

export interface FenceOptions extends Pick<HtmlOptions, "classes" | "theme" | "lines" | "lineNumbers"> {
  /** Tokenizers of either engine, which go before the shipped ones: a list, or an object whose keys are fences' names. */
  languages?: GivenLanguages;
}

export interface Fence {
  readonly language: string;
  /** What follows the language. */
  readonly meta: string;
  readonly code: string;
}

/** The language ends at a space or a brace, and before a file's name, as in `js:main.js` or `rust,ignore`. */
export function readFence(info: string, code: string): Fence {
  const text = info.trim();
  const end = text.search(/[\s{:,]|$/);
  return { language: text.slice(0, end), meta: text.slice(end), code };
}

/** Throws for bad options when the plugin is set up, and not at the first fence. */
export function checkOptions(options: FenceOptions): void {
  htmlOpener(options);
}

export interface Scanned {
  readonly tree: TokenTree;
  readonly options: HtmlOptions;
  /** The code's last line end. It stands after `options.to`, so that it starts no line. */
  readonly ending: string;
}

export function scanFence({ code, meta }: Fence, tokenizer: Tokenizer, options: FenceOptions): Scanned {
  const { classes, theme, lines, lineNumbers } = options;
  const ending = /\r?\n$|\r$/.exec(code.slice(-2))?.[0] ?? "";
  const markedLines = marksOf(meta, code);
  return {
    tree: forSnippets(tokenizer).tokenize(code),
    options: { classes, theme, lines, lineNumbers, markedLines, to: code.length - ending.length },
    ending,
  };
}

/** Reads `{1,3-5}`, outside quotes. A range may be far longer than the code. */
function marksOf(meta: string, code: string): number[] | undefined {
  const list = /\{([\d\s,-]+)\}/.exec(meta.replace(/"[^"]*"|'[^']*'/g, ""))?.[1];
  if (list === undefined) return undefined;
  const marked = new Uint8Array(code.split(/\r\n?|\n/).length + 1);
  for (const [, first, last = first] of list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)) {
    marked.fill(1, Number(first), Number(last) + 1);
  }
  return [...marked.keys()].filter((line) => marked[line]);
}
