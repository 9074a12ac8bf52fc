import { editModes, type Modes } from "./carried.js";
import { GrammarError, quote, suggest } from "./error.js";
import { checkKeys, type Expectation, isObject } from "./expect.js";
import { current, type Renamed, successor } from "./renamed.js";
import type { Grammar, MatchRule, Rule, WordsRule } from "./types.js";
import { checkGrammar } from "./validate.js";

type Rules = Rule | readonly Rule[];
type Position = { readonly before: string } | { readonly after: string };

/**
 * An edit to a grammar's rules, which are found by `name`; an include without one goes by the mode that it includes.
 * Without `mode`, a change applies in every mode that has the rule, and an `add` with no position appends to "main".
 */
export type Change = { readonly mode?: string } & (
  | ({ readonly add: Rules } & Partial<Position>)
  | { readonly remove: string }
  | { readonly replace: string; readonly with: Rules }
  | { readonly update: string; readonly with: Partial<MatchRule & WordsRule> }
  | ({ readonly move: string } & Position)
);

/** The keys of a grammar, which replace the base's, and changes to its rules. `modes`, `editor` and `renamed` add to the base's. */
export interface Derivation extends Partial<Grammar> {
  readonly changes?: readonly Change[];
}

interface AnyChange {
  readonly mode?: string;
  readonly add?: Rules;
  readonly remove?: string;
  readonly replace?: string;
  readonly update?: string;
  readonly move?: string;
  readonly with?: Rules;
  readonly before?: string;
  readonly after?: string;
}

const NAME: Expectation = ["a name", (value) => typeof value === "string"];
const RULES: Expectation = ["a rule or a list of rules", (value) => isObject(value) || Array.isArray(value)];
const KEYS: Record<keyof AnyChange, Expectation> = {
  mode: NAME,
  add: RULES,
  remove: NAME,
  replace: NAME,
  update: NAME,
  move: NAME,
  with: RULES,
  before: NAME,
  after: NAME,
};
const FORMS = ["add", "add before", "add after", "remove", "replace with", "update with", "move before", "move after"];

/** A new grammar made from `base`, which stays as it is. A new name drops the base's aliases. */
export function derive(base: Grammar, { changes = [], ...own }: Derivation = {}): Grammar {
  checkGrammar(base);
  const aliases = own.name === undefined ? base.aliases : undefined;
  const grammar = { ...base, aliases, ...own, modes: { ...base.modes, ...own.modes } };
  checkGrammar(grammar);
  if (base.editor && own.editor) grammar.editor = { ...base.editor, ...own.editor };
  if (base.renamed) {
    const [old, added] = [base.renamed, own.renamed];
    grammar.renamed = { rules: { ...old.rules, ...added?.rules }, modes: { ...old.modes, ...added?.modes } };
  }
  const replaced = editModes({ ...grammar, modes: base.modes }, (modes) => {
    for (const [mode, rules] of Object.entries(own.modes ?? {})) {
      modes.set(current(base.renamed?.modes, mode, (name) => modes.has(name)) ?? mode, rules);
    }
  });
  return changes.reduce((derived, change, index) => {
    const where = `${grammar.name ?? "grammar"}, change ${index + 1}`;
    return editModes(derived, (modes) => apply(modes, grammar.renamed ?? {}, change as AnyChange, where));
  }, replaced);
}

function apply(modes: Modes, renamed: Renamed, change: AnyChange, where: string): void {
  const location = { grammar: where };
  if (isObject(change)) checkKeys(change, KEYS, location);
  const form = Object.keys(KEYS).filter((key) => key !== "mode" && change?.[key as keyof AnyChange] !== undefined);
  if (!FORMS.includes(form.join(" "))) {
    const forms = FORMS.map((keys) => `{ ${keys.replace(" ", ", ")} }`).join(", ");
    throw new GrammarError(location, "this is not a change", `A change is one of ${forms}.`);
  }
  const only = change.mode && current(renamed.modes, change.mode, (name) => modes.has(name));
  if (change.mode !== undefined && !modes.has(only!)) {
    const advice = suggest(change.mode, [...modes.keys()], "modes");
    throw new GrammarError(location, `there is no mode ${quote(change.mode)}`, advice);
  }
  const anchor = change.before ?? change.after;
  const wanted = change.remove ?? change.replace ?? change.update ?? change.move ?? anchor;
  if (wanted === undefined) {
    const mode = only ?? "main";
    modes.set(mode, [...modes.get(mode)!, ...[change.add!].flat()]);
    return;
  }

  const missing = (name: string, mode: string | undefined, rules: readonly Rule[]): GrammarError => {
    const names = [...new Set(rules.flatMap((rule) => nameOf(rule) ?? []))];
    return new GrammarError(
      { ...location, mode },
      `there is no rule ${quote(name)}`,
      suggest(name, names, "named rules"),
    );
  };
  // An include goes by the name of its mode, so that may have been renamed too.
  const successors = { ...renamed.modes, ...renamed.rules };
  const isFormer = (name: string): boolean => only !== change.mode || successor(successors, name) !== undefined;
  const among = (rules: readonly Rule[], name: string): string | undefined =>
    current(successors, name, (name) => rules.some((rule) => nameOf(rule) === name));

  let searched = [...modes].filter(([mode]) => (only ?? mode) === mode);
  const candidates = (): Rule[] => searched.flatMap(([, rules]) => rules);
  if (isFormer(wanted) && among(candidates(), wanted) === undefined) searched = [...modes];
  const target = among(candidates(), wanted);
  if (target === undefined) throw missing(wanted, change.mode, candidates());

  for (const [mode, rules] of searched.filter(([, rules]) => rules.some((rule) => nameOf(rule) === target))) {
    if (anchor === undefined) {
      const instead = (rule: Rule): Rules =>
        change.update === undefined ? (change.with ?? []) : { ...rule, ...change.with };
      modes.set(
        mode,
        rules.flatMap((rule) => (nameOf(rule) === target ? instead(rule) : rule)),
      );
      continue;
    }
    const moves = (rule: Rule): boolean => change.move !== undefined && nameOf(rule) === target;
    const rest = rules.filter((rule) => !moves(rule));
    const names = rest.map(nameOf);
    const beside = change.move === undefined ? target : among(rest, anchor);
    if (beside === undefined) {
      // Two rules that have become one, or have parted ways, have no order left to change.
      if ([wanted, anchor].some(isFormer) && among([...modes.values()].flat(), anchor) !== undefined) continue;
      throw missing(anchor, mode, rest);
    }
    const at = change.before === undefined ? names.lastIndexOf(beside) + 1 : names.indexOf(beside);
    modes.set(mode, rest.toSpliced(at, 0, ...[change.add ?? rules.filter(moves)].flat()));
  }
}

function nameOf(rule: Rule): string | undefined {
  return rule.name ?? ("include" in rule ? rule.include : undefined);
}
