import { LiveDocument } from "../retokenize/document.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { TokenTree } from "../tree/tree.js";
import { htmlOpener, type HtmlOptions } from "./html.js";
import { LineWriter } from "./line-writer.js";
import { htmlLines, lineAttributes } from "./lines.js";
import { render } from "./runs.js";
import type { Opener } from "./styles.js";

export type LiveHtmlOptions = Omit<HtmlOptions, "from" | "to" | "lines">;

/** The lines from `from` up to `to`, counted from 0, give way to `lines`. */
export interface LinePatch {
  readonly from: number;
  readonly to: number;
  /** The HTML of each line, with its line break. */
  readonly lines: string[];
}

/** Text that grows or changes. Its patches, applied to an empty list, give the lines of `toHtml` with `lines`. */
export class LiveHtml {
  private readonly document: LiveDocument;
  private readonly opener: Opener;
  private readonly options: LiveHtmlOptions;
  private started = false;

  constructor(tokenizer: Tokenizer, options: LiveHtmlOptions = {}) {
    this.document = new LiveDocument(tokenizer);
    this.opener = htmlOpener(options);
    // Bad options are refused here, before there is a change that could be lost.
    lineAttributes(options);
    this.options = { ...options };
  }

  get tree(): TokenTree {
    return this.document.tree;
  }

  /** The whole text, which is put together on each use. */
  get text(): string {
    return this.document.toString();
  }

  append(text: string): LinePatch {
    return this.replace(this.document.length, this.document.length, text);
  }

  replace(from: number, to: number, text: string): LinePatch {
    const { document, options } = this;
    const splice = document.replace(from, to, text);
    const added = splice.count - (splice.to - splice.from);
    // Numbers and marks are in the HTML, so lines that move must be written again.
    const moved = added !== 0 && (options.lineNumbers || options.markedLines);
    const end = moved ? document.lines : splice.from + splice.count;
    const format = htmlLines({ ...options, firstLine: (options.firstLine ?? 1) + splice.from });
    const lines: string[] = [];
    const writer = new LineWriter((pieces, ending) => {
      if (splice.from + lines.length < end) lines.push(format(pieces, ending));
      return "";
    });
    const range = { from: document.startOf(splice.from), to: document.startOf(end) };
    render(document.tree, document, range, this.opener, writer);
    const patch = { from: splice.from, to: this.started ? end - added : 0, lines };
    this.started = true;
    return patch;
  }
}
