// Tokenizes one line, as VS Code does, down to its guards against rules that match nothing.
import { Frame } from "./frames.js";
import { Lists, type Meaning } from "./lists.js";
import type { Captures, Injection, Name, Rule } from "./rules.js";
import type { Scope, Scopes } from "./scopes.js";
import { type Entry, Searcher } from "./search.js";
import { CAP, Subject } from "./subject.js";

/** Open rules, scopes, and captures that are read again within one another. Deeper nesting counts as reaching the cap. */
const MAX_FRAMES = 1000;
const MAX_SCOPES = 4000;
const MAX_REREADS = 50;

/** What a match, and each character of a name or a pattern that holds captured text, count as. */
const MATCH_WORK = 16;
const TEXT_WORK = 50;

export class LineScanner {
  readonly subject = new Subject();
  /** The tokens of the last line: the scopes and the end of each. */
  readonly scopes: Scope[] = [];
  readonly ends: number[] = [];
  count = 0;
  /** Whether the last token is what was left at the cap. */
  capped = false;
  private readonly lists: Lists;
  private readonly searcher: Searcher<Meaning>;
  private line = 0;
  private done = 0;
  /** The open rules after the last whole step of the line. */
  private settled!: Frame;

  constructor(
    injections: readonly Injection[],
    private readonly names: Scopes,
  ) {
    const lists = (this.lists = new Lists(injections));
    this.searcher = new Searcher(this.subject, () => lists.forget());
  }

  /** Scans the subject's line, and gives the rules that are open after it. */
  scan(frame: Frame, first: boolean): Frame {
    const { subject } = this;
    subject.endLine();
    const { end } = subject;
    this.line++;
    this.count = this.done = 0;
    this.capped = false;
    this.settled = frame;
    try {
      return frame.kept ? this.keepGoing(frame, first) : this.scanFrom(frame, 0, frame.tookBreak ? 0 : -1, first, 0);
    } catch (error) {
      if (error !== CAP) throw error;
      this.capped = this.done < end - 1;
      this.emit(this.settled.content, end);
      return this.settled;
    }
  }

  /** Closes the outermost rule whose `while` fails, and goes on with the line. */
  private keepGoing(frame: Frame, first: boolean): Frame {
    const { subject, searcher } = this;
    const open: Frame[] = [];
    for (let kept = frame.kept; kept; kept = kept.parent && kept.parent.kept) open.push(kept);
    let pos = 0;
    let anchor = frame.tookBreak ? 0 : -1;
    for (let kept = open.pop(); kept; kept = open.pop()) {
      subject.anchor = anchor === pos ? pos : -1;
      subject.first = first;
      const found = searcher.find(this.lists.keeping(kept), pos);
      if (!found) {
        frame = kept.parent!;
        break;
      }
      const [from, to] = searcher.backtracker.slots;
      this.emit(kept.content, from);
      this.captures(kept, kept.content, kept.rule.closingCaptures, found, first, 0);
      this.emit(kept.content, to);
      if (to > pos) first = false;
      pos = anchor = to;
    }
    return this.scanFrom(frame, pos, anchor, first, 0);
  }

  private scanFrom(frame: Frame, pos: number, anchor: number, first: boolean, depth: number): Frame {
    const { subject, searcher, line } = this;
    for (;;) {
      if (depth === 0) this.settled = frame;
      subject.anchor = anchor === pos ? pos : -1;
      subject.first = first;
      subject.spend(MATCH_WORK);
      const found = searcher.find(this.lists.within(frame), pos);
      if (!found) break;
      const { slots } = searcher.backtracker;
      const to = slots[1];
      const rule = found.meaning;
      this.emit(frame.content, slots[0]);
      if (!rule) {
        this.captures(frame, frame.scopes, frame.rule.closingCaptures, found, first, depth);
        this.emit(frame.scopes, to);
        // A rule that opens and closes without moving on stays open.
        if (to === pos && frame.line === line && frame.entered === pos) {
          frame = frame.withContent(frame.scopes);
          break;
        }
        anchor = frame.line === line ? frame.anchor : -1;
        frame = frame.parent!;
      } else if (rule.type === "match") {
        const scopes = this.named(frame.content, rule.name, found);
        if (rule.captures.length > 0) {
          const own = rereads(rule.captures)
            ? new Frame(frame, rule, scopes, scopes, "", false, line, pos, anchor)
            : frame;
          this.captures(own, scopes, rule.captures, found, first, depth);
        }
        this.emit(scopes, to);
        // One that matches nothing closes the rule around it.
        if (to === pos) {
          frame = frame.parent ?? frame;
          break;
        }
      } else {
        const opened = this.open(frame, rule, found, pos, anchor, first, depth);
        if (to === pos && this.isOpenAt(frame, rule, pos)) break;
        frame = opened;
        anchor = to;
      }
      if (to > pos) first = false;
      pos = to;
    }
    this.emit(frame.content, subject.end);
    return frame;
  }

