// Where a scanner's tokens go: into the tree, or to whatever stands between the tree and the text that was scanned.
import { BATCH, type TreeBuilder } from "../tree/builder.js";
import { END_SHIFT, KIND_MASK, MAX_SPAN } from "../tree/node.js";
import type { Boundary, Kinds } from "./kinds.js";
import type { Look } from "./looks.js";
import type { Place } from "./places.js";
import { InHole, type Kept, State } from "./state.js";

/** Text that no rule matched is one token, even if a border between languages leaves it "open" to go on. */
export type Unmatched = "closed" | "open" | undefined;

/** Tokens as the hot loop wrote them, from `first` up to `stop`. Each read one character past its end. */
export interface Batch {
  readonly entries: Int32Array;
  readonly first: number;
  readonly stop: number;
  /** No entry ends before this, or more than MAX_SPAN after it. `shift` is then added to each. */
  readonly near: number;
  readonly shift: number;
}

export function batchOf(entries: Int32Array, first: number, stop: number, near: number, shift: number): Batch {
  return { entries, first, stop, near, shift };
}

export function endIn({ entries, near, shift }: Batch, index: number): number {
  return near + (((entries[index] >>> END_SHIFT) - near) & MAX_SPAN) + shift;
}

export interface Sink {
  /** How far tokens are wanted. */
  readonly until: number;
  add(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept, unmatched?: Unmatched): void;
  addBatch(batch: Batch, kept: Kept): void;
  /** The builder, if the hot loop may write straight into it. */
  direct?(kept: Kept): TreeBuilder | undefined;
}

export function addFrom(sink: Sink, kinds: Kinds, batch: Batch, index: number, kept: Kept): void {
  const kind = batch.entries[index] & KIND_MASK;
  const end = endIn(batch, index);
  sink.add(kinds.looks[kind], end, end + 1, kinds.boundaries[kind] as Place, kept);
}

export interface Single {
  readonly look: Look;
  readonly end: number;
  readonly reach: number;
  readonly boundary: Boundary;
  readonly kept: Kept;
}

/** Holds an open unmatched token until the next one shows whether they are one. */
export abstract class Joiner implements Sink {
  abstract readonly until: number;
  protected held: Single | undefined;

  add(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept, unmatched?: Unmatched): void {
    const { held } = this;
    if (held && unmatched && held.look.resembles(look)) {
      look = held.look;
      reach = Math.max(reach, held.reach);
      this.held = undefined;
    } else if (held) this.release();
    if (unmatched === "open") this.held = { look, end, reach, boundary: "waiting", kept };
    else this.put(look, end, reach, boundary, kept);
  }

  addBatch(batch: Batch, kept: Kept): void {
    this.release();
    this.putBatch(batch, kept);
  }

  /** Gives whether a token was held. */
  release(): boolean {
    const { held } = this;
    this.held = undefined;
    if (held) this.put(held.look, held.end, held.reach, held.boundary, held.kept);
    return !!held;
  }

  protected abstract put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void;
  protected abstract putBatch(batch: Batch, kept: Kept): void;
}

export class TreeSink extends Joiner {
  until = 0;
  /** After the last token. */
  boundary: Boundary = "piece";
  kept: Kept = null;

  constructor(
    private readonly kinds: Kinds,
    private readonly builder: TreeBuilder,
  ) {
    super();
  }

  direct(kept: Kept): TreeBuilder | undefined {
    return !this.held && kept === this.builder.state ? this.builder : undefined;
  }

  protected put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void {
    const kind = this.kinds.of(look, boundary);
    const noted = this.kinds.boundaries[kind] === "noted" ? new State(boundary as Place, kept) : kept;
    this.builder.add(kind, end, reach - end, noted);
    this.boundary = boundary;
    this.kept = kept;
  }

  protected putBatch(batch: Batch, kept: Kept): void {
    const { builder, kinds } = this;
    const { entries, stop, near, shift } = batch;
    let { first } = batch;
    this.boundary = kinds.boundaries[entries[stop - 1] & KIND_MASK] as Place;
    this.kept = kept;
    if (entries === builder.entries) return builder.commit(stop, near);
    if (kept !== builder.state) builder.add(entries[first] & KIND_MASK, endIn(batch, first++), 1, kept);
    builder.reserve(endIn(batch, stop - 1));
    let { count } = builder;
    for (const target = builder.entries; first < stop; first++) target[count++] = entries[first] + (shift << END_SHIFT);
    builder.commit(count, near + shift);
  }
}

/** Makes tokens the pieces of one match. They share its lookahead, and only the last has its boundary. */
export class PieceSink extends Joiner {
  readonly until = Infinity;

  constructor(
    private readonly kinds: Kinds,
    private readonly sink: Sink,
    private readonly match: Single,
  ) {
    super();
  }

  protected put(look: Look, end: number): void {
    const { match } = this;
    this.sink.add(look, end, match.reach, end < match.end ? "piece" : match.boundary, match.kept);
  }

  protected putBatch(batch: Batch): void {
    for (let i = batch.first; i < batch.stop; i++)
      this.put(this.kinds.looks[batch.entries[i] & KIND_MASK], endIn(batch, i));
  }
}

/** Marks tokens as those of a hole. */
export class HoleSink extends Joiner {
  constructor(
    private readonly sink: Sink,
    public hole: InHole,
  ) {
    super();
  }

  get until(): number {
    return this.sink.until;
  }

  protected put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void {
    this.sink.add(look, end, reach, boundary, this.wrap(kept));
  }

  protected putBatch(batch: Batch, kept: Kept): void {
    this.sink.addBatch(batch, this.wrap(kept));
  }

  private wrap(kept: Kept): InHole {
    const { hole } = this;
    return hole.inner === kept ? hole : (this.hole = new InHole(kept, hole.floor, hole.interrupted));
  }
}

const NO_ENTRIES = /* @__PURE__ */ new Int32Array(0);

export type Recording = (Single | { readonly batch: Batch; readonly kept: Kept })[];

/** Keeps a hole's tokens until those before it are decided. */
export class Recorder extends Joiner {
  readonly until = Infinity;
  private items: Recording = [];
  /** Batches share arrays, since most are of a few tokens. */
  private entries = NO_ENTRIES;
  private used = 0;

  constructor(private readonly kinds: Kinds) {
    super();
  }

  /** Everything since the last call, and the last token apart. */
  take(): [Recording, Single] {
    this.release();
    const { items } = this;
    const last = items.pop()!;
    if ("batch" in last) {
      const { entries, first, stop, near, shift } = last.batch;
      if (stop > first + 1) items.push({ batch: batchOf(entries, first, stop - 1, near, shift), kept: last.kept });
      addFrom(this, this.kinds, last.batch, stop - 1, last.kept);
    } else items.push(last);
    this.items = [];
    return [items, items.pop() as Single];
  }

  protected put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void {
    this.items.push({ look, end, reach, boundary, kept });
  }

  protected putBatch({ entries, first, stop, near, shift }: Batch, kept: Kept): void {
    if (this.used + stop - first > this.entries.length) {
      this.entries = new Int32Array(Math.max(stop - first, Math.min(this.entries.length * 4 + 16, BATCH)));
      this.used = 0;
    }
    const start = this.used;
    while (first < stop) this.entries[this.used++] = entries[first++];
    this.items.push({ batch: batchOf(this.entries, start, this.used, near, shift), kept });
  }
}
