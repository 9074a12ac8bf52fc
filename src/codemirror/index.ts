import { defineLanguageFacet, indentNodeProp, Language, languageDataProp, LanguageSupport } from "@codemirror/language";
import { NodeType } from "@lezer/common";
import type { Tag } from "@lezer/highlight";
import type { Tokenizer } from "../scan/tokenizer.js";
import { catchUp } from "./catch-up.js";
import { TokenParser } from "./parser.js";
import { NodeTypes } from "./types.js";

export { tokenAt, tokenTree } from "./state.js";

export interface RelexOptions {
  /** Highlighting tags for custom roles, or other tags for standard ones. Keys are roles, with or without modifiers. */
  readonly tags?: Readonly<Record<string, Tag | readonly Tag[]>>;
  /** CodeMirror language data, such as `commentTokens` or `closeBrackets`. */
  readonly languageData?: Readonly<Record<string, unknown>>;
}

/** The editor extension for a tokenizer. */
export function relex(tokenizer: Tokenizer, options?: RelexOptions): LanguageSupport {
  return new LanguageSupport(relexLanguage(tokenizer, options));
}

/** The bare language, for nesting in another one and for its `parser`. */
export function relexLanguage(tokenizer: Tokenizer, options: RelexOptions = {}): Language {
  if (typeof tokenizer?.retokenize !== "function") {
    throw new TypeError("relex: expected a tokenizer. Pass compile(grammar), or a language's `tokenizer` export.");
  }
  const data = defineLanguageFacet(options.languageData);
  const top = NodeType.define({
    id: 3,
    name: "Document",
    top: true,
    // Without an indentation strategy here, Enter goes to column 0. With null it keeps the line's indentation.
    props: [
      [languageDataProp, data],
      [indentNodeProp, () => null],
    ],
  });
  const parser = new TokenParser(tokenizer, new NodeTypes(top, options.tags ?? {}));
  return new Language(data, parser, [catchUp], tokenizer.name);
}
