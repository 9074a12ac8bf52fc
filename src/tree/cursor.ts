import type { KindTable, Node } from "./node.js";
import { Finger } from "./search.js";

/** Walks a tree's tokens without allocating. On a tree without tokens it stands on an empty token of role `none`. */
export interface TokenCursor {
  readonly role: string;
  readonly outer: readonly string[] | undefined;
  readonly from: number;
  readonly to: number;
  readonly lookahead: number;
  /** Moves to the next token. At the last one it stays, and gives false. */
  next(): boolean;
  /** Moves to the previous token. At the first one it stays, and gives false. */
  prev(): boolean;
}

export class Cursor implements TokenCursor {
  role = "none";
  from = 0;
  to = 0;
  private readonly finger: Finger | null;
  private readonly validTo: number;

  constructor(
    private readonly root: Node | null,
    private readonly kinds: KindTable,
    pos: number,
  ) {
    this.validTo = root ? root.valid : 0;
    this.finger = root && root.valid > 0 ? new Finger(root) : null;
    this.finger?.seek(Math.min(pos, this.validTo - 1));
    this.read();
  }

  get outer(): readonly string[] | undefined {
    const { finger } = this;
    return finger?.leaf ? this.kinds.outers[finger.leaf.kind(finger.index)] : undefined;
  }

  get lookahead(): number {
    const { finger } = this;
    if (!finger?.leaf || !this.root) return 0;
    if (this.kinds.waits[finger.leaf.kind(finger.index)]) return this.root.length + 1;
    return Math.min(finger.base + finger.leaf.lookahead(finger.index) + this.kinds.slack, this.root.length + 1);
  }

  next(): boolean {
    const { finger } = this;
    if (!finger?.leaf || this.to >= this.validTo) return false;
    if (++finger.index === finger.leaf.count) finger.seek(this.to);
    this.read();
    return true;
  }

  prev(): boolean {
    const { finger } = this;
    if (!finger || this.from === 0) return false;
    if (--finger.index < 0) finger.seek(this.from - 1);
    this.read();
    return true;
  }

  private read(): void {
    if (!this.finger?.leaf) return;
    const { leaf, base, index } = this.finger;
    this.role = this.kinds.roles[leaf.kind(index)];
    this.from = base + leaf.start(index);
    this.to = base + leaf.end(index);
  }
}
