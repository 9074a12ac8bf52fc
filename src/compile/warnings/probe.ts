// Runs the compiler's automata on short texts.
import type { Alphabet } from "../../automata/alphabet.js";
import type { Dfa } from "../../automata/dfa.js";
import { DEAD, EDGE_CLASS, RULE_SHIFT, startFor, type Starts, type Test } from "../../tables/format.js";

/** Printable ASCII, letters first, so that examples are easy to read. */
export const PRINTABLE: string[] = /* @__PURE__ */ Array.from({ length: 95 }, (_, i) =>
  String.fromCharCode(32 + ((i + 65) % 95)),
);

const MAX_STATES = 60;

export class Probe {
  private readonly classes = new Map<string, number>();
  /** One character for each class that has a printable one, and the line break. */
  private readonly letters = new Map<number, string>();
  private readonly printable: readonly number[];

  constructor(
    private readonly dfa: Dfa,
    private readonly alphabet: Alphabet,
  ) {
    this.printable = PRINTABLE.map((letter) => this.classOf(letter));
    for (const letter of [...PRINTABLE, "\n"]) {
      if (!this.letters.has(this.classOf(letter))) this.letters.set(this.classOf(letter), letter);
    }
  }

  private classOf(character: string | undefined): number {
    if (character === undefined) return EDGE_CLASS;
    let found = this.classes.get(character);
    if (found === undefined) {
      const { bounds, classes } = this.alphabet;
      const code = character.charCodeAt(0);
      this.classes.set(character, (found = classes[bounds.findIndex((bound) => bound > code) - 1]));
    }
    return found;
  }

  /** The end of the match at `from`, or -1, and the id of its rule. It ends at `to` at the latest. */
  match(starts: Starts, text: string, from = 0, to: number = text.length): { end: number; rule: number } {
    const { next, accept, tests, width } = this.dfa;
    const found = { end: -1, rule: -1 };
    let state = startFor(starts, this.alphabet.behind[this.classOf(text[from - 1])]);
    for (let pos = from; state !== DEAD && pos <= to; pos++) {
      const charClass = this.classOf(text[pos]);
      let cell = state * width + charClass;
      while (next[cell] < 0) {
        const test = tests[~next[cell]];
        cell = (this.holds(test, text, pos) ? test.yes : test.no) * width + charClass;
      }
      if (accept[cell] >> RULE_SHIFT) Object.assign(found, { end: pos, rule: (accept[cell] >> RULE_SHIFT) - 1 });
      state = next[cell];
    }
    return found;
  }

  private holds({ starts, back }: Test, text: string, pos: number): boolean {
    if (!back) return this.match(starts, text, pos).end >= 0;
    for (let from = Math.max(0, pos - back); from <= pos; from++) {
      if (this.match(starts, text, from, pos).end === pos) return true;
    }
    return false;
  }

  /** The printable characters with which a match may start. */
  first(starts: Starts): string[] {
    const row = startFor(starts, this.alphabet.behind[EDGE_CLASS]) * this.dfa.width;
    return PRINTABLE.filter((_, i) => this.dfa.next[row + this.printable[i]] !== DEAD);
  }

  /** Up to `count` of the shortest texts that may be matched before a space or a letter. */
  samples(starts: Starts, count: number): string[] {
    const { dfa } = this;
    const texts = new Map([[startFor(starts, this.alphabet.behind[EDGE_CLASS]), ""]]);
    const found: string[] = [];
    const ends = (state: number, letter: string): boolean =>
      dfa.cells(state, this.classOf(letter)).some((cell) => dfa.accept[cell]);
    for (const [state, text] of texts) {
      if (text && (ends(state, " ") || ends(state, "a")) && found.push(text) === count) break;
      if (texts.size > MAX_STATES) continue;
      this.letters.forEach((letter, charClass) => {
        const next = dfa.next[state * dfa.width + charClass];
        if (next === DEAD || texts.has(next)) return;
        for (const cell of dfa.cells(state, charClass)) {
          if (dfa.next[cell] !== DEAD && !texts.has(dfa.next[cell])) texts.set(dfa.next[cell], text + letter);
        }
      });
    }
    return found;
  }
}
