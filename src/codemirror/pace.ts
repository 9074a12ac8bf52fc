// CodeMirror keeps calling `advance` for up to 20 ms in a transaction and 100 ms in its background worker, and asks for
// all that it had before an edit. The only way out is to hand it a tree that is shorter than it asked for. That must
// never happen to `ensureSyntaxTree`, which can be told by the viewport: it sets one from 0 to what it asks for.
import type { ParseContext } from "@codemirror/language";

/** How long one spell of scanning may go on. The step under way is finished, and a redraw may follow. */
export const SLICE_MS = 8;

/** How far past the viewport CodeMirror's background worker wants the tree to reach. */
const MARGIN = 100_000;

/** Decides when a parse of an editor's whole document ends before it is done. The `catchUp` plugin does the rest. */
export class Pace {
  /** The end of the last edit, in the new text. */
  editedTo = 0;
  private viewport: ParseContext["viewport"] | undefined;
  private deadline = Infinity;

  constructor(private readonly context: ParseContext) {}

  /**
   * If an edit opens a string, scanning on would spend the frame on text that nobody sees, and overwrite tokens that
   * closing the string brings back.
   */
  get horizon(): number {
    return Math.max(this.context.viewport.to, this.editedTo) + MARGIN;
  }

  /** Called before each step. A parse can pass from one caller to another, and each brings its own viewport. */
  step(): void {
    const { viewport } = this.context;
    if (viewport === this.viewport) return;
    this.viewport = viewport;
    this.deadline = viewport.from > 0 ? performance.now() + SLICE_MS : Infinity;
  }

  /** Only a transaction is the first to see a changed document, whatever the viewport. */
  inTransaction(): void {
    this.deadline = performance.now() + SLICE_MS;
  }

  /** Whether a parse that has got as far as `pos` should end there. */
  isOver(pos: number): boolean {
    return pos >= this.horizon || (this.deadline < Infinity && performance.now() > this.deadline);
  }
}
