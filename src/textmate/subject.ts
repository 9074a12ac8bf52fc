import { unitIn } from "../bytes/units.js";
import { pair } from "../retokenize/window.js";

/** Steps of matching that a line may take for each of its characters, and for `SPARE` more. */
export const WORK_PER_CHARACTER = 2000;
const SPARE = 200;

/** Thrown when a line has had its share of work, or nests too deep. */
export const CAP = { capped: true };

const LINE_FEED = 10;

/** The line that is being matched, with a line feed after it. */
export class Subject {
  units = new Uint16Array(256);
  /** Where the text ends for patterns: after the line feed, or at the end of a capture that is read again. */
  end = 0;
  /** Where `\G` holds, and whether `\A` holds at 0. */
  anchor = -1;
  first = false;
  /** What is left. It counts only steps that do not depend on what is cached. */
  work = 0;
  /** A number that changes whenever the text or its end does. */
  serial = 0;

  /** Takes more of the line from `text`, up to a line break or `to`. Gives the index at which it stopped. */
  read(text: string, from: number, to: number): number {
    let { units, end } = this;
    for (; from < to; from++) {
      const unit = unitIn(text, from);
      if (unit === LINE_FEED || unit === 13) break;
      if (end + 1 >= units.length) {
        this.units = new Uint16Array(units.length * 2);
        this.units.set(units);
        units = this.units;
      }
      units[end++] = unit;
    }
    this.end = end;
    return from;
  }

  endLine(): void {
    this.units[this.end++] = LINE_FEED;
    this.work = WORK_PER_CHARACTER * (this.end + SPARE);
    this.serial++;
  }

  spend(work: number): void {
    if ((this.work -= work) < 0) throw CAP;
  }

  /** `pos` is before the end. */
  codeAt(pos: number): number {
    const unit = this.units[pos];
    return (unit & 0xfc00) === 0xd800 && pos + 1 < this.end ? pair(unit, this.units[pos + 1]) || unit : unit;
  }

  /** `pos` is after the start. */
  codeBefore(pos: number): number {
    const unit = this.units[pos - 1];
    return (unit & 0xfc00) === 0xdc00 && pos > 1 ? pair(this.units[pos - 2], unit) || unit : unit;
  }

  slice(from: number, to: number): string {
    let text = "";
    for (; from < to; from++) text += String.fromCharCode(this.units[from]);
    return text;
  }
}
