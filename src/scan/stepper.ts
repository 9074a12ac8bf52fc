import { Frame, State } from "./frames.js";
import { Matcher } from "./matcher.js";
import type { Place } from "./places.js";
import { EDGE, NONE, type RuleTable } from "../tables/format.js";
import type { Window } from "../retokenize/window.js";

/** Takes a token, or a piece of one. The role is empty if no rule gave one. */
export type Emit = (role: string, end: number) => void;

/** No compiled grammar nests sub-rules or embeddings deeper, but a loaded file might do so without end. */
const MAX_SPLIT_DEPTH = 100;
const MAX_EMBEDDING_DEPTH = 9;

/** The general scanner: one match at a time, with every feature. The hot loop is a cache of its common cases. */
export class Stepper {
  pos: number;
  place: Place;
  frame: Frame | null = null;
  private current: Matcher;

  /** Scans the text between `from` and `to` as if that were all of it, starting in a place with nothing below it. */
  constructor(
    private readonly window: Window,
    place: Place,
    from: number,
    private readonly to: number,
    private readonly depth = 0,
  ) {
    this.pos = from;
    this.place = place;
    this.current = new Matcher(window, place.level.language, from, to, null, null);
  }

  /** Scans one match or one unmatched run. When `emit` is called, `pos`, `place` and `frame` are those after it. */
  step(emit: Emit): void {
    const { window, to } = this;
    const from = this.pos;
    while (this.pos < to) {
      const { place, frame } = this;
      const rule = this.settle();
      if (!rule) {
        this.pos += window.codeAt(this.pos) > 0xffff ? 2 : 1;
        this.place = this.place.level.place(this.place.mode);
      } else if (this.pos > from) {
        // The run ends because of this match, so it keeps the match's lookahead. The next step finds the match again.
        this.place = place;
        this.frame = frame;
        return emit("", this.pos);
      } else {
        const { home, language } = this.place.level;
        this.pos = this.current.end;
        this.apply(rule);
        if (rule.sub === NONE || this.depth >= MAX_SPLIT_DEPTH) return emit(rule.role, this.pos);
        return this.split(home.bottom(language.linked, rule.sub), from, rule.role, emit);
      }
    }
    window.codeAt(to);
    emit("", to);
  }

  /** The matcher for the innermost embedding of the present frame. */
  matcher(): Matcher {
    const embedding = this.frame && this.frame.embedding;
    if (this.current.embedding !== embedding) this.current = this.matcherFor(embedding, this.place);
    return this.current;
  }

  private matcherFor(embedding: Frame | null, place: Place): Matcher {
    for (let known: Matcher | null = this.current; known; known = known.host) {
      if (known.embedding === embedding) return known;
    }
    const host = this.matcherFor(embedding!.parent && embedding!.parent.embedding, embedding!.place);
    return new Matcher(this.window, place.level.language, 0, this.to, host, embedding);
  }

  /** Follows terminators and rescans at the present position, up to a rule that consumes. */
  private settle(): RuleTable | null {
    let visits: State[] | undefined;
    for (;;) {
      const { place, frame, pos } = this;
      const matcher = this.matcher();
      if (matcher.embedding && matcher.codeAt(pos) === EDGE) {
        this.place = matcher.embedding.place;
        this.frame = matcher.embedding.parent;
        continue;
      }
      if (place.fresh) matcher.from = pos;
      const rule = matcher.match(place, frame ? frame.capture : "", pos, true);
      if (!rule?.rescan) return rule;

      // Back in a mode without the stack having been lower in between, the rescans would repeat for ever.
      const visit = new State(place, frame);
      visits ??= [];
      while (visits.length > 0 && depthOf(visits[visits.length - 1]) > depthOf(visit)) visits.pop();
      const earlier = visits.find((other) => sameMode(other.place, place));
      if (earlier) {
        this.place = earlier.place;
        this.frame = earlier.frame;
        return null;
      }
      visits.push(visit);
      this.apply(rule);
    }
  }

  private apply(rule: RuleTable): void {
    let { place, frame } = this;
    const { home, language, below } = place.level;
    if (rule.pop && below === "frame") ({ place, parent: frame } = frame!);
    else if (rule.pop && below) place = below as Place;
    place = place.level.place(rule.next === NONE ? place.mode : rule.next);

    const { capture, embed = rule.embed || undefined } = this.current;
    if (rule.push !== NONE) {
      const pushed = capture === undefined ? place.push(rule.push) : null;
      if (!pushed) frame = new Frame(place, frame, capture ?? frame?.capture ?? "", false);
      place = pushed ?? home.onFrame(language, rule.push);
    }
    if (embed !== undefined && this.current.depth < MAX_EMBEDDING_DEPTH) {
      const inner = language.embeds.get(embed.toLowerCase());
      frame = new Frame(place, frame, "", true);
      place = inner ? home.fresh(inner, 0) : home.fresh(language.linked, language.tables.plain);
    }
    this.place = place;
    this.frame = frame;
  }

  private split(place: Place, from: number, role: string, emit: Emit): void {
    const { window } = this;
    const { reach } = window;
    const inner = new Stepper(window, place, from, this.pos, this.depth + 1);
    // Pieces of one match share its lookahead, so a rescan can start only at the first of them.
    const emitPiece: Emit = (pieceRole, end) => {
      window.reach = reach;
      emit(pieceRole || role, end);
    };
    while (inner.pos < this.pos) inner.step(emitPiece);
  }
}

function depthOf({ place, frame }: State): number {
  return place.level.depth + (frame ? frame.depth : 0);
}

function sameMode(a: Place, b: Place): boolean {
  return a.mode === b.mode && a.level.context === b.level.context && a.level.language === b.level.language;
}
