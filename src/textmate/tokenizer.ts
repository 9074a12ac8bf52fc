import type { EditorSettings } from "../grammar/editor.js";
import { describe, type GrammarWarning, printable } from "../grammar/error.js";
import { Tokenizer } from "../retokenize/tokenizer.js";
import { TextMateEngine } from "./engine.js";
import type { TextMateGrammar } from "./grammar.js";
import { Pattern } from "./pattern.js";
import { Linked, locate } from "./rules.js";

export class TextMateTokenizer extends Tokenizer {
  readonly engine: TextMateEngine;

  constructor(grammars: readonly TextMateGrammar[], editor: EditorSettings) {
    const { name, scopeName } = grammars[grammars.length - 1];
    super(typeof name === "string" && name ? name : scopeName, [], undefined, [], editor);
    const linked = new Linked(grammars);
    this.engine = new TextMateEngine(linked, scopeName);
    // Finding them reads every pattern, which tokenizing does not.
    let warnings: GrammarWarning[] | undefined;
    Object.defineProperty(this, "warnings", { enumerable: false, get: () => (warnings ??= warningsOf(linked)) });
  }

  withLanguages(): never {
    throw new TypeError(
      "A TextMate grammar embeds by its includes. Give textmate() the list of all the grammars that it needs",
    );
  }

  withHost(): never {
    throw new TypeError("A TextMate grammar has no host. Give textmate() the list of all the grammars that it needs");
  }

  save(): never {
    throw new TypeError("A TextMate tokenizer cannot be saved. Keep its grammar as JSON, and call textmate() again");
  }
}

function warningsOf({ rules }: Linked): GrammarWarning[] {
  return [...rules.values()].flatMap(({ type, opening, closing, path }) => {
    const sources =
      type === "list"
        ? {}
        : type === "match"
          ? { match: opening }
          : { begin: opening, [type]: closing.replace(/\\\d+/g, "x") };
    return Object.entries(sources).flatMap(([key, source]) => {
      const { problem } = new Pattern(source, false);
      const location = problem && locate({ parent: path, key });
      return location
        ? [
            {
              location,
              message: `${describe(location)}: the pattern is bad, and matches nothing: ${printable(problem)}`,
            },
          ]
        : [];
    });
  });
}
