import { embeds, NONE, type RuleTable } from "../tables/format.js";
import { splitByGroups } from "./groups.js";
import type { Input } from "./input.js";
import type { Look } from "./looks.js";
import type { Matcher } from "./matcher.js";
import { CHECKPOINT } from "./memo.js";
import { type Place, spansWithin, standInOf } from "./places.js";
import type { Single, Sink, Unmatched } from "./sinks.js";
import { Stack } from "./stack.js";
import { type Kept, State, Within } from "./state.js";

/** A grammar may embed itself, or embed again within a hole. Each language around a character adds to its cost. */
const MAX_DEPTH = 32;

/** No compiled grammar nests sub-rules deeper, but a loaded file might do so without end. */
const MAX_SPLITS = 100;

/** What is next: a rule that consumes, embedded text in a state, an unmatched character, or the end of a hole. */
export type Found = RuleTable | State | null | "closed";

/** The general scanner of one language in one text: one match at a time, with every feature. */
export abstract class Stepper extends Stack {
  pos = 0;
  /** How far the text was read for a decision that no token has recorded yet. The next one does. */
  carried = 0;
  /** Whether another rule than this language's may end the text at any boundary, even within an unmatched run. */
  stepwise = false;
  /** The embeddings and holes around this scanner, and the matches that it splits. */
  depth = 0;
  splits = 0;
  readonly text: Input;

  constructor(
    readonly matcher: Matcher,
    readonly sink: Sink,
  ) {
    super();
    this.text = matcher.text;
  }

  /** Hands the text from `pos` on to another language. */
  protected abstract enter(state: State): void;

  /** Scans the match that ends here as a whole text, from `from` and in a place. */
  protected abstract split(place: Place, from: number, match: Single): void;

  /** Scans one match or one unmatched run. The text must not have ended. */
  protected step(): void {
    const { text, matcher } = this;
    text.reach = this.carried;
    this.carried = 0;
    matcher.ranTo = 0;
    this.scanOne();
    // Lookaheads do not count, since the hot loop too runs them with the memo.
    const { ranTo, memo } = matcher;
    if (ranTo > this.pos + CHECKPOINT) memo.readUntil = Math.max(memo.readUntil, ranTo);
  }

  /** The look of the next token. */
  peek(): Look | undefined {
    const { place, kept } = this;
    const found = this.settle(false);
    const look = !found ? this.place.plain : isRule(found) ? this.place.lookOf(found) : undefined;
    this.load(place, kept);
    return look;
  }

  private scanOne(): void {
    const { text } = this;
    for (let run: Look | undefined; ;) {
      const { place, frame, queue } = this;
      const found = this.settle(true);
      if (run && (found || this.place.plain !== run)) {
        // The run ends because of this match, so it keeps the match's lookahead. The next step finds the match again.
        this.place = place;
        this.frame = frame;
        this.queue = queue;
        return this.addRun(run, found instanceof State ? "open" : "closed");
      }
      if (found && isRule(found)) return this.take(found);
      if (found) {
        this.carried = text.reach;
        if (found !== "closed") this.enter(found);
        return;
      }
      run = this.place.plain;
      this.pos += text.codeAt(this.pos) > 0xffff ? 2 : 1;
      text.reach = Math.max(text.reach, this.pos + 1);
      if (this.stepwise) return this.addRun(run, "open");
      if (this.height <= this.floor) return this.addRun(run, "closed");
      if (!text.cover(this.pos)) return this.addRun(run, text.layer > 0 ? "open" : "closed");
    }
  }

  private addRun(look: Look, unmatched: Unmatched): void {
    this.sink.add(look, this.pos, this.text.reach, this.place, this.kept, unmatched);
  }

