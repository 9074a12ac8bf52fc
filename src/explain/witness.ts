// The general scanner with its choices written down. Nothing here decides anything.
import { splitByGroups } from "../scan/groups.js";
import { entriesOf, type StackEntry } from "../scan/inspect.js";
import { Joined, type Stretch } from "../scan/joined.js";
import type { Matcher } from "../scan/matcher.js";
import { type Run, Scanner } from "../scan/scanner.js";
import type { Sink } from "../scan/sinks.js";
import { type Captures, State } from "../scan/state.js";
import type { Found } from "../scan/stepper.js";
import type { RuleTable } from "../tables/format.js";

/** One choice among a mode's rules. Positions are those of the scanner's own text. */
export interface Choice {
  readonly scanner: Witness;
  readonly state: State;
  readonly captures: Captures;
  readonly rule: RuleTable | null;
  readonly from: number;
  readonly to: number;
}

/** A choice that took the wanted character. If its rule is a rescan, the rescans went round in a circle. */
export interface Taking {
  readonly choice: Choice;
  readonly rescans: readonly Choice[];
  readonly group: string | undefined;
}

export interface Inquiry extends Run {
  /** The wanted character, in the document. */
  readonly target: number;
  /** The matches that hold it, outermost first. A scanner that comes to the same choice twice counts once. */
  readonly takings: Map<Witness, Taking>;
  /** Rescans after which another scanner went on, by their position in the document. */
  readonly handovers: Map<number, Map<Witness, Choice[]>>;
}

export class Witness extends Scanner {
  private trail: Choice[] = [];
  /** The parent's last choice when this scanner began: for sub-rules, the match that they split. */
  private readonly origin: Choice | undefined;

  constructor(
    private readonly inquiry: Inquiry,
    matcher: Matcher,
    sink: Sink,
    private readonly parent?: Witness,
  ) {
    super(inquiry, matcher, sink);
    this.origin = parent?.trail.at(-1);
  }

  /** The modes of the languages and matches around this scanner's own. */
  modesAround(pos: number): StackEntry[] {
    const { parent } = this;
    if (!parent) return [];
    const stretch = this.stretchAt(pos);
    const state = this.text === parent.text ? undefined : (stretch?.host ?? this.origin?.state);
    return [...parent.modesAround(pos + (stretch?.shift ?? 0)), ...(state ? entriesOf(state) : [])];
  }

  protected override create(matcher: Matcher, sink: Sink): Scanner {
    return new Witness(this.inquiry, matcher, sink, this);
  }

  protected override scanFused(): void {
    // The hot loop does not know which rule it follows.
  }

  protected override choose(consumes: boolean): RuleTable | null {
    const rule = super.choose(consumes);
    const { pos: from, captures } = this;
    const to = rule ? this.matcher.end : from;
    this.trail.push({ scanner: this, state: new State(this.place, this.kept), captures, rule, from, to });
    return rule;
  }

  protected override settle(consumes: boolean): Found {
    this.trail = [];
    const found = super.settle(consumes);
    if (!consumes) return found;
    const { trail, pos, inquiry, matcher } = this;
    const choice = trail[trail.length - 1];
    if (found === "closed" || found instanceof State) {
      // A template starts its host whatever rule matches, and leaves that rule to the scanner of its holes.
      const applied = choice.state.place.level.below === "host" && this.floor < 0 ? trail.slice(0, -1) : trail;
      const at = this.toDocument(pos);
      if (applied.length > 0) inquiry.handovers.set(at, (inquiry.handovers.get(at) ?? new Map()).set(this, applied));
      return found;
    }
    const target = this.target();
    const end = found ? choice.to : pos + (this.text.codeAt(pos) > 0xffff ? 2 : 1);
    if (pos <= target && target < end) {
      const pieces = found?.groups.length ? splitByGroups(matcher, found, matcher.bounds ?? [pos, end]) : [];
      // Rescans that led to a match are not repeated for its pieces.
      const isPiece = [...inquiry.takings.keys()].some(
        (other) => other !== this && other.startsAt(this.toDocument(pos)),
      );
      const earlier = isPiece ? [] : [...(inquiry.handovers.get(this.toDocument(pos))?.values() ?? [])].flat();
      const group = pieces.find(([, to]) => to > target)?.[0] || undefined;
      inquiry.takings.set(this, { choice, rescans: [...earlier, ...trail.slice(0, -1)], group });
    }
    return found;
  }

  private startsAt(pos: number): boolean {
    return this.toDocument(this.inquiry.takings.get(this)!.choice.from) === pos;
  }

  /** The stretches of embedded text. The scanner of a hole shares its parent's text, and so has none of its own. */
  private get stretches(): readonly Stretch[] | undefined {
    return this.text instanceof Joined && this.text !== this.parent?.text ? this.text.stretches : undefined;
  }

  private stretchAt(pos: number): Stretch | undefined {
    return this.stretches?.findLast(({ from }) => from <= pos);
  }

  private toDocument(pos: number): number {
    return this.parent ? this.parent.toDocument(pos + (this.stretchAt(pos)?.shift ?? 0)) : pos;
  }

  /** The wanted position in this scanner's text, or NaN if it lies in a hole of that text. */
  private target(): number {
    const pos = this.parent ? this.parent.target() : this.inquiry.target;
    const { stretches } = this;
    if (!stretches || Number.isNaN(pos)) return pos;
    const stretch = stretches.findLast(({ from, shift }) => from + shift <= pos);
    return stretch && pos - stretch.shift < stretch.to ? pos - stretch.shift : NaN;
  }
}
