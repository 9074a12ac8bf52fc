// The mode stack has two parts. Its top few entries, as long as they hold no captured text, are a Place: an object that
// exists once per tokenizer, so that the fused table can have rows for it and a token's kind can name it. Pushes and
// pops among places never leave the hot loop. What lies below is a chain of Frames (frames.ts). Where the stack is cut
// depends only on its contents, so equal stacks have the same place and equal frames.
import { Language, type Linked } from "./language.js";
import { NONE, type RuleTable, type VariantTable } from "../tables/format.js";

/** The most pushes within a place, and the most places that may be pushed upon without a frame. */
const MAX_DEPTH = 6;
const MAX_NESTING_PLACES = 256;

/** One entry of the stack, less its present mode. */
export class Level {
  /** The number of pushes since the last frame. */
  readonly depth: number;
  private readonly places: Place[] = [];

  constructor(
    readonly home: Places,
    readonly language: Language,
    /** Which rules with `inside` apply. */
    readonly context: number,
    /** Where a pop returns to: a place, the top frame, or nowhere. */
    readonly below: Place | "frame" | null,
  ) {
    this.depth = below instanceof Place ? below.level.depth + 1 : 0;
  }

  place(mode: number): Place {
    return (this.places[mode] ??= new Place(this, mode, false));
  }
}

export class Place {
  readonly id: number;
  readonly variant: VariantTable;
  /** The kind of a token that leaves the scanner here, by role. */
  readonly kinds = new Map<string, number>();
  /** This place's rows in the fused table. */
  readonly rows = new Map<number, number>();
  /** The levels pushed upon this place, by context; null if such a push takes a frame. */
  private above: Level[] | null | undefined;

  constructor(
    readonly level: Level,
    readonly mode: number,
    /** At the first character of embedded text, which has nothing before it. */
    readonly fresh: boolean,
  ) {
    this.id = level.home.count++;
    const { variants } = level.language.tables.modes[mode];
    this.variant = variants[variants.length === 1 ? 0 : level.context];
  }

  /** The place after a push without a capture, or null if that takes a frame. */
  push(mode: number): Place | null {
    const { home, language, depth } = this.level;
    if (this.above === undefined) this.above = depth < MAX_DEPTH && home.nesting++ < MAX_NESTING_PLACES ? [] : null;
    const { context } = language.tables.modes[mode];
    return this.above && (this.above[context] ??= new Level(home, language, context, this)).place(mode);
  }

  /** The place after a rule's mode changes, or null if they involve a frame. */
  after({ pop, next, push }: RuleTable): Place | null {
    const base = pop ? (this.level.below ?? this) : this;
    if (base === "frame") return null;
    const place = base.level.place(next === NONE ? base.mode : next);
    return push === NONE ? place : place.push(push);
  }
}

interface Roots {
  readonly bottom: Level;
  readonly onFrame: Level[];
  readonly fresh: Place[];
}

/** All places of one tokenizer, those of embedded languages too. */
export class Places {
  count = 0;
  nesting = 0;
  private readonly roots = new Map<Linked, Roots>();

  /** A mode with nothing to pop. */
  bottom(linked: Linked, mode: number): Place {
    return this.rootsOf(linked).bottom.place(mode);
  }

  /** The same, at the start of embedded text. */
  fresh(linked: Linked, mode: number): Place {
    const { bottom, fresh } = this.rootsOf(linked);
    return (fresh[mode] ??= new Place(bottom, mode, true));
  }

  /** A mode that was pushed with a frame. */
  onFrame(language: Language, mode: number): Place {
    const { context } = language.tables.modes[mode];
    return (this.rootsOf(language.linked).onFrame[context] ??= new Level(this, language, context, "frame")).place(mode);
  }

  private rootsOf(linked: Linked): Roots {
    let roots = this.roots.get(linked);
    if (!roots)
      this.roots.set(
        linked,
        (roots = { bottom: new Level(this, new Language(linked), 0, null), onFrame: [], fresh: [] }),
      );
    return roots;
  }
}
