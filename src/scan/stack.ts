import { NONE, POP_ALL, type RuleTable } from "../tables/format.js";
import { Place, spansWithin } from "./places.js";
import { type Captures, Frame, type Kept, NO_CAPTURES, type Queue, Queued } from "./state.js";

/** More are dropped, since the queue is copied at each change. */
const MAX_QUEUED = 64;

/** One language's modes. */
export class Stack {
  place!: Place;
  frame: Frame | null = null;
  queue: Queue | null = null;
  /** In a hole, the height at which it ends. A push from there takes a frame, so that the hot loop stops at its pop. */
  floor = -1;
  /** The frame last made. Holes make the same one again and again, and the tree would keep each. */
  private last: Frame | undefined;

  get height(): number {
    return this.place.level.depth + (this.frame ? this.frame.depth : 0);
  }

  get captures(): Captures {
    return this.frame ? this.frame.captures : NO_CAPTURES;
  }

  get kept(): Kept {
    return this.queue ? new Queued(this.frame, this.queue) : this.frame;
  }

  load(place: Place, kept: Kept): void {
    this.place = place;
    this.frame = kept instanceof Queued ? kept.frame : (kept as Frame | null);
    this.queue = kept instanceof Queued ? kept.queue : null;
  }

  /** `captured` is what rules see after this one, if it captured anything. */
  change({ pop, next, push, outer, queue, dequeue }: RuleTable, captured: Captures | undefined): void {
    if (queue !== NONE && (this.queue?.length ?? 0) < MAX_QUEUED) {
      this.queue = [...(this.queue ?? []), { mode: queue, captures: captured ?? this.captures }];
    }
    if (pop === POP_ALL && this.frame) {
      this.place = this.frame.lowest;
      this.frame = null;
    }
    for (let count = 0; count !== pop && this.height > 0; count++) {
      const { below } = this.place.level;
      if (below instanceof Place) this.place = below;
      else ({ place: this.place, parent: this.frame } = this.frame!);
    }
    if (next !== NONE) this.place = this.place.level.place(next);
    for (let i = 0; i < push.length; i++) this.push(push[i], i === 0 ? outer : "", i === 0 ? captured : undefined);
    if (dequeue && this.queue) {
      for (const { mode, captures } of [...this.queue].reverse()) this.push(mode, "", captures);
      this.queue = null;
    }
  }

  private push(mode: number, outer: string, captured: Captures | undefined): void {
    const { place } = this;
    const pushed = captured || this.height === this.floor ? null : place.push(mode, outer);
    if (!pushed) {
      const { last, frame } = this;
      const captures = captured ?? this.captures;
      const same = last?.place === place && last.parent === frame && last.captures === captures;
      this.frame = this.last = same ? last : new Frame(place, frame, captures);
    }
    this.place = pushed ?? place.level.home.onFrame(spansWithin(place.level.spans, outer), mode);
  }
}
