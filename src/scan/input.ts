import { unitIn } from "../bytes/units.js";
import { pair, type Window } from "../retokenize/window.js";
import { EDGE } from "../tables/format.js";

/** The text as one language sees it: the document, or a stretch of another input. It records how far it has been read. */
export class Input {
  /** `text` lies at `offset`, and from `start` to `end` it is this input's. */
  text = "";
  offset = 0;
  start = 0;
  end = 0;
  /** The end of what `codeAt` has read since this was last reset. */
  reach = 0;
  /** The end of what the last fork that read far has read. */
  forkedTo = 0;
  /** The number of embeddings that this text lies in. */
  layer = 0;
  /**
   * A position past any that a scan can come to. Infinity would do, but one number that is no small integer makes
   * JavaScript engines keep every position that it meets as a float, which costs a sixth of the benchmark's speeds.
   */
  readonly beyond: number;

  constructor(
    private readonly source: Input | Window,
    public from: number,
    /** Where the text ends. Embedded text finds that out as it is read. */
    public length: number,
  ) {
    this.beyond = source instanceof Input ? source.beyond : length < 0x10000000 ? 0x30000000 : Infinity;
  }

  /** Moves `text` so that it holds the character at `pos`, and gives false if the text has ended before it. */
  cover(pos: number): boolean {
    return (pos >= this.start && pos < this.end) || this.fetch(pos);
  }

  /** The code point at `pos`, or EDGE. */
  codeAt(pos: number): number {
    if (pos >= this.reach) this.reach = pos + 1;
    if (!this.cover(pos)) return EDGE;
    const unit = unitIn(this.text, pos - this.offset);
    if ((unit & 0xfc00) !== 0xd800) return unit;
    if (pos + 1 >= this.reach) this.reach = pos + 2;
    return pair(unit, this.unitAt(pos + 1)) || unit;
  }

  codeBefore(pos: number): number {
    if (pos <= this.from) return EDGE;
    const unit = this.unitAt(pos - 1);
    return (unit & 0xfc00) === 0xdc00 && pos - 1 > this.from ? pair(this.unitAt(pos - 2), unit) || unit : unit;
  }

  unitAt(pos: number): number {
    return this.cover(pos) ? unitIn(this.text, pos - this.offset) : 0;
  }

  /** A copy of a short stretch, since a slice would keep the whole text alive. */
  copy(from: number, to: number): string {
    if (to - from === 2) return String.fromCharCode(this.unitAt(from), this.unitAt(from + 1));
    const units: number[] = [];
    for (let pos = from; pos < to; pos++) units.push(this.unitAt(pos));
    return String.fromCharCode(...units);
  }

  /** Whether a stretch that has been read is the document's own text, with nothing else that decided so. */
  isSolid(_from: number, _to: number): boolean {
    return true;
  }

  protected fetch(pos: number): boolean {
    if (pos >= this.length) return false;
    this.show(pos, 0, this.from, this.length);
    return true;
  }

  /** Takes the source's chunk at `pos + shift`, as far as it lies between `from` and `to`. */
  protected show(pos: number, shift: number, from: number, to: number): void {
    const { source } = this;
    source.cover(pos + shift);
    this.text = source.text;
    this.offset = source.offset - shift;
    this.start = Math.max(from, source.start - shift);
    this.end = Math.min(to, source.end - shift);
  }
}
