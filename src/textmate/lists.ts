// The lists of patterns that are searched for within each open rule, made when they are first needed.
import type { Frame } from "./frames.js";
import { Pattern } from "./pattern.js";
import type { Captures, Injection, Rule } from "./rules.js";
import { namesOf } from "./scopes.js";
import { type Entry, List } from "./search.js";

/** The rule that a match starts, or null for the end of the open one. */
export type Meaning = Rule | null;

/** So many lists, and closing patterns with captured text in them, are kept. */
const MAX_LISTS = 5000;

interface Compiled {
  opening?: Entry<Meaning>;
  within?: readonly Entry<Meaning>[];
}

const needsGroups = (captures: Captures): boolean =>
  captures.length > 1 || !!captures[0]?.name?.refers || !!captures[0]?.contentName?.refers;

export class Lists {
  /** Changes when lists are dropped. */
  private epoch = 0;
  private count = 0;
  private readonly patterns = new Map<string, Pattern>();
  private closings = new Map<string, Entry<Meaning>>();
  private lists = new Map<Rule, Map<string, List<Meaning>>>();
  private size = 0;

  constructor(private readonly injections: readonly Injection[]) {}

  forget(): void {
    this.dropLists();
    for (const { nodes } of this.patterns.values()) for (const node of nodes) node.terms = node.termsIn = undefined;
  }

  /** What can come next in a frame. */
  within(frame: Frame): List<Meaning> {
    if (frame.listIn !== this.epoch) {
      const { rule, content, closing } = frame;
      const injected = this.injections.length > 0 ? (content.injected ??= this.injectedAt(frame)) : "";
      const key = rule.refers && rule.type === "end" ? `${injected} ${closing}` : injected;
      frame.list = this.lists.get(rule)?.get(key) ?? this.keep(rule, key, this.entriesWithin(frame, injected));
      frame.listIn = this.epoch;
    }
    return frame.list as List<Meaning>;
  }

  /** The pattern that keeps a rule with `while` going. */
  keeping(frame: Frame): List<Meaning> {
    const key = frame.rule.refers ? `while ${frame.closing}` : "while";
    return this.lists.get(frame.rule)?.get(key) ?? this.keep(frame.rule, key, [this.closing(frame)]);
  }

  private keep(rule: Rule, key: string, entries: readonly Entry<Meaning>[]): List<Meaning> {
    if (++this.size > MAX_LISTS) this.dropLists();
    const list = new List(entries);
    this.lists.set(rule, (this.lists.get(rule) ?? new Map<string, List<Meaning>>()).set(key, list));
    return list;
  }

  private dropLists(): void {
    this.epoch++;
    this.size = 0;
    this.lists = new Map();
    this.closings = new Map();
  }

  private injectedAt({ content }: Frame): string {
    const scopes = namesOf(content);
    return this.injections.map(({ selector }) => +selector.matches(scopes)).join("");
  }

  private entriesWithin(frame: Frame, injected: string): Entry<Meaning>[] {
    const { rule } = frame;
    const injections = (left: boolean): Entry<Meaning>[] =>
      this.injections.flatMap(({ selector, rule }, index) =>
        injected[index] === "1" && selector.priority < 0 === left ? this.inner(rule) : [],
      );
    const end = rule.type === "end" ? [this.closing(frame)] : [];
    const own = rule.endsLast ? [...this.inner(rule), ...end] : [...end, ...this.inner(rule)];
    return [...new Set([...injections(true), ...own, ...injections(false)])];
  }

  /** The rules that can start within one, with lists spliced in. */
  private inner(rule: Rule): readonly Entry<Meaning>[] {
    const compiled = (rule.compiled ??= {}) as Compiled;
    if (compiled.within) return compiled.within;
    const entries: Entry<Meaning>[] = [];
    const seen = new Set<Rule>();
    for (const pending = rule.type === "match" ? [rule] : [...rule.children].reverse(); pending.length > 0;) {
      const next = pending.pop()!;
      if (seen.has(next)) continue;
      seen.add(next);
      if (next.type === "list") for (let i = next.children.length - 1; i >= 0; i--) pending.push(next.children[i]);
      else entries.push(this.opening(next));
    }
    return (compiled.within = entries);
  }

  private opening(rule: Rule): Entry<Meaning> {
    const groups = rule.refers || !!rule.name?.refers || !!rule.contentName?.refers || needsGroups(rule.captures);
    return (((rule.compiled ??= {}) as Compiled).opening ??= {
      id: this.count++,
      pattern: this.pattern(rule.opening, groups),
      meaning: rule,
    });
  }

  private closing({ rule, closing }: Frame): Entry<Meaning> {
    const groups = needsGroups(rule.closingCaptures);
    const key = `${+groups}${closing}`;
    let entry = this.closings.get(key);
    if (!entry) {
      const pattern = rule.refers ? new Pattern(closing, groups) : this.pattern(closing, groups);
      this.closings.set(key, (entry = { id: this.count++, pattern, meaning: null }));
    }
    return entry;
  }

  private pattern(source: string, groups: boolean): Pattern {
    const key = `${+groups}${source}`;
    let pattern = this.patterns.get(key);
    if (!pattern) this.patterns.set(key, (pattern = new Pattern(source, groups)));
    return pattern;
  }
}
