import type { editor } from "monaco-editor";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import type { Text } from "../retokenize/window.js";
import type { Range, TokenTree } from "../tree/tree.js";

const CHUNK = 2048;
/** How many characters an edit may scan at once. What is left is scanned as Monaco asks for its lines. */
const WORK = 16_384;

/** A model's tokens. They reach as far as somebody has asked. */
export class Document {
  text!: Exclude<Text, string>;
  tree!: TokenTree;

  constructor(
    readonly model: editor.ITextModel,
    readonly tokenizer: Tokenizer,
  ) {
    this.restart();
  }

  restart(): void {
    this.text = textOf(this.model);
    this.tree = this.tokenizer.tokenize(this.text, { upTo: 0 });
  }

  /** Follows a change that the model has just made, and gives the ranges whose tokens may differ now. */
  update(changes: readonly editor.IModelContentChange[]): Range[] {
    // Monaco lists them from the last to the first.
    const edits = changes
      .map(({ rangeOffset: from, rangeLength, text }) => ({ from, to: from + rangeLength, insertLength: text.length }))
      .reverse();
    const upTo = edits.reduce((sum, { insertLength }) => sum + insertLength, this.tree.validTo);
    this.text = textOf(this.model);
    this.tree = this.tokenizer.retokenize(this.tree, edits, this.text, { upTo, work: WORK });
    const { changed, validTo, length } = this.tree;
    return validTo < length ? [...changed, { from: validTo, to: length }] : [...changed];
  }

  /** The tree, with tokens up to `pos` at least. */
  reach(pos: number): TokenTree {
    if (this.tree.validTo < Math.min(pos, this.tree.length)) {
      this.tree = this.tokenizer.resume(this.tree, this.text, { upTo: pos + CHUNK });
    }
    return this.tree;
  }

  lineStart(lineNumber: number): number {
    return this.model.getOffsetAt({ lineNumber, column: 1 });
  }
}

function textOf(model: editor.ITextModel): Exclude<Text, string> {
  return {
    length: model.getValueLength(),
    chunk(from) {
      // Monaco moves a position that is within CRLF or a surrogate pair, so we ask where the range really starts.
      const start = model.validatePosition(model.getPositionAt(from));
      const end = model.getPositionAt(from + CHUNK);
      return model
        .getValueInRange({
          startLineNumber: start.lineNumber,
          startColumn: start.column,
          endLineNumber: end.lineNumber,
          endColumn: end.column,
        })
        .slice(from - model.getOffsetAt(start));
    },
  };
}
