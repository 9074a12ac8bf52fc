import { modesOf } from "../grammar/carried.js";
import { GrammarError, type Location, quote, suggest } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import { current } from "../grammar/renamed.js";
import type { DefaultRule, Embed, Grammar, MatchRule, Rule, WordsRule } from "../grammar/types.js";
import { checkRule } from "../grammar/validate.js";
import { MAX_SLOTS, NONE } from "../tables/format.js";

const MAX_RULES = 30_000;
const MAX_MODES = 10_000;
const MAX_NESTING = 100;
const MAX_CONTEXTS = 200;
/** Rules of all modes together, counting an included rule once for each mode that has it. */
const MAX_LISTED = 1_000_000;

export interface OutlineRule {
  readonly id: number;
  readonly source: MatchRule | WordsRule;
  readonly location: Location;
  readonly next: number;
  readonly push: readonly number[];
  readonly queue: number;
  /** The mode in which it embeds this same grammar. */
  readonly embeds: number;
  readonly ignoreCase: boolean;
  readonly inside: readonly number[] | undefined;
  /** The mode made of its sub-rules. */
  sub: number;
}

export interface OutlineMode {
  readonly name: string;
  readonly location: Location;
  /** With includes spliced in. */
  rules: readonly OutlineRule[];
  readonly includes: number[];
  /** The default role. */
  role?: string;
}

/** A grammar with names turned to numbers. Named modes come first, "main" being 0; then come lists of sub-rules. */
export interface Outline {
  readonly modes: readonly OutlineMode[];
  readonly named: number;
  readonly rules: readonly OutlineRule[];
  /** The mode for embedded text in an unknown language. */
  readonly plain: number;
  readonly snippet: number;
  /** The names of captures. The first, "", is that of one without a name. */
  readonly slots: readonly string[];
}

const PLAIN: readonly Rule[] = [{ match: /[^\n]+|\n/ }];

export function outline(grammar: Grammar): Outline {
  const name = grammar.name ?? "grammar";
  const named = [...modesOf(grammar)];
  const ids = new Map(named.map(([mode], id) => [mode, id]));
  const lists: (readonly Rule[])[] = [];
  const modes: OutlineMode[] = [];
  // A rule object that stands in several lists is one rule, so that the modes share its states.
  const rules = new Map<Rule, OutlineRule>();
  const done = new Set<number>();
  const including: number[] = [];
  let listed = 0;

  for (const [mode, list] of named) addMode(mode, list, { grammar: name, mode });
  for (let mode = 0; mode < modes.length; mode++) fill(mode);
  const embeds = [...rules.values()].some(({ source }) => embedsByCapture(source) || source.embed !== undefined);
  const plain = embeds ? addMode("(plain text)", PLAIN, { grammar: name }) : NONE;
  if (embeds) fill(plain);
  checkSubRuleDepth(modes);
  const all = [...rules.values()];
  const queuer = all.find(({ queue }) => queue !== NONE);
  if (queuer && !all.some(({ source }) => source.dequeue)) {
    throw new GrammarError(
      queuer.location,
      "nothing starts the queued mode",
      'Give the rule for a line\'s end "dequeue".',
    );
  }
  return {
    modes,
    named: named.length,
    rules: all,
    plain,
    snippet: find(grammar.snippet, { grammar: name }),
    slots: slotsOf(all),
  };

  function addMode(mode: string, list: readonly Rule[], location: Location): number {
    if (modes.length >= MAX_MODES) throw new GrammarError(location, `a grammar can have at most ${MAX_MODES} modes`);
    lists.push(list);
    return modes.push({ name: mode, location, rules: [], includes: [] }) - 1;
  }

  function find(mode: string | undefined, location: Location): number {
    if (mode === undefined) return NONE;
    const found = current(grammar.renamed?.modes, mode, (name) => ids.has(name));
    if (found !== undefined) return ids.get(found)!;
    throw new GrammarError(location, `there is no mode ${quote(mode)}`, suggest(mode, [...ids.keys()], "modes"));
  }

  function fill(id: number): readonly OutlineRule[] {
    const mode = modes[id];
    if (done.has(id)) return mode.rules;
    including.push(id);
    const own = new Set<OutlineRule>();
    for (const [index, rule] of lists[id].entries()) {
      const ruleName = isObject(rule) && typeof rule.name === "string" ? { name: rule.name } : { name: undefined };
      const location = { ...mode.location, rule: [...(mode.location.rule ?? []), index + 1], ...ruleName };
      checkRule(rule, location);
      if (isDefault(rule)) {
        mode.role = rule.default;
        continue;
      }
      const added = isInclude(rule) ? include(mode, find(rule.include, location), location) : [ruleFor(rule, location)];
      for (const item of added) own.add(item);
      if ((listed += added.length) > MAX_LISTED) {
        throw new GrammarError(location, `includes give the modes more than ${MAX_LISTED} rules in all`);
      }
    }
    including.pop();
    done.add(id);
    return (mode.rules = [...own]);
  }

  function include(mode: OutlineMode, target: number, location: Location): readonly OutlineRule[] {
    if (including.includes(target)) {
      const cycle = [...including.slice(including.indexOf(target)), target].map((id) => quote(modes[id].name));
      const advice = "Move the shared rules to a mode that includes none of these.";
      throw new GrammarError(location, `includes form a cycle: ${cycle.join(" → ")}`, advice);
    }
    if (including.length > MAX_NESTING) throw new GrammarError(location, `includes nest more than ${MAX_NESTING} deep`);
    mode.includes.push(target);
    const included = fill(target);
    mode.role ??= modes[target].role;
    return included;
  }

  function ruleFor(source: MatchRule | WordsRule, location: Location): OutlineRule {
    if (rules.has(source)) return rules.get(source)!;
    if (rules.size >= MAX_RULES) {
      const advice = 'Put literals that share a role in one "words" rule.';
      throw new GrammarError(location, `a grammar can have at most ${MAX_RULES} rules`, advice);
    }
    if (location.rule!.length > MAX_NESTING) throw tooDeep(location);
    const rule: OutlineRule = {
      id: rules.size,
      source,
      location,
      next: find(source.next, location),
      push: [source.push ?? []].flat().map((mode) => find(mode, location)),
      queue: find(source.queue, location),
      embeds: find(ownMode(source.embed), location),
      ignoreCase: source.ignoreCase ?? !!grammar.ignoreCase,
      inside: source.inside === undefined ? undefined : [source.inside].flat().map((mode) => find(mode, location)),
      sub: source.rules && !source.rescan ? addMode("(sub-rules)", source.rules, location) : NONE,
    };
    rules.set(source, rule);
    return rule;
  }
}

