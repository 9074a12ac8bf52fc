import { CANDIDATE, DEAD, embeds, NONE, RULE_SHIFT, type RuleTable, startFor, type Test } from "../tables/format.js";
import type { Kinds } from "./kinds.js";
import { EMITS, KIND_SHIFT, ROW_MASK } from "./loop.js";
import type { Place } from "./places.js";

// Entries without a row leave the loop. UNKNOWN has not been worked out yet. One that emits ends its token, if it has a
// kind, and leaves what follows to the general scanner. Any other has the number of a fork in the place of a kind.
export const UNKNOWN = 0;
const GENERAL = EMITS;

export function isFork(entry: number): boolean {
  return entry !== UNKNOWN && (entry & (ROW_MASK | EMITS)) === 0;
}

const MAX_KIND = 2 ** (32 - KIND_SHIFT) - 1;
const MAX_FUSED_RESCANS = 8;

/** The state of a row that stands before a token's first character. */
const START = -1;

interface Row {
  readonly place: Place;
  readonly state: number;
  /** The lookbehind group of the last character, which picks the first state of the next token. */
  readonly behind: number;
}

/**
 * The hot loop's table. A row is a DFA state in a place. Where the DFA would die in an accepting state, the entry emits
 * the token, changes mode and takes the next token's first step. Entries are worked out when first met, so the table
 * costs nothing to load and holds only what texts have needed. Once it is full, what is new stays with the general scanner.
 */
export class FusedTable {
  entries: Int32Array;
  /** Tests whose outcomes are rows. */
  readonly forks: Test[] = [{ starts: [], yes: 0, no: 0 }];
  private readonly forkNumbers = new Map<string, number>();
  private size: number;
  private readonly rows = new Map<number, Row>();

  /** `width` is the most classes that any of the languages has. */
  constructor(
    private readonly kinds: Kinds,
    width: number,
  ) {
    this.size = rowSize(width);
    this.entries = new Int32Array(this.size * 32);
  }

  /** The row before a token, or 0. */
  startRow(place: Place, behind: number): number {
    return this.row(place, START, behind);
  }

  /** The entry of a row for a class, worked out if need be. */
  entry(row: number, charClass: number): number {
    if (this.entries[row + charClass] === UNKNOWN) {
      const entry = this.entryFor(this.rows.get(row)!, charClass);
      this.entries[row + charClass] = entry || GENERAL;
    }
    return this.entries[row + charClass];
  }

  private row(place: Place, state: number, behind: number): number {
    const { width, looksBehind } = place.level.language;
    if (!looksBehind) behind = 0;
    const key = state * width + behind;
    let row = place.rows.get(key);
    if (row === undefined) {
      const size = this.size + rowSize(width);
      if (size > ROW_MASK) return 0;
      if (size > this.entries.length) {
        const { entries } = this;
        this.entries = new Int32Array(Math.min(size * 2, ROW_MASK));
        this.entries.set(entries);
      }
      place.rows.set(key, (row = this.size));
      this.rows.set(row, { place, state, behind });
      this.size = size;
    }
    return row;
  }

  private entryFor({ place, state, behind }: Row, charClass: number): number {
    const { tables, width } = place.level.language;
    if (charClass === width) return 0;
    if (state === START) return this.firstStep(place, behind, charClass);
    const next = tables.next[state * width + charClass];
    const accept = tables.accept[state * width + charClass];
    if (next < 0) return this.fork(place, ~next, behind) << KIND_SHIFT;
    if (accept & CANDIDATE) return 0;
    if (next !== DEAD) return this.row(place, next, tables.behind[charClass]);
    const rule = tables.rules[(accept >> RULE_SHIFT) - 1] as RuleTable | undefined;
    const after = rule && !rule.rescan && isPlain(rule) && place.after(rule);
    if (!after) return 0;
    const kind = this.kinds.of(place.lookOf(rule), after);
    if (kind > MAX_KIND || this.kinds.boundaries[kind] !== after) return 0;
    return (kind << KIND_SHIFT) | this.firstStep(after, behind, charClass) | EMITS;
  }

  private fork(place: Place, test: number, behind: number): number {
    const key = `${place.id} ${test} ${behind}`;
    if (!this.forkNumbers.has(key) && this.forks.length <= MAX_KIND) {
      const { starts, back, yes, no } = place.level.language.tables.tests[test];
      const fork = { starts, back, yes: this.row(place, yes, behind), no: this.row(place, no, behind) };
      if (fork.yes !== 0 && fork.no !== 0) this.forkNumbers.set(key, this.forks.push(fork) - 1);
    }
    return this.forkNumbers.get(key) ?? 0;
  }

  /** The row after a token's first character, past any rescans that this character alone decides. */
  private firstStep(start: Place, behind: number, charClass: number): number {
    const { tables, width } = start.level.language;
    const met: Place[] = [];
    for (let place: Place | null = start; place && met.length < MAX_FUSED_RESCANS;) {
      const cell: number = startFor(place.variant.starts, behind) * width + charClass;
      const state = tables.next[cell];
      if (state <= DEAD || tables.accept[cell] & CANDIDATE) return 0;
      const rule = this.certainRule(place, state);
      if (!rule?.rescan) return this.row(place, state, tables.behind[charClass]);
      // A mode that comes round again may be a loop, which the general scanner knows how to break.
      const { mode, level } = place;
      if (!isPlain(rule) || met.some((other) => other.mode === mode && other.level.depth <= level.depth)) return 0;
      met.push(place);
      place = place.after(rule);
    }
    return 0;
  }

  /** The rule that a state accepts, if it does so whatever follows. */
  private certainRule(place: Place, state: number): RuleTable | undefined {
    const { tables, width } = place.level.language;
    const accept = tables.accept[state * width];
    for (let cell = state * width; cell < (state + 1) * width; cell++) {
      if (tables.next[cell] !== DEAD || tables.accept[cell] !== accept) return undefined;
    }
    return accept & CANDIDATE ? undefined : tables.rules[(accept >> RULE_SHIFT) - 1];
  }
}

/** Whether a rule gives one token and changes nothing but the mode. The loop runs only while no mode is queued. */
function isPlain(rule: RuleTable): boolean {
  return rule.sub === NONE && rule.groups.length === 0 && rule.queue === NONE && !embeds(rule);
}

/** One more entry than classes, for surrogates, and an even number of them. */
function rowSize(width: number): number {
  return (width + 2) & ~1;
}
