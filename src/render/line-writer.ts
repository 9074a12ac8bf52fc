import { unitIn } from "../bytes/units.js";
import { RUN_SHIFT, STYLE_MASK, type Writer } from "./runs.js";

/** A stretch of one line in one style. */
export interface Piece {
  text: string;
  readonly opener: string;
}

/** Gives the output for a line. `ending` is LF, CRLF or CR, or "" for the last line. */
export type LineFormat = (pieces: readonly Piece[], ending: string) => string;

const LF = 0x0a;
const CR = 0x0d;

/** Cuts the runs at line ends. A block never ends inside a CRLF, but a run may. */
export class LineWriter implements Writer {
  private pieces: Piece[] = [];

  constructor(private readonly format: LineFormat) {}

  write(block: string, runs: Int32Array, count: number, openers: readonly string[]): string {
    let output = "";
    for (let index = 0, pos = 0; index < count; index++) {
      const opener = openers[runs[index] & STYLE_MASK];
      let start = pos;
      for (const end = runs[index] >>> RUN_SHIFT; pos < end;) {
        const code = unitIn(block, pos++);
        if (code !== LF && code !== CR) continue;
        const lineEnd = pos - 1;
        if (code === CR && block.charCodeAt(pos) === LF) pos++;
        this.add(block.slice(start, lineEnd), opener);
        output += this.format(this.pieces, block.slice(lineEnd, pos));
        this.pieces = [];
        start = pos;
      }
      this.add(block.slice(start, pos), opener);
    }
    return output;
  }

  end(): string {
    return this.format(this.pieces, "");
  }

  private add(text: string, opener: string): void {
    if (text === "") return;
    const last = this.pieces.at(-1);
    if (last?.opener === opener) last.text += text;
    else this.pieces.push({ text, opener });
  }
}
