import type { Input } from "@lezer/common";

const FIRST_SIZE = 64;
const LARGEST_SIZE = 8192;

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
    const end = this.from + this.slice.length;
    // The next step of a parse starts in the slice where the last one stopped.
    if (from >= this.from && from < end) return this.slice.slice(from - this.from);
    this.size = from === end ? Math.min(this.size * 2, LARGEST_SIZE) : FIRST_SIZE;
    this.from = from;
    this.slice = this.input.read(this.start + from, this.start + Math.min(from + this.size, this.length));
    return this.slice;
  }
}
