// The mode stack has two parts. Its top few entries, as long as they hold no captured text, are a Place: an object that
// exists once per tokenizer, so that the fused table can have rows for it and a token's kind can name it. Pushes and
// pops among places never leave the hot loop. What lies below is a chain of Frames (state.ts). Where the stack is cut
// depends only on how it came about, so equal stacks have the same place and equal frames.
import { NONE, type RuleTable, type VariantTable } from "../tables/format.js";
import { Language, type Linked } from "./language.js";
import { Look } from "./looks.js";
import type { Seeker } from "./seeker.js";

/** The most pushes within a place, and the most places that may be pushed upon without a frame. */
const MAX_DEPTH = 6;
const MAX_NESTING_PLACES = 1024;

/** The roles that are open around a stretch of text. */
export interface Spans {
  readonly look: Look;
  /** The look of a token without a role: that of the innermost span, or of the match that sub-rules split. */
  readonly plain: Look;
}

export function spansWithin(spans: Spans, outer: string): Spans {
  const look = outer && spans.look.with(outer);
  return look ? { look, plain: look } : spans;
}

/** One entry of the stack, less its present mode. */
export class Level {
  /** The number of pushes since the last frame. */
  readonly depth: number;
  readonly language: Language;
  private readonly places: Place[] = [];

  constructor(
    readonly home: Places,
    readonly spans: Spans,
    /** Which rules with `inside` apply. */
    readonly context: number,
    /** Where a pop returns to: a place, the top frame, or nowhere. Text at the level "host" is the host language's. */
    readonly below: Place | "frame" | "host" | null,
  ) {
    this.language = spans.look.language;
    this.depth = below instanceof Place ? below.level.depth + 1 : 0;
  }

  place(mode: number): Place {
    return (this.places[mode] ??= new Place(this, mode));
  }
}

export class Place {
  readonly id: number;
  readonly variant: VariantTable;
  /** The look of text that no rule matches, and of a rule without a role. */
  readonly plain: Look;
  /** This place's rows in the fused table. */
  readonly rows = new Map<number, number>();
  seeker: Seeker | undefined;
  /** Whether a push upon this place can do without a frame. */
  private nests: boolean | undefined;
  private readonly above = new Map<number, Level>();

  constructor(
    readonly level: Level,
    readonly mode: number,
  ) {
    this.id = level.home.count++;
    const { variants, role } = level.language.tables.modes[mode];
    this.variant = variants[variants.length === 1 ? 0 : level.context];
    this.plain = role ? level.spans.look.with(role) : level.spans.plain;
  }

  /** The look of a rule's match here. */
  lookOf({ role, outer }: RuleTable): Look {
    const { look } = this.level.spans;
    if (outer) return role ? look.with(outer).with(role) : look.with(outer);
    return role ? look.with(role) : this.plain;
  }

  /** The place after a push without a capture, or null if that takes a frame. */
  push(mode: number, outer: string): Place | null {
    const { home, depth, below } = this.level;
    this.nests ??= below !== "host" && depth < MAX_DEPTH && home.nesting++ < MAX_NESTING_PLACES;
    return this.nests ? home.among(this.above, spansWithin(this.level.spans, outer), mode, this) : null;
  }

  /** The place after a rule's mode changes, or null if they involve a frame. */
  after({ pop, next, push, outer }: RuleTable): Place | null {
    let place: Place | null = this.level.place(this.mode);
    for (let count = 0; count !== pop; count++) {
      const below: Level["below"] = place.level.below;
      if (below === "frame") return null;
      if (!(below instanceof Place)) break;
      place = below;
    }
    if (next !== NONE) place = place.level.place(next);
    for (let i = 0; place && i < push.length; i++) place = place.push(push[i], i === 0 ? outer : "");
    return place;
  }
}

/** All places of one tokenizer, those of embedded languages too. */
export class Places {
  count = 0;
  nesting = 0;
  looks = 0;
  private readonly roots = new Map<Linked, Look>();
  private readonly levels = { bottom: new Map<number, Level>(), host: new Map(), frame: new Map() };

  /** Where a language starts, within the given spans of another. */
  start(linked: Linked, spans?: Spans, mode?: number): Place {
    let root = this.roots.get(linked);
    if (!root) this.roots.set(linked, (root = new Look(new Language(linked), this)));
    const own = { look: root.along(spans?.look.roles ?? []), plain: root.along(spans?.plain.roles ?? []) };
    return linked.host && mode === undefined
      ? this.among(this.levels.host, own, 0, "host")
      : this.bottom(own, mode ?? 0);
  }

  /** A mode with nothing to pop. */
  bottom(spans: Spans, mode: number): Place {
    return this.among(this.levels.bottom, spans, mode, null);
  }

  /** A mode that was pushed with a frame. */
  onFrame(spans: Spans, mode: number): Place {
    return this.among(this.levels.frame, spans, mode, "frame");
  }

  among(levels: Map<number, Level>, spans: Spans, mode: number, below: Level["below"]): Place {
    const context = below && below !== "host" ? spans.look.language.tables.modes[mode].context : 0;
    const key = spans.look.id + (spans.plain.id + context * 2 ** 19) * 2 ** 19;
    let level = levels.get(key);
    if (!level) levels.set(key, (level = new Level(this, spans, context, below)));
    return level.place(mode);
  }
}

/** What the inner language sees in place of a rule that matches in embedded text, or null if the rule ends that text. */
export function standInOf({ hole }: RuleTable, { level }: Place): string | null {
  return hole ?? (level.below === "host" ? "" : null);
}