/** The modes that some `inside` names, after NONE, which stands for every other push. */
export function contextsOf({ rules }: Outline): number[] {
  const contexts = new Set([NONE]);
  for (const { inside = [], location } of rules) {
    for (const mode of inside) contexts.add(mode);
    if (contexts.size > MAX_CONTEXTS + 1)
      throw new GrammarError(location, `"inside" can name at most ${MAX_CONTEXTS} modes in one grammar`);
  }
  return [...contexts];
}

function isInclude(rule: Rule): rule is Extract<Rule, { include: string }> {
  return "include" in rule && rule.include !== undefined;
}

function isDefault(rule: Rule): rule is DefaultRule {
  return "default" in rule && rule.default !== undefined;
}

function ownMode(embed: Embed | undefined): string | undefined {
  return typeof embed === "object" && "mode" in embed && !("language" in embed) ? embed.mode : undefined;
}

/** Throws where a rule refers to a name that none captures. */
function slotsOf(rules: readonly OutlineRule[]): string[] {
  const named = ({ source }: OutlineRule, key: string): string[] =>
    ("match" in source && Array.isArray(source.match) ? source.match : []).flatMap((part) => part[key] || []);
  const names = [...new Set(rules.flatMap((rule) => named(rule, "as")))];
  for (const rule of rules) {
    const { embed } = rule.source;
    const used = [
      ...named(rule, "from"),
      ...(typeof embed === "object" && "captured" in embed ? [embed.captured] : []),
    ];
    const missing = used.find((name) => !names.includes(name));
    if (missing !== undefined) {
      throw new GrammarError(
        rule.location,
        `nothing is captured as ${quote(missing)}`,
        suggest(missing, names, "captures"),
      );
    }
    if (named(rule, "as").includes(names[MAX_SLOTS - 1])) {
      throw new GrammarError(rule.location, `captures can have at most ${MAX_SLOTS - 1} names`);
    }
  }
  return ["", ...names];
}

function embedsByCapture(rule: MatchRule | WordsRule): boolean {
  return "match" in rule && Array.isArray(rule.match) && rule.match.some((part) => isObject(part) && "embed" in part);
}

function tooDeep(location: Location): GrammarError {
  return new GrammarError(location, `sub-rules nest more than ${MAX_NESTING} deep`, "Use push and pop for nesting.");
}

/** Sub-rules see the whole match, so a rule among its own sub-rules could split the same text for ever. */
function checkSubRuleDepth(modes: readonly OutlineMode[]): void {
  const depths = new Map<OutlineRule, number>();
  const depthOf = (rule: OutlineRule, above: number): number => {
    if (rule.sub === NONE) return 0;
    if (depths.get(rule) === Infinity) {
      throw new GrammarError(rule.location, "the rule is among its own sub-rules", "Use push and pop for nesting.");
    }
    if (above + (depths.get(rule) ?? 1) > MAX_NESTING) throw tooDeep(rule.location);
    if (depths.has(rule)) return depths.get(rule)!;
    depths.set(rule, Infinity);
    let deepest = 0;
    const reached = new Set([rule.sub]);
    for (const mode of reached) {
      for (const inner of modes[mode].rules) {
        for (const target of [inner.next, inner.queue, ...inner.push]) if (target !== NONE) reached.add(target);
        deepest = Math.max(deepest, depthOf(inner, above + 1));
      }
    }
    depths.set(rule, deepest + 1);
    return deepest + 1;
  };
  for (const { rules } of modes) for (const rule of rules) depthOf(rule, 0);
}
