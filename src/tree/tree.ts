import { Cursor, type TokenCursor } from "./cursor.js";
import type { KindTable, Node } from "./node.js";

export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Token {
  /** The innermost role. */
  role: string;
  /** The roles of the spans around the token, outermost first. Absent where there are none. */
  outer?: readonly string[];
  from: number;
  to: number;
  /** The end of what was read to decide the token. The end of the text counts as one more character. */
  lookahead: number;
}

/** The tokens of one version of a text. It never changes. */
export class TokenTree {
  readonly length: number;
  /** Tokens cover the text up to here. Less than `length` only after a scan that was stopped by `upTo`. */
  readonly validTo: number;
  readonly tokenCount: number;

  /** @internal */
  constructor(
    /** @internal */
    readonly root: Node | null,
    /** @internal */
    readonly kinds: KindTable,
    /** Outside these ranges, tokens are those of the tree that this one was made from, shifted. */
    readonly changed: readonly Range[],
  ) {
    this.length = root ? root.length : 0;
    this.validTo = root ? root.valid : 0;
    this.tokenCount = root ? root.count : 0;
  }

  /** On a boundary, the token that starts there. */
  tokenAt(pos: number): Token | undefined {
    return pos >= 0 && pos < this.validTo ? tokenOf(this.cursor(pos)) : undefined;
  }

  /** The tokens that overlap a range. */
  *tokens(from = 0, to: number = this.length): IterableIterator<Token> {
    if (!(Math.max(from, 0) < Math.min(to, this.validTo))) return;
    const cursor = this.cursor(from);
    do yield tokenOf(cursor);
    while (cursor.to < to && cursor.next());
  }

  /** From the token at `pos` back to the first; at the end of the text, from the last. */
  *tokensBackward(pos: number = this.length): IterableIterator<Token> {
    if (!(pos >= 0) || this.validTo === 0) return;
    const cursor = this.cursor(pos);
    do yield tokenOf(cursor);
    while (cursor.prev());
  }

  /** A cursor on the token at `pos`, or on the nearest one. */
  cursor(pos = 0): TokenCursor {
    return new Cursor(this.root, this.kinds, pos);
  }
}

function tokenOf({ role, outer, from, to, lookahead }: TokenCursor): Token {
  return outer ? { role, outer, from, to, lookahead } : { role, from, to, lookahead };
}
