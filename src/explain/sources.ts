// Tables know neither where a rule was written nor what it matches on its own. Its grammar tells both.
import { metered } from "../automata/limits.js";
import { actionOf } from "../compile/actions.js";
import { buildTables } from "../compile/build.js";
import { type Outline, outline, type OutlineRule } from "../compile/outline.js";
import type { Grammar, MatchRule, WordsRule } from "../grammar/types.js";
import { checkGrammar } from "../grammar/validate.js";
import type { Linked } from "../scan/language.js";
import { Matcher } from "../scan/matcher.js";
import { Places } from "../scan/places.js";
import { TableTokenizer } from "../scan/tokenizer.js";
import { headOf, NONE, type Tables } from "../tables/format.js";
import type { Choice } from "./witness.js";

const outlines = /* @__PURE__ */ new WeakMap<Grammar, Outline>();
const separated = /* @__PURE__ */ new WeakMap<readonly OutlineRule[], Tables>();

function outlineOf(grammar: Grammar): Outline {
  if (!outlines.has(grammar)) {
    checkGrammar(grammar);
    outlines.set(grammar, outline(grammar));
  }
  return outlines.get(grammar)!;
}

/** Whether the tables can have been made from the grammar. Patterns cannot be compared without compiling. */
function fits(grammar: Grammar, { name, modes, rules }: Tables): boolean {
  if ((grammar?.name ?? "grammar") !== name) return false;
  const own = outlineOf(grammar);
  if (own.modes.length !== modes.length || own.rules.length !== rules.length) return false;
  const sameAction = (rule: OutlineRule): boolean => {
    const { role, next, push, rescan } = actionOf(rule, own);
    const other = rules[rule.id];
    return role === other.role && next === other.next && rescan === other.rescan && `${push}` === `${other.push}`;
  };
  return own.modes.every((mode, id) => mode.name === modes[id].name) && own.rules.every(sameAction);
}

/** The outline of each language whose grammar is its parent's for it, or is among `grammars`. */
export function findSources(
  root: Linked,
  own: Grammar | undefined,
  grammars: readonly Grammar[],
): Map<Linked, Outline> {
  const sources = new Map<Linked, Outline>();
  const visit = (language: Linked, given: unknown): void => {
    if (sources.has(language)) return;
    const candidates = given && !(given instanceof TableTokenizer) ? [given as Grammar, ...grammars] : grammars;
    const grammar = candidates.find((candidate) => fits(candidate, language.tables));
    if (grammar) sources.set(language, outlineOf(grammar));
    language.languages.forEach((inner, index) => visit(inner, grammar?.languages?.[index]));
    if (language.host) visit(language.host, grammar?.host);
  };
  visit(root, own);
  return sources;
}

/** Tables with a mode for each of these rules, in which it stands alone and does nothing. */
function separate(rules: readonly OutlineRule[], { slots }: Outline): Tables {
  const bare = rules.map((rule, id): OutlineRule => {
    const { match, words } = rule.source as Partial<MatchRule & WordsRule>;
    const source = words ? { words } : { match: match! };
    return { ...rule, id, source, next: NONE, push: [], queue: NONE, embeds: NONE, inside: undefined, sub: NONE };
  });
  const modes = bare.map((rule) => ({ name: `${rule.id}`, location: rule.location, rules: [rule], includes: [] }));
  return metered(
    () =>
      buildTables({ rules: [] }, { modes, named: modes.length, rules: bare, plain: NONE, snippet: NONE, slots }).tables,
  );
}

/** Where the match of each rule of a choice's mode would have ended if it had stood alone. */
export function endsAlone({ scanner, state: { place }, captures, from }: Choice, source: Outline): number[] {
  const { rules } = source.modes[place.mode];
  if (rules.length === 0) return [];
  if (!separated.has(rules)) separated.set(rules, separate(rules, source));
  const linked = {
    head: headOf(separated.get(rules)!),
    tables: separated.get(rules)!,
    languages: place.level.language.linked.languages,
    host: undefined,
  };
  const places = new Places();
  return rules.map((_, mode) => {
    const alone = places.start(linked, undefined, mode);
    const matcher = new Matcher(scanner.text, alone.level.language);
    return matcher.match(alone, captures, from, false) ? matcher.end : from;
  });
}
