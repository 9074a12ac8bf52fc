// Where a scanner's tokens go: into the tree, or to whatever stands between the tree and the text that was scanned.
import type { TreeBuilder } from "../tree/builder.js";
import { endNear, KIND_MASK } from "../tree/node.js";
import type { Boundary, Kinds } from "./kinds.js";
import type { Look } from "./looks.js";
import { BATCH } from "./loop.js";
import type { Place } from "./places.js";
import { InHole, type Kept, State } from "./state.js";

/** Text that no rule matched is one token, even if a border between languages leaves it "open" to go on. */
export type Unmatched = "closed" | "open" | undefined;

/** Tokens as the hot loop wrote them, from `first` up to `stop`. */
export class Batch {
  constructor(
    readonly entries: Int32Array,
    readonly first: number,
    readonly stop: number,
    /** No entry ends before this, or more than MAX_SPAN after it. `shift` is then added to each. */
    readonly near: number,
    readonly shift: number,
    /** A lane's reads, of which those from `read` to `noted` may be this batch's. Other tokens read one character on. */
    readonly reads: readonly number[],
    readonly read: number,
    readonly noted: number,
  ) {}

  end(index: number): number {
    return endNear(this.entries[index], this.near) + this.shift;
  }

  /** Gives a sink one token. `read` is the first of the reads that is not an earlier token's; the next such is returned. */
  giveOne(sink: Sink, kinds: Kinds, index: number, read: number, kept: Kept): number {
    const kind = this.entries[index] & KIND_MASK;
    const end = this.end(index);
    const own = read < this.noted && this.reads[read] === index;
    const reach = Math.max(end + 1, own ? this.reads[read + 1] + this.shift : 0);
    sink.add(kinds.looks[kind], end, reach, kinds.boundaries[kind] as Place, kept);
    return own ? read + 2 : read;
  }
}

export interface Sink {
  /** How far tokens are wanted. */
  readonly until: number;
  add(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept, unmatched?: Unmatched): void;
  addBatch(batch: Batch, kept: Kept): void;
  /** The builder, if tokens go straight into it. */
  readonly builder?: TreeBuilder;
}

export interface Single {
  readonly look: Look;
  readonly end: number;
  readonly reach: number;
  readonly boundary: Boundary;
  readonly kept: Kept;
}

/** Holds an open unmatched token until the next one shows whether they are one. */
abstract class Joiner implements Sink {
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
    readonly builder: TreeBuilder,
  ) {
    super();
  }

  /** Drops a held token, as a scan that goes on elsewhere must. */
  forget(): void {
    this.held = undefined;
  }

  protected put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void {
    const kind = this.kinds.of(look, boundary);
    const noted = this.kinds.boundaries[kind] === "noted" ? new State(boundary as Place, kept) : kept;
    this.builder.add(kind, end, reach - end, noted);
    this.boundary = boundary;
    this.kept = kept;
  }

  protected putBatch(batch: Batch, kept: Kept): void {
    const { entries, first, stop, near, shift, reads, noted } = batch;
    const { builder } = this;
    this.boundary = this.kinds.boundaries[entries[stop - 1] & KIND_MASK] as Place;
    this.kept = kept;
    // Only the first may be long, or change the state.
    let { read } = batch;
    const end = batch.end(first);
    const reach = read < noted && reads[read] === first ? reads[(read += 2) - 1] + shift : 0;
    builder.add(entries[first] & KIND_MASK, end, Math.max(1, reach - end), kept);
    if (first + 1 === stop) return;
    builder.append(entries, first + 1, stop, shift, batch.end(stop - 1));
    for (; read < noted && reads[read] < stop; read += 2) {
      const ahead = reads[read + 1] - endNear(entries[reads[read]], near);
      if (ahead > 1) builder.noteAhead(stop - reads[read], ahead);
    }
  }
}

/** Makes tokens the pieces of one match. They share its lookahead, and only the last has its boundary. */
export class PieceSink extends Joiner {
  constructor(
    private readonly kinds: Kinds,
    private readonly sink: Sink,
    private readonly match: Single,
  ) {
    super();
  }

  get until(): number {
    return this.match.end + 1;
  }

  protected put(look: Look, end: number): void {
    const { match } = this;
    this.sink.add(look, end, match.reach, end < match.end ? "piece" : match.boundary, match.kept);
  }

  protected putBatch(batch: Batch): void {
    for (let i = batch.first; i < batch.stop; i++)
      this.put(this.kinds.looks[batch.entries[i] & KIND_MASK], batch.end(i));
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

/** Recorded batches share arrays, since most are of a few tokens. */
let recorded = /* @__PURE__ */ new Int32Array(0);
let used = 0;

export type Recording = (Single | { readonly batch: Batch; readonly kept: Kept })[];

/** Keeps a hole's tokens until those before it are decided. */
export class Recorder extends Joiner {
  private items: Recording = [];

  constructor(
    private readonly kinds: Kinds,
    readonly until: number,
  ) {
    super();
  }

  /** Everything since the last call, and the last token apart. */
  take(): [Recording, Single] {
    this.release();
    const { items } = this;
    const last = items.pop()!;
    if ("batch" in last) {
      const { entries, first, stop, near, shift, reads } = last.batch;
      if (stop > first + 1)
        items.push({ batch: new Batch(entries, first, stop - 1, near, shift, reads, 0, 0), kept: last.kept });
      last.batch.giveOne(this, this.kinds, stop - 1, 0, last.kept);
    } else items.push(last);
    this.items = [];
    return [items, items.pop() as Single];
  }

  protected put(look: Look, end: number, reach: number, boundary: Boundary, kept: Kept): void {
    this.items.push({ look, end, reach, boundary, kept });
  }

  protected putBatch(batch: Batch, kept: Kept): void {
    const { entries, stop, near, shift, reads } = batch;
    let { first, read } = batch;
    while (first < stop && read < batch.noted) read = batch.giveOne(this, this.kinds, first++, read, kept);
    if (first === stop) return;
    if (used + stop - first > recorded.length) {
      recorded = new Int32Array(BATCH);
      used = 0;
    }
    const start = used;
    while (first < stop) recorded[used++] = entries[first++];
    this.items.push({ batch: new Batch(recorded, start, used, near, shift, reads, 0, 0), kept });
  }
}
