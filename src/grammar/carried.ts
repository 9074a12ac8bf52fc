// An include may carry the modes that it needs, so that a string or a comment is one entry in a list of rules.
import { GrammarError, quote } from "./error.js";
import { isObject } from "./expect.js";
import type { Grammar, IncludeRule, Rule } from "./types.js";

export type Modes = Map<string, readonly Rule[]>;

/** Rules have not been checked yet, so whatever is malformed is passed over here. */
function carriedBy(rule: unknown): [string, readonly Rule[]][] {
  if (!isObject(rule) || !isObject(rule.modes)) return [];
  return Object.entries(rule.modes).filter((mode): mode is [string, Rule[]] => Array.isArray(mode[1]));
}

function spelling(rules: readonly Rule[]): string {
  return JSON.stringify(rules, (_key, value) =>
    isObject(value) && typeof value.source === "string" ? [value.source, value.flags || ""] : value,
  );
}

/** Every named mode: "main", the grammar's `modes`, and then those that its rules carry. */
export function modesOf({ name = "grammar", rules, modes: own = {} }: Grammar): Modes {
  const modes: Modes = new Map([["main", rules], ...Object.entries(own)]);
  const lists = new Set(modes.values());
  for (const list of lists) {
    for (const rule of list) {
      if (isObject(rule) && Array.isArray(rule.rules)) lists.add(rule.rules);
      for (const [mode, carried] of carriedBy(rule)) {
        const known = modes.get(mode);
        if (!known) lists.add(modes.set(mode, carried).get(mode)!);
        else if (known !== carried && spelling(known) !== spelling(carried)) {
          const advice = 'Give one of them another name; a string or a comment takes the option "name".';
          throw new GrammarError({ grammar: name }, `two different modes are called ${quote(mode)}`, advice);
        }
      }
    }
  }
  return modes;
}

/** Lets `edit` change all modes alike. Carried ones go back to their rules, so they still come and go with them. */
export function editModes(grammar: Grammar, edit: (modes: Modes) => void): Grammar {
  const before = modesOf(grammar);
  const modes = new Map(before);
  edit(modes);
  const carriers = new Set<Rule>();
  for (const rules of before.values()) for (const rule of rules) if (carriedBy(rule).length > 0) carriers.add(rule);
  const copies = new Map<Rule, Rule>();
  const refill = (rule: Rule): Rule => {
    if (!carriers.has(rule)) return rule;
    if (!copies.has(rule)) {
      const copy = { ...(rule as IncludeRule) };
      copies.set(rule, copy);
      copy.modes = Object.fromEntries(carriedBy(rule).map(([mode]) => [mode, modes.get(mode)!.map(refill)]));
    }
    return copies.get(rule)!;
  };
  const filled = (rules: readonly Rule[]): readonly Rule[] => (carriers.size > 0 ? rules.map(refill) : rules);
  const own = [...modes].filter(([mode]) => Object.hasOwn(grammar.modes ?? {}, mode) || !before.has(mode));
  return {
    ...grammar,
    rules: filled(modes.get("main")!),
    modes: Object.fromEntries(own.map(([mode, rules]) => [mode, filled(rules)])),
  };
}
