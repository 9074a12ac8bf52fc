import type { GrammarWarning } from "../grammar/error.js";
import { DEFAULT_SHAPE, type Shape } from "../tree/node.js";
import { TokenTree } from "../tree/tree.js";
import { checkEdits, type Edit } from "./edits.js";
import { Machine } from "./machine.js";
import { Rescan, scanText } from "./rescan.js";
import { saveTokenizer } from "./save.js";
import type { Tables } from "./tables.js";
import type { Packed } from "./unpack.js";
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

/** @internal */
export interface Origin {
  /** Gives the tables as they are saved. Whoever made them has that form or the code for it, and an editor needs neither. */
  readonly pack: () => Packed;
  readonly shape?: Shape;
  readonly warnings?: readonly GrammarWarning[];
}

/** Embedded text asks every language around it for a terminator, so the depth bounds the cost of a character. */
export const MAX_EMBEDDING = 8;

/** A compiled grammar. It keeps nothing of the texts that it scans, so one serves any number of documents. */
export class Tokenizer {
  readonly name: string;
  /** The languages that it can embed. */
  readonly languages: readonly Tokenizer[];
  /** What the compiler found doubtful in the grammar. */
  readonly warnings: readonly GrammarWarning[];
  /** @internal */
  readonly tables: Tables;
  /** @internal */
  readonly pack: () => Packed;
  private readonly shape: Shape;
  private readonly depth: number;
  private started: Machine | undefined;

  /** @internal */
  constructor(tables: Tables, languages: readonly Tokenizer[], { pack, shape = DEFAULT_SHAPE, warnings = [] }: Origin) {
    this.depth = languages.reduce((most, { depth }) => Math.max(most, depth + 1), 0);
    if (this.depth > MAX_EMBEDDING) throw new RangeError(`Languages are embedded more than ${MAX_EMBEDDING} deep`);
    this.name = tables.name;
    this.tables = tables;
    this.languages = languages;
    this.pack = pack;
    this.shape = shape;
    this.warnings = warnings;
  }

  /** @internal */
  get machine(): Machine {
    return (this.started ??= new Machine(this));
  }

  /** The same rules with other languages to embed. Text in a language that is not among them is plain. */
  withLanguages(languages: readonly Tokenizer[]): Tokenizer {
    if (!Array.isArray(languages) || !languages.every((language) => language instanceof Tokenizer)) {
      throw new TypeError("withLanguages takes a list of tokenizers. Compile a grammar first");
    }
    return new Tokenizer(this.tables, [...languages], { pack: this.pack, shape: this.shape, warnings: this.warnings });
  }

  /** Bytes from which `load` makes this tokenizer again, with the languages that it embeds. */
  save(): Uint8Array {
    return saveTokenizer(this);
  }

  tokenize(text: Text, options?: ScanOptions): TokenTree {
    return scanText(this.machine, this.shape, windowOn(text), upToOf(options));
  }

  /** The tree for `text`, which is the text of `tree` after `edits`. `tree` stays as it is. */
  retokenize(tree: TokenTree, edits: readonly Edit[], text: Text, options?: ScanOptions): TokenTree {
    const { machine, shape } = this;
    const window = windowOn(text);
    this.checkTree(tree);
    checkEdits(edits, tree.length, window.length);
    if (!tree.root) return scanText(machine, shape, window, Math.min(upToOf(options), options?.work ?? Infinity));
    const real = edits.filter(({ from, to, insertLength }) => to > from || insertLength > 0);
    return new Rescan(machine, shape, tree.root, real, window, upToOf(options), options?.work ?? Infinity).run();
  }

  /** @internal */
  checkTree(tree: TokenTree): void {
    if (!(tree instanceof TokenTree)) throw new TypeError("Expected a token tree, as tokenize gives");
    if (tree.roles !== this.machine.kinds.roles) {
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

function windowOn(text: Text): Window {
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
