import { Facet, type Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Grammar, Tokenizer } from "relex";
import { relex } from "relex/codemirror";
import type { Theme } from "relex/themes";
import { editorTheme, editorLayout } from "./theme.js";

/** The tokenizer that colours an editor. */
export const activeTokenizer = Facet.define<Tokenizer, Tokenizer>({ combine: (values) => values[0] });

/** The grammars of a tokenizer and of the languages in it, for `explain`. */
export const grammarsOf = new WeakMap<Tokenizer, readonly Grammar[]>();

/** Without these, a date or a time would look like a number, and an initial like any word. */
export const proseTags = {
  "word.initial": tags.typeName,
  "literal.date": tags.keyword,
  "literal.time": tags.controlKeyword,
  "url.email": tags.link,
};

const made = new WeakMap<Tokenizer, { theme: Theme | undefined; extension: Extension }>();

/** The same tokenizer and theme give the same extension, so that a text that is shown again keeps its tokens. */
export function colouredBy(tokenizer: Tokenizer, theme?: Theme): Extension {
  let last = made.get(tokenizer);
  if (!last || last.theme !== theme) {
    const extension = [
      relex(tokenizer, { tags: proseTags, theme }),
      theme ? editorLayout : editorTheme,
      activeTokenizer.of(tokenizer),
    ];
    made.set(tokenizer, (last = { theme, extension }));
  }
  return last.extension;
}
