/** A net that cannot be read, or cannot do what is asked of it. */
export class FstError extends Error {
  override readonly name = "FstError";
  /** The line of the file at fault, from 1, counted after expanding. Undefined if no one line is. */
  readonly line: number | undefined;

  constructor(cause: string, line?: number) {
    super(line ? `line ${line}: ${cause}` : cause);
    this.line = line || undefined;
  }
}

/** A text on one line, with whatever is invisible or could steer a terminal spelt out. */
export function visible(text: string, most: number): string {
  const shown = text.slice(0, most).replace(/(?! )[\p{C}\p{Z}]/gu, (character) => {
    const named = ["\\t", "\\n", "\\r"]["\t\n\r".indexOf(character)];
    return named ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
  });
  return text.length > most ? `${shown}…` : shown;
}

export function quote(text: string): string {
  return `"${visible(text, 40)}"`;
}

export function checkText(text: string): void {
  if (typeof text !== "string") throw new TypeError("The text must be a string");
}