  private take(rule: RuleTable): void {
    const { matcher, text, pos: from, place } = this;
    const look = place.lookOf(rule);
    const { bounds, end } = matcher;
    this.pos = end;
    const inner = this.apply(rule);
    const boundary = inner ? inner.place : this.place;
    const kept: Kept = inner ? inner.kept : this.kept;
    if (rule.groups.length > 0) {
      const spans = spansWithin(place.level.spans, rule.outer).look;
      for (const [role, to] of splitByGroups(matcher, rule, bounds ?? [from, end])) {
        this.sink.add(role ? spans.with(role) : look, to, text.reach, to < end ? "piece" : boundary, kept);
      }
    } else if (rule.sub !== NONE && this.splits < MAX_SPLITS) {
      const spans = { look: spansWithin(place.level.spans, rule.outer).look, plain: look };
      this.split(place.level.home.bottom(spans, rule.sub), from, { look, end, reach: text.reach, boundary, kept });
    } else this.sink.add(look, end, text.reach, boundary, kept);
    if (inner) this.enter(inner);
  }

  /** The rule that wins here and now. */
  protected choose(consumes: boolean): RuleTable | null {
    return this.matcher.match(this.place, this.captures, this.pos, consumes);
  }

  /** Follows the rescans at the present position. */
  protected settle(consumes: boolean): Found {
    const { matcher, pos } = this;
    let visits: { place: Place; kept: Kept; height: number }[] | undefined;
    for (;;) {
      const { place } = this;
      const { home, language, spans, below } = place.level;
      const rule = this.choose(consumes);
      // A hole at the very start has nothing to interrupt, so the host language begins after it.
      if (below === "host" && this.floor < 0 && (!rule || rule.rescan || rule.hole) && this.depth < MAX_DEPTH) {
        return this.embedded(home.start(language.linked.host!, spans), false);
      }
      if (!rule?.rescan) return rule;

      // Back in a mode without the stack having been lower in between, the rescans would repeat for ever.
      const { kept, height } = this;
      visits ??= [];
      while (visits.length > 0 && visits[visits.length - 1].height > height) visits.pop();
      const earlier = visits.find(
        (other) => other.place.mode === place.mode && other.place.level.context === place.level.context,
      );
      if (earlier) {
        this.load(earlier.place, earlier.kept);
        return null;
      }
      visits.push({ place, kept, height });
      const inner = this.apply(rule);
      const ender = inner && matcher.match(this.place, this.captures, pos, false);
      if (inner && (!ender || (!rule.balanced && standInOf(ender, this.place) !== null))) return inner;
      if (rule.pop !== 0 && this.height <= this.floor) return "closed";
    }
  }

  /** Changes mode after the matcher's last match, and gives the first state of the text that the rule embeds. */
  private apply(rule: RuleTable): State | null {
    const { captured, named } = this.matcher;
    const { home, language } = this.place.level;
    const name = named ?? (rule.embedSlot === NONE ? rule.embed : ((captured ?? this.captures)[rule.embedSlot] ?? ""));
    this.change(rule, captured);
    if (!(named !== undefined || embeds(rule)) || this.depth >= MAX_DEPTH) return null;
    const spans = spansWithin(this.place.level.spans, rule.push.length > 0 ? "" : rule.outer);
    const own = rule.embedMode !== "" && rule.embed === "";
    const linked = own ? language.linked : language.embeds.get(name.toLowerCase());
    if (!linked) {
      language.linked.onMissing?.(name);
      return this.embedded(home.bottom(spans, language.tables.plain), rule.balanced);
    }
    const mode = rule.embedMode ? linked.tables.modes.findIndex(({ name }) => name === rule.embedMode) : -1;
    return this.embedded(
      home.start(linked, spans, mode >= 0 ? mode : named === undefined ? undefined : linked.tables.snippet),
      rule.balanced,
    );
  }

  private embedded(place: Place, balanced: boolean): State {
    return new State(place, new Within(new State(this.place, this.kept), null, "", balanced ? 0 : -1));
  }
}

function isRule(found: RuleTable | State | "closed"): found is RuleTable {
  return found !== "closed" && !(found instanceof State);
}
