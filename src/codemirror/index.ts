import { defineLanguageFacet, indentNodeProp, Language, languageDataProp, LanguageSupport } from "@codemirror/language";
import { NodeType } from "@lezer/common";
import type { Tag } from "@lezer/highlight";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Theme } from "../themes/index.js";
import { catchUp } from "./catch-up.js";
import { readAhead } from "./read-ahead.js";
import { roleClasses } from "./classes.js";
import { TokenParser } from "./parser.js";
import { comments } from "./services/comments.js";
import { bindings, closeTags } from "./services/habits.js";
import { indentInTree } from "./services/indent.js";
import { languageData, services } from "./services/index.js";
import { themed } from "./theme.js";
import { NodeTypes } from "./types.js";

export { rainbowBrackets } from "./rainbow.js";
export { matchingBracket } from "./services/match.js";
export { tokenAt, tokenTree } from "./state.js";
export { completeWords, type CompleteWordsOptions } from "./words/complete.js";
export { markWords, type MarkWordsOptions } from "./words/mark.js";

export interface RelexOptions {
  /** Highlighting tags for custom roles, or other tags for standard ones. Keys are roles, with or without modifiers. */
  readonly tags?: Readonly<Record<string, Tag | readonly Tag[]>>;
  /** CSS classes for roles, with the same keys as `tags`. They are added to what the theme gives. */
  readonly classes?: Readonly<Record<string, string>>;
  /** CodeMirror language data, such as `commentTokens` or `closeBrackets`. */
  readonly languageData?: Readonly<Record<string, unknown>>;
  /** Whether typing `>` or `</` closes a tag, in a language that has elements. The default is true. */
  readonly autoCloseTags?: boolean;
  /** From `relex/themes`. It colours the text and the editor around it. */
  readonly theme?: Theme;
}

/** The editor extension for a tokenizer. */
export function relex(tokenizer: Tokenizer, options?: RelexOptions): LanguageSupport {
  const habits = [bindings, comments, options?.autoCloseTags === false ? [] : closeTags];
  return new LanguageSupport(relexLanguage(tokenizer, options), [
    services,
    habits,
    options?.classes ? roleClasses : [],
    options?.theme ? themed(options.theme) : [],
  ]);
}

/** The bare language, for nesting in another one and for its `parser`. */
export function relexLanguage(tokenizer: Tokenizer, options: RelexOptions = {}): Language {
  if (typeof tokenizer?.retokenize !== "function") {
    throw new TypeError("relex: expected a tokenizer. Pass compile(grammar), or a language's `tokenizer` export.");
  }
  const data = defineLanguageFacet({ ...languageData(tokenizer), ...options.languageData });
  const top = NodeType.define({
    id: 3,
    name: "Document",
    top: true,
    // A nested language is often installed as a bare parser, and then only these props speak for it.
    props: [
      [languageDataProp, data],
      [indentNodeProp, indentInTree],
    ],
  });
  const parser = new TokenParser(tokenizer, new NodeTypes(top, options.tags ?? {}, options.classes ?? {}));
  return new Language(
    data,
    parser,
    [
      services,
      comments,
      catchUp,
      readAhead,
      options.classes ? roleClasses : [],
      options.theme ? themed(options.theme) : [],
    ],
    tokenizer.name,
  );
}
