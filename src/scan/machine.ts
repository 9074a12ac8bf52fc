import { State } from "./frames.js";
import { FusedTable } from "./fused.js";
import { Kinds } from "./kinds.js";
import type { Linked } from "./language.js";
import { Places } from "./places.js";

/** What all scans of one tokenizer share. */
export class Machine {
  readonly kinds: Kinds;
  readonly fused: FusedTable;
  readonly start: State;

  constructor(linked: Linked) {
    this.kinds = new Kinds(linked);
    this.fused = new FusedTable(this.kinds);
    this.start = new State(new Places().bottom(linked, 0), null);
  }
}
