import type { Engine, OldLeaf, Scanner as EngineScanner, Seal } from "../retokenize/engine.js";
import type { Window } from "../retokenize/window.js";
import type { TreeBuilder } from "../tree/builder.js";
import type { Leaf } from "../tree/node.js";
import { FusedTable } from "./fused.js";
import { Input } from "./input.js";
import { SLACK } from "./joined.js";
import { keptIn, Kinds } from "./kinds.js";
import { innerLanguages, type Linked } from "./language.js";
import { Matcher } from "./matcher.js";
import { Place, Places } from "./places.js";
import { type Run, Scanner } from "./scanner.js";
import { shortcutsThrough } from "./shortcuts.js";
import { TreeSink } from "./sinks.js";
import { InHole, type Kept, sameState, State, wraps } from "./state.js";

/** The engine for our grammars: what all scans of one tokenizer share. */
export class Machine implements Engine<State> {
  readonly kinds: Kinds;
  readonly fused: FusedTable;
  readonly start: State;
  readonly behind: number;

  /** Without a `mode`, a scan starts where a document does. */
  constructor(linked: Linked, mode?: number) {
    const all = new Set([linked]);
    for (const language of all) for (const inner of innerLanguages(language)) all.add(inner);
    const tables = [...all].map((language) => language.head);
    const embeds = (language: Linked): boolean => innerLanguages(language).length > 0;
    const layers = linked.head.embedsItself || innerLanguages(linked).some(embeds) ? 2 : +embeds(linked);
    this.start = new State(new Places().start(linked, undefined, mode), null);
    this.kinds = new Kinds(tables, this.start.place.level.spans.look, SLACK * layers);
    this.fused = new FusedTable(this.kinds, Math.max(...tables.map(({ width }) => width)));
    this.behind = 2 * Math.max(...tables.map(({ lookbehind }) => lookbehind));
  }

  scanner(text: Window, builder: TreeBuilder): EngineScanner<State> {
    return new DocumentScan(this, text, builder);
  }

  stateAfter(leaf: Leaf, index: number): State | null {
    return this.kinds.stateAfter(leaf, index);
  }

  /** A hole is sealed. A boundary lies in it if it is wrapped in the same way, down to that hole. */
  sealOf({ kept }: State): Seal | undefined {
    let depth = 0;
    for (let inner = kept, count = 1; wraps(inner); inner = inner.inner, count++)
      if (inner instanceof InHole) depth = count;
    if (depth === 0) return undefined;
    return (leaf, index) => {
      let [a, b]: Kept[] = [kept, keptIn(leaf.stateAfter(index))];
      for (let count = 0; count < depth; count++, a = a.inner, b = b.inner) {
        if (!wraps(a) || !wraps(b) || a instanceof InHole !== b instanceof InHole) return false;
      }
      return true;
    };
  }
}

class DocumentScan implements Run, EngineScanner<State> {
  shortcuts: Run["shortcuts"] = [];
  escaped = false;
  private readonly sink: TreeSink;
  private readonly scanner: Scanner;

  constructor(
    readonly machine: Machine,
    text: Window,
    private readonly builder: TreeBuilder,
  ) {
    const { place } = machine.start;
    this.sink = new TreeSink(machine.kinds, builder);
    const matcher = new Matcher(new Input(text, 0, text.length), place.level.language);
    matcher.bookmarks = text.bookmarks;
    this.scanner = new Scanner(this, matcher, this.sink);
    this.scanner.place = place;
  }

  restart(state: State, old?: OldLeaf): void {
    const { end } = this.builder;
    const { bookmarks, memo } = this.scanner.matcher;
    this.sink.forget();
    this.scanner.moveTo(end, state);
    // The hot loop knows no bookmarks.
    if (bookmarks?.some(({ from }) => from === end)) memo.readUntil = Math.max(memo.readUntil, end + 1);
    this.shortcuts = old ? shortcutsThrough(old, this.machine.behind) : [];
  }

  scan(until: number): void {
    const { builder, sink, scanner } = this;
    sink.until = until;
    if (builder.end >= until) return;
    while (
      !this.escaped &&
      builder.end < scanner.text.length &&
      (builder.end < until || !(sink.boundary instanceof Place))
    ) {
      if (!scanner.advance()) sink.release();
    }
  }

  isIn(state: State): boolean {
    const { boundary, kept } = this.sink;
    return boundary instanceof Place && sameState(state, new State(boundary, kept));
  }
}
