import { Facet, type Extension } from "@codemirror/state";
import type { Tokenizer } from "relex";
import { relex } from "relex/codemirror";

/** The tokenizer that colours an editor. */
export const activeTokenizer = Facet.define<Tokenizer, Tokenizer>({ combine: (values) => values[0] });

const made = new WeakMap<Tokenizer, Extension>();

/** The same tokenizer gives the same extension, so that a text that is shown again keeps its tokens. */
export function colouredBy(tokenizer: Tokenizer): Extension {
  if (!made.has(tokenizer)) made.set(tokenizer, [relex(tokenizer), activeTokenizer.of(tokenizer)]);
  return made.get(tokenizer)!;
}
