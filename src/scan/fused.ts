import { CANDIDATE, DEAD, embeds, NONE, RULE_SHIFT, type RuleTable, startFor, type Test } from "../tables/format.js";
import { EMITS, FIRST_RESCAN, GENERAL, KIND_SHIFT, ROW_MASK, UNKNOWN } from "./entry.js";
import { type Choice, Forks } from "./forks.js";
import type { Kinds } from "./kinds.js";
import type { Place } from "./places.js";

const MAX_KIND = 2 ** (32 - KIND_SHIFT) - 1;
const MAX_FUSED_RESCANS = 8;
/** The most lookaheads, one after another, that a fork waits for. */
const MAX_TESTS = 6;

/** The state of a row that stands before a token's first character. */
const START = -1;

interface Row {
  readonly place: Place;
  readonly state: number;
  /** The lookbehind group of the last character, which picks the first state of the next token. */
  readonly behind: number;
  /** The rule of the longest match so far, if it only changes mode and rescans. */
  readonly rescan: number;
}

/**
 * The hot loop's table. A row is a DFA state in a place. Where the DFA would die in an accepting state, the entry emits
 * the token, changes mode and takes the next token's first step. Entries are worked out when first met, so the table
 * costs nothing to load and holds only what texts have needed. Once it is full, what is new stays with the general scanner.
 */
export class FusedTable {
  entries: Int32Array;
  readonly forks: Forks;
  private size: number;
  private readonly rows = new Map<number, Row>();

  /** `width` is the most classes that any of the languages has. */
  constructor(
    readonly kinds: Kinds,
    width: number,
  ) {
    this.size = rowSize(width);
    this.entries = new Int32Array(this.size * 32);
    this.forks = new Forks(this.size);
  }

  /** The row before a token, or 0. */
  startRow(place: Place, behind: number): number {
    return this.row(place, START, behind, NONE);
  }

  /** The entry of a row for a class, worked out if need be. */
  entry(row: number, charClass: number): number {
    if (this.entries[row + charClass] === UNKNOWN) {
      const entry = this.entryFor(this.rows.get(row)!, charClass);
      this.entries[row + charClass] = entry || GENERAL;
    }
    return this.entries[row + charClass];
  }

  /** The same once `holds` has answered the lookarounds, which is never a fork. */
  decide(row: number, charClass: number, holds: (test: Test) => boolean): number {
    const { place, state: first, behind, rescan } = this.rows.get(row)!;
    const { tables, width } = place.level.language;
    let state = first;
    while (state !== START && charClass !== width && tables.next[state * width + charClass] < DEAD) {
      const test = tables.tests[~tables.next[state * width + charClass]];
      state = holds(test) ? test.yes : test.no;
    }
    if (state !== first) row = this.row(place, state, behind, rescan);
    return row && this.entry(row, charClass);
  }

  /** The row after a token's first character, where the first rescan that more text had to decide is by `rule`. Or 0. */
  rescanRow(place: Place, behind: number, charClass: number, rule: number): number {
    const { tables, width } = place.level.language;
    const key = ~(((rule + 1) * width + behind) * width + charClass);
    let row = place.rows.get(key);
    if (row === undefined) place.rows.set(key, (row = this.firstStep(place, behind, charClass, tables.rules[rule])));
    return row;
  }

  private row(place: Place, state: number, behind: number, rescan: number): number {
    const { tables, width, looksBehind } = place.level.language;
    if (!looksBehind) behind = 0;
    const key = (rescan + 1) * (tables.next.length + width) + (state + 1) * width + behind;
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
      this.rows.set(row, { place, state, behind, rescan });
      this.size = size;
    }
    return row;
  }

  private entryFor(row: Row, charClass: number): number {
    const { place, state, behind } = row;
    const { tables, width } = place.level.language;
    if (charClass === width) return 0;
    if (state === START) return this.firstStep(place, behind, charClass);
    const next = tables.next[state * width + charClass];
    const accept = tables.accept[state * width + charClass];
    if (next < DEAD) return this.forks.after(tables, this.choice(row, charClass, MAX_TESTS), charClass);
    if (accept & CANDIDATE) return 0;
    const index = (accept >> RULE_SHIFT) - 1;
    const rule = tables.rules[index] as RuleTable | undefined;
    const rescan = !rule ? row.rescan : rule.rescan && isPlain(rule) ? index : NONE;
    if (next !== DEAD) return this.row(place, next, tables.behind[charClass], rescan);
    if (rescan !== NONE) return FIRST_RESCAN + rescan > MAX_KIND ? 0 : (FIRST_RESCAN + rescan) << KIND_SHIFT;
    const after = rule && !rule.rescan && isPlain(rule) && place.after(rule);
    if (!after) return 0;
    const kind = this.kinds.of(place.lookOf(rule), after);
    if (kind > MAX_KIND || this.kinds.boundaries[kind] !== after) return 0;
    return (kind << KIND_SHIFT) | this.firstStep(after, behind, charClass) | EMITS;
  }

  /** The lookaheads that a cell waits for. One that looks behind, or at a character that the row does not know, is not fused. */
  private choice(row: Row, charClass: number, tests: number): Choice {
    const { tables, width, looksBehind } = row.place.level.language;
    const next = tables.next[row.state * width + charClass];
    if (next >= DEAD) return this.entryFor(row, charClass) || GENERAL;
    const { starts, back, yes, no } = tables.tests[~next];
    if (tests === 0 || back || (starts.length > 1 && !looksBehind)) return GENERAL;
    const from = (state: number): Choice => this.choice({ ...row, state }, charClass, tests - 1);
    return [startFor(starts, row.behind), from(yes), from(no)];
  }

  /** The row after a token's first character, past any rescans that this character alone decides, and one by `late`. */
  private firstStep(start: Place, behind: number, charClass: number, late?: RuleTable): number {
    const { tables, width } = start.level.language;
    const met: Place[] = [];
    for (let place: Place | null = start; place && met.length < MAX_FUSED_RESCANS;) {
      const cell: number = startFor(place.variant.starts, behind) * width + charClass;
      const state = tables.next[cell];
      if (state <= DEAD || tables.accept[cell] & CANDIDATE) return 0;
      let rule = this.certainRule(place, state);
      if (!rule?.rescan) [rule, late] = [late, undefined];
      if (!rule) return this.row(place, state, tables.behind[charClass], NONE);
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
