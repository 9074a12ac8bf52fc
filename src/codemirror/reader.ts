import type { Input } from "@lezer/common";

const FIRST_SIZE = 64;
const LARGEST_SIZE = 16384;

/** Reads a stretch of the input in slices that grow while a scan goes on: little for a keystroke, much for a file. */
export class Reader {
  private size = FIRST_SIZE;
  private from = -1;
  private slice = "";

  constructor(
    private readonly input: Input,
    private readonly start: number,
    readonly length: number,
  ) {}

  chunk(from: number): string {
    this.size =
      from > this.from && from <= this.from + this.slice.length ? Math.min(this.size * 2, LARGEST_SIZE) : FIRST_SIZE;
    this.from = from;
    this.slice = this.input.read(this.start + from, this.start + Math.min(from + this.size, this.length));
    return this.slice;
  }
}
