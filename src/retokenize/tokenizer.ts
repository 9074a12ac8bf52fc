import type { EditorSettings } from "../grammar/editor.js";
import type { GrammarWarning } from "../grammar/error.js";
import { DEFAULT_SHAPE, type Shape } from "../tree/node.js";
import { TokenTree } from "../tree/tree.js";
import { checkEdits, type Edit } from "./edits.js";
import type { Engine } from "./engine.js";
import { Rescan, scanText } from "./rescan.js";
import { type Text, Window } from "./window.js";

export interface ScanOptions {
  /** Stop at the first token boundary at or after this position. `resume` goes on from there. */
  readonly upTo?: number;
  /**
   * Makes `retokenize` also stop after scanning about this many characters, over all edits.
   * @internal
   */
  readonly work?: number;
}

/** A grammar that is ready to run. It keeps nothing of the texts that it scans, so one serves any number of documents. */
export abstract class Tokenizer {
  /** @internal */
  shape: Shape = DEFAULT_SHAPE;
  /**
   * Whether a text may hold embedded text.
   * @internal
   */
  mixed = false;

  /** @internal */
  constructor(
    readonly name: string,
    /** The languages that it can embed. */
    readonly languages: readonly Tokenizer[],
    /** For a template, the language of the text around its constructs. */
    readonly host: Tokenizer | undefined,
    /** What was found doubtful in the grammar. */
    readonly warnings: readonly GrammarWarning[],
    /** @internal */
    readonly editor: EditorSettings,
  ) {}

  /** @internal */
  abstract get engine(): Engine;

  /** The same rules with other languages to embed. Text in a language that is not among them is plain. */
  abstract withLanguages(languages: readonly Tokenizer[]): Tokenizer;

  /** The same template over another language. */
  abstract withHost(host: Tokenizer): Tokenizer;

  /** Bytes from which `load` makes this tokenizer again, with the languages that it embeds. */
  abstract save(): Uint8Array;

  tokenize(text: Text, options?: ScanOptions): TokenTree {
    return scanText(this.engine, this.shape, windowOn(text), upToOf(options));
  }

  /** The tree for `text`, which is the text of `tree` after `edits`. `tree` stays as it is. */
  retokenize(tree: TokenTree, edits: readonly Edit[], text: Text, options?: ScanOptions): TokenTree {
    const { engine, shape } = this;
    const window = windowOn(text);
    this.checkTree(tree);
    checkEdits(edits, tree.length, window.length);
    if (!tree.root) return scanText(engine, shape, window, Math.min(upToOf(options), options?.work ?? Infinity));
    const real = edits.filter(({ from, to, insertLength }) => to > from || insertLength > 0);
    const rescan = (local: boolean): TokenTree | null =>
      new Rescan(engine, shape, tree.root!, real, window, upToOf(options), options?.work ?? Infinity, local).run();
    return rescan(true) ?? rescan(false)!;
  }

  /** @internal */
  checkTree(tree: TokenTree): void {
    if (!(tree instanceof TokenTree)) throw new TypeError("Expected a token tree, as tokenize gives");
    if (tree.kinds !== this.engine.kinds) {
      throw new Error("The tree comes from another tokenizer. Use that one, or tokenize the text afresh with this one");
    }
  }

  /** Goes on from `tree.validTo`, in the same text. */
  resume(tree: TokenTree, text: Text, options?: ScanOptions): TokenTree {
    if (tree instanceof TokenTree && tree.length !== text?.length) {
      throw new RangeError(
        `The tree is for a text of length ${tree.length}, not ${text?.length}. After edits, use retokenize`,
      );
    }
    return this.retokenize(tree, [], text, options);
  }
}

export function windowOn(text: Text): Window {
  if (
    typeof text === "string" ||
    (typeof text?.chunk === "function" && Number.isInteger(text.length) && text.length >= 0)
  ) {
    return new Window(text);
  }
  throw new TypeError("The text must be a string, or an object with a length and a chunk(from) method");
}

function upToOf(options: ScanOptions | undefined): number {
  const upTo = options?.upTo ?? Infinity;
  if (typeof upTo !== "number" || Number.isNaN(upTo)) throw new TypeError("upTo must be a position in the text");
  return Math.ceil(upTo);
}
