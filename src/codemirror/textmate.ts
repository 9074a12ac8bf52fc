// An entry of its own, so that an editor with only native grammars does not load the TextMate engine.
import { LanguageDescription } from "@codemirror/language";
import { textmate, type TextMateGrammar, type TextMateOptions } from "../textmate/index.js";
import { relex, type RelexOptions } from "./index.js";

/** An item of Shiki's `bundledLanguagesInfo`. */
export interface TextMateLanguage {
  readonly id: string;
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly import: () => Promise<{ readonly default: TextMateGrammar | readonly TextMateGrammar[] }>;
}

export interface TextMateLanguagesOptions extends RelexOptions {
  /** The editor settings of a language, asked for when it is loaded. */
  readonly settings?: (id: string) => TextMateOptions | undefined | Promise<TextMateOptions | undefined>;
}

/** Languages in the form of @codemirror/language-data. Each is loaded when it is first asked for. */
export function textmateLanguages(
  languages: readonly TextMateLanguage[],
  { settings, ...options }: TextMateLanguagesOptions = {},
): LanguageDescription[] {
  if (!Array.isArray(languages) || !languages.every((language) => typeof language?.import === "function")) {
    throw new TypeError("Expected a list of { id, name, import }, such as bundledLanguagesInfo of shiki/langs");
  }
  return languages.map(({ id, name, aliases = [], import: load }: TextMateLanguage) =>
    LanguageDescription.of({
      name,
      alias: [id, ...aliases],
      // The list has no file extensions, but the common ones are among the aliases.
      extensions: [id, ...aliases],
      async load() {
        const [module, own] = await Promise.all([load(), settings?.(id)]);
        return relex(textmate(module.default, own), options);
      },
    }),
  );
}
