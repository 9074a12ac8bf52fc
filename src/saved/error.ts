/** Bytes that are not a usable saved tokenizer. */
export class LoadError extends Error {
  override readonly name = "LoadError";

  constructor(
    readonly reason: "foreign" | "truncated" | "damaged" | "newer",
    message: string,
  ) {
    super(message);
  }
}

export function damaged(cause: string): LoadError {
  return new LoadError("damaged", `The saved tokenizer is damaged: ${cause}. Save it again from its grammar.`);
}

export function ensure(holds: boolean, cause: string): asserts holds {
  if (!holds) throw damaged(cause);
}
