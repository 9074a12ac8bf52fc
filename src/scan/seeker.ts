import { unitIn } from "../bytes/units.js";
import { CANDIDATE, DEAD, startFor, type Starts } from "../tables/format.js";
import type { Input } from "./input.js";
import type { Language } from "./language.js";

const LETTER = 0x61;

/** Finds the places in embedded text at which a rule of a mode may match, and passes over the rest quickly. */
export class Seeker {
  /** 1 for each class that may start a match after a letter, or that leads to another first state than a letter does. */
  private readonly stops: Uint8Array;
  /** The one character among those, if there is no other. */
  private readonly needle: string | undefined;

  constructor(
    private readonly language: Language,
    private readonly starts: Starts,
  ) {
    const { behind, bounds, classes } = language.tables;
    const usual = startFor(starts, language.behindOf(LETTER));
    const stops = behind.map((group, charClass) => this.begins(usual, charClass) || startFor(starts, group) !== usual);
    // The last range is the edge of the text, and the last class that of surrogates.
    const ranges = bounds.slice(0, -1).flatMap((from, i) => (stops[classes[i]] ? [from, bounds[i + 1]] : []));
    if (ranges.length === 2 && ranges[1] === ranges[0] + 1 && ranges[0] < 0xd800)
      this.needle = String.fromCharCode(ranges[0]);
    this.stops = Uint8Array.from([...stops, true], Number);
  }

  /** The first position from `from` to `to` at which a match may start, or that the search cannot go beyond. */
  next(input: Input, from: number, to: number): number {
    if (from >= to) return from;
    const { language, starts, stops, needle } = this;
    const { units, width } = language;
    let state = starts.length > 1 ? starts[language.behindOf(input.codeBefore(from))] : starts[0];
    input.cover(from);
    const { text, offset } = input;
    const end = Math.min(to, input.end) - offset;
    for (let index = from - offset; index < end;) {
      const charClass = units[unitIn(text, index)];
      if (charClass === width || this.begins(state, charClass)) return index + offset;
      state = startFor(starts, language.tables.behind[charClass]);
      index++;
      if (stops[charClass] === 1) continue;
      if (needle) {
        const found = text.slice(index, end).indexOf(needle);
        index = found < 0 ? end : index + found;
      } else while (index < end && stops[units[unitIn(text, index)]] === 0) index++;
    }
    return end + offset;
  }

  private begins(state: number, charClass: number): boolean {
    const { next, accept } = this.language.tables;
    const cell = state * this.language.width + charClass;
    return next[cell] !== DEAD || (accept[cell] & CANDIDATE) !== 0;
  }
}
