import type { Engine } from "../retokenize/engine.js";
import type { Window } from "../retokenize/window.js";
import type { TreeBuilder } from "../tree/builder.js";
import type { Leaf } from "../tree/node.js";
import { Scanner } from "./scanner.js";
import { State } from "./frames.js";
import { FusedTable } from "./fused.js";
import { Kinds } from "./kinds.js";
import type { Linked } from "./language.js";
import { SLACK } from "./matcher.js";
import { Places } from "./places.js";
import { NONE } from "../tables/format.js";

/** What all scans of one tokenizer share. */
export class Machine implements Engine<State> {
  readonly behind = 2;
  readonly kinds: Kinds;
  readonly fused: FusedTable;
  readonly start: State;

  constructor(linked: Linked) {
    const all = new Set([linked]);
    for (const { languages } of all) for (const language of languages) all.add(language);
    const tables = [...all].map((language) => language.tables);
    this.kinds = new Kinds(tables, SLACK * embeddingDepth(linked, new Map()));
    this.fused = new FusedTable(this.kinds, Math.max(...tables.map(({ behind }) => behind.length)));
    this.start = new State(new Places().bottom(linked, 0), null);
  }

  scanner(text: Window, builder: TreeBuilder): Scanner {
    return new Scanner(this, text, builder);
  }

  stateAfter(leaf: Leaf, index: number): State | null {
    return this.kinds.stateAfter(leaf, index);
  }
}

function embeddingDepth(linked: Linked, known: Map<Linked, number>): number {
  if (linked.tables.plain === NONE) return 0;
  if (!known.has(linked))
    known.set(linked, 1 + Math.max(0, ...linked.languages.map((inner) => embeddingDepth(inner, known))));
  return known.get(linked)!;
}
