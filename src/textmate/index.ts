import { checkEditor, type EditorSettings } from "../grammar/editor.js";
import { GrammarError } from "../grammar/error.js";
import { isListOf, isObject, isString } from "../grammar/expect.js";
import { type Tokenizer, windowOn } from "../retokenize/tokenizer.js";
import { checkLength, type Text } from "../retokenize/window.js";
import type { TokenTree } from "../tree/tree.js";
import { configuredSettings, impliedSettings } from "./configuration.js";
import type { TextMateGrammar } from "./grammar.js";
import { namesOf } from "./scopes.js";
import { TextMateTokenizer } from "./tokenizer.js";

export type { TextMateGrammar } from "./grammar.js";

export interface TextMateOptions {
  /** Comments, brackets, indentation and folding in an editor. Its keys replace those from `configuration`. */
  readonly editor?: EditorSettings;
  /** A VS Code `language-configuration.json`, as an object or as its text, which may have comments. */
  readonly configuration?: object | string;
}

/** The tokenizer of a TextMate grammar. Of a list, the last is the root, and the others are those that it may include. */
export function textmate(
  grammars: TextMateGrammar | readonly TextMateGrammar[],
  options: TextMateOptions = {},
): Tokenizer {
  const list: readonly TextMateGrammar[] = Array.isArray(grammars) ? grammars : [grammars];
  if (list.length === 0) throw new GrammarError({ grammar: "textmate" }, "the list of grammars is empty");
  list.forEach(checkGrammar);
  const { scopeName } = list[list.length - 1];
  const { editor = {}, configuration = {} } = options;
  if (!isObject(editor)) throw new GrammarError({ grammar: scopeName }, '"editor" must be an object');
  const settings = { ...impliedSettings(scopeName), ...configuredSettings(configuration, scopeName), ...editor };
  checkEditor(settings, { grammar: scopeName });
  return new TextMateTokenizer(list, settings);
}

function checkGrammar(grammar: unknown, index: number): void {
  if (!isObject(grammar) || !isString(grammar.scopeName) || !grammar.scopeName) {
    const advice =
      isObject(grammar) && grammar.default ? "This is a module. Pass its default export." : 'Such as "source.js".';
    throw new GrammarError(
      { grammar: `TextMate grammar ${index + 1}` },
      'it must be an object with a "scopeName"',
      advice,
    );
  }
  const { scopeName, injectTo, injectionSelector } = grammar;
  if (!isListOf(injectTo ?? [], isString) || !isString(injectionSelector ?? "")) {
    throw new GrammarError(
      { grammar: scopeName },
      '"injectTo" must be a list of scopes, and "injectionSelector" a string',
    );
  }
}

export interface ScopedToken {
  readonly from: number;
  readonly to: number;
  /** Outermost first. */
  readonly scopes: readonly string[];
  /** Set on the rest of a line that reached the cap on work. */
  readonly capped?: true;
}

/** Tokens are worked out so many characters at a time. */
const STEP = 16_384;

/** The tokens that overlap a range, with their scopes. Each line break is a token of its own. */
export function scopedTokens(
  tokenizer: Tokenizer,
  tree: TokenTree,
  text: Text,
  from = 0,
  to = Infinity,
): Iterable<ScopedToken> {
  if (!(tokenizer instanceof TextMateTokenizer))
    throw new TypeError("Only a tokenizer that textmate() made has scopes");
  tokenizer.checkTree(tree);
  const window = windowOn(text);
  checkLength(tree, window);
  const stop = Math.min(to, tree.validTo);
  return (function* () {
    for (let pos = Math.max(0, from); pos < stop;) {
      const tokens: ScopedToken[] = [];
      tree.kinds.eachScope!(tree.root!, window, pos, Math.min(stop, pos + STEP), (scope, start, end, capped) => {
        const token = { from: start, to: (pos = end), scopes: namesOf(scope) };
        tokens.push(capped ? { ...token, capped } : token);
      });
      yield* tokens;
    }
  })();
}
