import type { Text } from "../scan/window.js";

/** Slices of a text, whether it is one string or comes in chunks. */
export class Source {
  private chunk: string;
  private offset = 0;

  constructor(private readonly text: Text) {
    this.chunk = typeof text === "string" ? text : "";
  }

  slice(from: number, to: number): string {
    const pieces: string[] = [];
    for (let pos = from; pos < to;) {
      if (pos < this.offset || pos >= this.offset + this.chunk.length) this.fetch(pos);
      const piece = this.chunk.slice(pos - this.offset, to - this.offset);
      pieces.push(piece);
      pos += piece.length;
    }
    return pieces.join("");
  }

  /** The nearest place from `pos` on that splits neither a surrogate pair nor a CRLF. */
  boundary(pos: number): number {
    if (pos <= 0 || pos >= this.text.length) return pos;
    const around = this.slice(pos - 1, pos + 1);
    return around === "\r\n" || (around.codePointAt(0) ?? 0) > 0xffff ? pos + 1 : pos;
  }

  private fetch(pos: number): void {
    const { text } = this;
    const chunk = typeof text === "string" ? "" : text.chunk(pos);
    if (typeof chunk !== "string" || chunk === "") {
      throw new RangeError(`The text has length ${text.length}, but chunk(${pos}) gave no characters`);
    }
    this.chunk = chunk;
    this.offset = pos;
  }
}
