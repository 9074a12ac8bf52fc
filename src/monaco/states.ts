// What Monaco hands to a tokens provider with each line.

import type { languages } from "monaco-editor";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Text } from "../retokenize/window.js";
import type { TokenTree } from "../tree/tree.js";
import type { Document } from "./document.js";
import type { Painter } from "./paint.js";

export interface State extends languages.IState {
  read(line: string, paint: Painter): languages.ILineTokens;
}

/** The start of a line of a model. All are equal, since the tree tells which lines changed, and Monaco need not look. */
export class Place implements State {
  constructor(
    private readonly document: Document,
    private lineNumber: number,
  ) {}

  clone(): Place {
    return new Place(this.document, this.lineNumber);
  }

  equals(other: languages.IState): boolean {
    return other instanceof Place;
  }

  read(line: string, paint: Painter): languages.ILineTokens {
    const { document, lineNumber } = this;
    const { model, tokenizer, text } = document;
    const exists = lineNumber <= model.getLineCount();
    const from = exists ? document.lineStart(lineNumber) : text.length;
    // Before it closes a quote, Monaco tries the line with a character put in.
    if (!exists || line !== model.getLineContent(lineNumber)) {
      return new Draft(tokenizer, document.reach(from), [{ from: 0, text }], 1, from).read(line, paint);
    }
    const to = from + line.length;
    // Monaco keeps the old state in place of an equal one, so this one has to move. It is Monaco's clone.
    this.lineNumber++;
    return { tokens: paint(document.reach(to + 1), text, from, to), endState: this };
  }
}

interface Piece {
  readonly from: number;
  readonly text: Text;
}

/** The end of a text that is in no model, as in `colorize`. Each line is decided without those after it. */
export class Draft implements State {
  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly tree: TokenTree = tokenizer.tokenize(""),
    /** Shared with the drafts that follow. The first `count` are this one's. */
    private readonly pieces: Piece[] = [],
    private readonly count = 0,
    private readonly end = 0,
  ) {}

  clone(): Draft {
    return this;
  }

  equals(other: languages.IState): boolean {
    return other === this;
  }

  read(line: string, paint: Painter): languages.ILineTokens {
    const { tokenizer, count, end: from } = this;
    const pieces = count > 0 && count === this.pieces.length ? this.pieces : this.pieces.slice(0, count);
    pieces.push({ from, text: `${line}\n` });
    const text = { length: from + line.length + 1, chunk: (pos: number) => chunkOf(pieces, pos) };
    const tree = tokenizer.retokenize(this.tree, [{ from, to: this.tree.length, insertLength: line.length + 1 }], text);
    return {
      tokens: paint(tree, text, from, from + line.length),
      endState: new Draft(tokenizer, tree, pieces, count + 1, text.length),
    };
  }
}

function chunkOf(pieces: readonly Piece[], pos: number): string {
  let low = 0;
  for (let high = pieces.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (pieces[middle].from <= pos) low = middle;
    else high = middle - 1;
  }
  const { from, text } = pieces[low];
  const rest = typeof text === "string" ? text.slice(pos - from) : text.chunk(pos - from);
  return rest.slice(0, (pieces[low + 1]?.from ?? Infinity) - pos);
}
