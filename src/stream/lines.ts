import { lineStarts } from "../retokenize/lines.js";
import { type Text, Window } from "../retokenize/window.js";
import { lastAtMost } from "../tree/sorted.js";

/** Lines and columns count from 1, columns in UTF-16 units. A line ends with LF, CRLF or CR. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Gives the line and column of positions in one text, such as those of a tree's tokens, in O(log n) each. */
export class LineIndex {
  private readonly starts = [0];
  private readonly length: number;

  constructor(text: Text) {
    const window = new Window(text);
    this.length = text.length;
    for (let pos = 0; pos < text.length;) {
      window.cover(pos);
      const { text: chunk, offset } = window;
      // A CRLF may be cut in two by the end of a chunk.
      if (chunk[pos - offset] === "\n" && pos > 0 && window.unitAt(pos - 1) === 0x0d) this.starts.pop();
      for (const start of lineStarts(chunk, pos - offset))
        if (offset + start <= text.length) this.starts.push(offset + start);
      pos = offset + chunk.length;
    }
  }

  positionAt(pos: number): Position {
    if (!(pos >= 0 && pos <= this.length))
      throw new RangeError(`Position ${pos} is outside the text, whose length is ${this.length}`);
    const index = lastAtMost(this.starts, pos);
    return { line: index + 1, column: pos - this.starts[index] + 1 };
  }
}
