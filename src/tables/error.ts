import { damage, type LoadError, type Wording } from "../bytes/envelope.js";

export const WORDING: Wording = { noun: "tokenizer", source: "grammar" };

export function damaged(cause: string): LoadError {
  return damage(WORDING, cause);
}

export function ensure(holds: boolean, cause: string): asserts holds {
  if (!holds) throw damaged(cause);
}
