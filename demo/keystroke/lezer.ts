import { DocInput } from "@codemirror/language";
import type { Text, Transaction } from "@codemirror/state";
import { TreeFragment, type ChangedRange, type Parser, type PartialParse, type Tree } from "@lezer/common";
import { timeOf } from "./timing.js";

const SLICE_MS = 8;
/** How far past the viewport the tree is kept ready. */
const MARGIN = 20_000;
/** A timed parse blocks the page, so it is given up after this long. */
export const PATIENCE_MS = 100;

/** Keeps a Lezer tree of the editor's text, only to time what each edit would cost with Lezer. */
export class LezerShadow {
  private fragments: readonly TreeFragment[] = [];
  /** The fragments cover the text up to here. */
  private readyTo = 0;
  private wanted = 0;
  private parse: PartialParse | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly parser: Parser,
    private doc: Text,
  ) {}

  /** Parses in the background until an edit before `pos` can be timed. */
  prepare(pos: number): void {
    this.wanted = Math.min(pos + MARGIN, this.doc.length);
    if (this.readyTo < this.wanted) this.timer ??= setTimeout(() => this.work());
  }

  /** The time to parse up to `upTo` after an edit: Infinity if it was given up, undefined if the old tree was not ready. */
  edit({ changes, newDoc }: Transaction, upTo: number): number | undefined {
    this.finish();
    const ranges: ChangedRange[] = [];
    changes.iterChangedRanges((fromA, toA, fromB, toB) => ranges.push({ fromA, toA, fromB, toB }));
    const ready = changes.mapPos(this.readyTo, 1) >= upTo;
    const fragments = (this.fragments = TreeFragment.applyChanges(this.fragments, ranges));
    this.doc = newDoc;
    this.readyTo = Math.min(this.readyTo, ranges[0].fromA);
    if (!ready) return undefined;

    const run = (): Tree | null => advanceFor(this.start(fragments, upTo), PATIENCE_MS);
    // As with relex, the first run is not timed.
    const tree = run();
    if (!tree) return Infinity;
    this.keep(tree, upTo);
    return timeOf(run);
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  private start(fragments: readonly TreeFragment[], upTo: number): PartialParse {
    const parse = this.parser.startParse(new DocInput(this.doc), fragments);
    if (upTo < this.doc.length) parse.stopAt(upTo);
    return parse;
  }

  private work(): void {
    this.timer = undefined;
    const parse = (this.parse ??= this.start(this.fragments, this.wanted));
    const tree = advanceFor(parse, SLICE_MS);
    if (tree) this.keep(tree, parse.stoppedAt ?? this.doc.length);
    if (this.parse || this.readyTo < this.wanted) this.timer = setTimeout(() => this.work());
  }

  /** Ends a background parse where it stands, so that its work is not lost. */
  private finish(): void {
    const { parse } = this;
    if (!parse) return;
    const pos = Math.min(parse.parsedPos, parse.stoppedAt ?? Infinity);
    parse.stopAt(pos);
    this.keep(advanceFor(parse, Infinity)!, pos);
  }

  private keep(tree: Tree, upTo: number): void {
    this.fragments = TreeFragment.addTree(tree, this.fragments, upTo < this.doc.length);
    this.readyTo = Math.max(this.readyTo, upTo);
    this.parse = undefined;
  }
}

function advanceFor(parse: PartialParse, ms: number): Tree | null {
  const deadline = performance.now() + ms;
  for (let steps = 1; ; steps++) {
    const tree = parse.advance();
    // Reading the clock at every step would add to Lezer's time.
    if (tree || (steps % 64 === 0 && performance.now() > deadline)) return tree;
  }
}
