import { printable } from "../grammar/error.js";

/** A theme that cannot be read. The message says where and why. */
export class ThemeError extends Error {
  override readonly name = "ThemeError";

  constructor(place: string, problem: string) {
    super(printable(`${place}: ${problem}`));
  }
}
