// Numbers as text, in base 44: a last digit is a character from "#" on, and a leading one from "O" on.
const BASE = 44;
const LAST = 35;

export function digits(value: number): string {
  let text = String.fromCharCode(LAST + (value % BASE));
  for (value = Math.floor(value / BASE); value > 0; value = Math.floor(value / BASE)) {
    text = String.fromCharCode(LAST + BASE + (value % BASE)) + text;
  }
  return text;
}

export const malformed = (): RangeError => new RangeError("Its tables are cut short or malformed");

/** Gives the numbers of a text one by one, and throws past its end. */
export function reader(text: string): () => number {
  let pos = 0;
  return () => {
    for (let value = 0; ;) {
      const digit = text.charCodeAt(pos++) - LAST;
      if (!(digit >= 0 && value < 2 ** 24)) throw malformed();
      if (digit < BASE) return value * BASE + digit;
      value = value * BASE + digit - BASE;
    }
  };
}