  private open(
    parent: Frame,
    rule: Rule,
    found: Entry<Meaning>,
    pos: number,
    anchor: number,
    first: boolean,
    depth: number,
  ): Frame {
    if (parent.depth >= MAX_FRAMES) throw CAP;
    const to = this.searcher.backtracker.slots[1];
    const scopes = this.named(parent.content, rule.name, found);
    const content = this.named(scopes, rule.contentName, found);
    const closing = rule.refers ? this.withGroups(rule.closing, found) : rule.closing;
    const frame = new Frame(parent, rule, scopes, content, closing, to === this.subject.end, this.line, pos, anchor);
    this.captures(frame, scopes, rule.captures, found, first, depth);
    this.emit(scopes, to);
    return frame;
  }

  /** Whether a rule has been opened at this place already. */
  private isOpenAt(frame: Frame | null, rule: Rule, pos: number): boolean {
    for (; frame && frame.line === this.line && frame.entered === pos; frame = frame.parent)
      if (frame.rule === rule) return true;
    return false;
  }

  /** Gives out the tokens of a match's groups. `base` is the scopes of the match itself. */
  private captures(
    frame: Frame,
    base: Scope,
    captures: Captures,
    found: Entry<Meaning>,
    first: boolean,
    depth: number,
  ): void {
    const count = Math.min(captures.length, found.pattern.groups);
    if (count === 0) return;
    let { slots } = this.searcher.backtracker;
    let copied = false;
    const end = slots[1];
    // The groups that are open: a chain of their scopes and ends.
    let open: { scopes: Scope; end: number; outer: typeof open } | undefined;
    for (let group = 0; group < count; group++) {
      const capture = captures[group];
      const from = slots[group * 2];
      const to = slots[group * 2 + 1];
      if (!capture || from < 0 || to <= from) continue;
      if (from > end) break;
      for (; open && open.end <= from; open = open.outer) this.emit(open.scopes, open.end);
      this.emit(open ? open.scopes : base, from);
      if (capture.rule) {
        if (!copied) slots = slots.slice(0, found.pattern.groups * 2);
        copied = true;
        const scopes = this.named(base, capture.name, found, slots);
        const content = this.named(scopes, capture.contentName, found, slots);
        const own = new Frame(
          frame.withContent(base),
          capture.rule,
          scopes,
          content,
          capture.rule.closing,
          false,
          this.line,
          from,
          -1,
        );
        this.reread(own, from, to, first && from === 0, depth + 1);
      } else if (capture.name)
        open = { scopes: this.named(open ? open.scopes : base, capture.name, found, slots), end: to, outer: open };
    }
    for (; open; open = open.outer) this.emit(open.scopes, open.end);
  }

  /** Scans a capture, for which the line ends where it does. */
  private reread(frame: Frame, from: number, to: number, first: boolean, depth: number): void {
    if (depth > MAX_REREADS) throw CAP;
    const { subject } = this;
    const { end } = subject;
    subject.end = to;
    subject.serial++;
    this.scanFrom(frame, from, -1, first, depth);
    subject.end = end;
    subject.serial++;
  }

  private named(outer: Scope, name: Name | undefined, found: Entry<Meaning>, slots?: Int32Array): Scope {
    if (!name) return outer;
    if (name.within === outer) return name.scopes as Scope;
    let { text } = name;
    if (name.refers) {
      text = text.replace(
        /\$(\d+)|\$\{(\d+):\/(down|up)case\}/g,
        (all, plain?: string, changed?: string, direction?: string) => {
          const captured = this.textOf(Number(plain ?? changed), found, slots)?.replace(/^\.+/, "");
          return (
            (direction === "down" ? captured?.toLowerCase() : direction ? captured?.toUpperCase() : captured) ?? all
          );
        },
      );
    }
    const scopes = this.names.push(outer, text);
    if (scopes.depth > MAX_SCOPES) throw CAP;
    if (!name.refers) {
      name.within = outer;
      name.scopes = scopes;
    }
    return scopes;
  }

  private withGroups(closing: string, found: Entry<Meaning>): string {
    return closing.replace(/\\(\d+)/g, (_, group: string) =>
      (this.textOf(Number(group), found) ?? "").replace(/[\\{}*+?|^$.[\]()]/g, "\\$&"),
    );
  }

  private textOf(
    group: number,
    { pattern }: Entry<Meaning>,
    slots: Int32Array = this.searcher.backtracker.slots,
  ): string | undefined {
    if (group >= pattern.groups) return undefined;
    const [from, to] = [slots[group * 2], slots[group * 2 + 1]];
    if (from < 0 || to <= from) return "";
    this.subject.spend((to - from) * TEXT_WORK);
    return this.subject.slice(from, to);
  }

  private emit(scopes: Scope, end: number): void {
    if (end <= this.done) return;
    this.scopes[this.count] = scopes;
    this.ends[this.count++] = this.done = end;
  }
}

function rereads(captures: Captures): boolean {
  for (const capture of captures) if (capture?.rule) return true;
  return false;
}
