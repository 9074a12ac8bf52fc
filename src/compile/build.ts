import { Alphabet } from "../automata/alphabet.js";
import { determinize, type Preference } from "../automata/determinize.js";
import { Dfa } from "../automata/dfa.js";
import { minimize } from "../automata/minimize.js";
import type { Nfa } from "../automata/nfa.js";
import { Union } from "../automata/product.js";
import { checkEditor } from "../grammar/editor.js";
import type { GrammarWarning } from "../grammar/error.js";
import type { Grammar } from "../grammar/types.js";
import {
  CANDIDATE,
  RULE_SHIFT,
  type ModeTable,
  NONE,
  type RuleTable,
  type Starts,
  type Tables,
} from "../tables/format.js";
import { actionOf } from "./actions.js";
import { diagnose, type Variant } from "./diagnose.js";
import { editorSettings } from "./editor.js";
import { hasGroups, programOf } from "./groups.js";
import { contextsOf, type Outline, type OutlineRule } from "./outline.js";
import { ruleAutomata, withinLimits } from "./patterns.js";

/** Each rule gets a DFA of its own, which keeps RegExp's priorities; each mode is the union of its rules' DFAs. */
export function buildTables(grammar: Grammar, outline: Outline): { tables: Tables; warnings: GrammarWarning[] } {
  const name = grammar.name ?? "grammar";
  checkEditor(grammar.editor ?? {}, { grammar: name });
  const forRule = <T>(rule: OutlineRule, stage: () => T): T => withinLimits(stage, () => rule);

  const lookaheadNfas = new Map<string, Nfa>();
  const automata = outline.rules.map((rule) => {
    const known = lookaheadNfas.size;
    const result = forRule(rule, () => ruleAutomata(rule, outline, lookaheadNfas));
    return { ...result, lookaheads: known === lookaheadNfas.size ? [] : [...lookaheadNfas.values()].slice(known) };
  });
  const nfas = automata.flatMap(({ nfa, steps, lookaheads }) => [nfa, ...lookaheads, ...steps.map((step) => step.nfa)]);
  const alphabet = withinLimits(
    () => new Alphabet(nfas),
    () => outline.rules.reduce((a, b) => (automata[b.id].nfa.nodes.length > automata[a.id].nfa.nodes.length ? b : a)),
  );

  const dfa = new Dfa(
    alphabet.size,
    nfas.reduce((count, { nodes }) => count + nodes.length, 64),
  );
  const lookaheads = new Map<Nfa, Starts>();
  const dfaOf = (nfa: Nfa, preference: Preference, accept = 1 << RULE_SHIFT): Starts =>
    determinize(dfa, alphabet, nfa, lookaheads, preference, accept);
  const matchers = outline.rules.map((rule) =>
    forRule(rule, () => {
      const { nfa, preference, steps, lookaheads: needed } = automata[rule.id];
      const firstState = dfa.count;
      for (const lookahead of needed)
        lookaheads.set(lookahead, dfaOf(lookahead, lookahead.back ? "longest" : "shortest"));
      return {
        firstState,
        starts: dfaOf(nfa, preference, steps.length > 0 ? CANDIDATE : (rule.id + 1) << RULE_SHIFT),
        steps: steps.map((step) => ({ ...step.step, starts: dfaOf(step.nfa, step.preference) })),
      };
    }),
  );

  const contexts = contextsOf(outline);
  const union = new Union(
    dfa,
    new Set(outline.rules.flatMap(({ id, source }) => (source.wins ? [(id + 1) << RULE_SHIFT] : []))),
  );
  const culprit = (): OutlineRule =>
    outline.rules.findLast(({ id }) => matchers[id].firstState <= (union.lastParts.at(-1) ?? 1))!;
  const variants = outline.modes.map((mode) => {
    const all = [...mode.rules].sort((a, b) => +!a.source.wins - +!b.source.wins);
    const variant = (context: number): Variant => {
      const rules = all.filter(({ inside }) => !inside || inside.includes(context));
      const unite = (): Starts => union.of(rules.map(({ id }) => matchers[id].starts));
      return { rules, starts: withinLimits(unite, culprit, "together with the rules that match the same text, ") };
    };
    const named = new Set(all.flatMap(({ inside }) => inside ?? []));
    const general = variant(NONE);
    return named.size === 0 ? [general] : contexts.map((context) => (named.has(context) ? variant(context) : general));
  });

  const own = matchers.map(({ starts, steps }) => (steps.length > 0 ? undefined : starts));
  const warnings = diagnose({ outline, dfa, alphabet, own, variants });
  const roots = [...new Set(variants.flat()), ...matchers.flatMap(({ steps }) => steps)].map(({ starts }) => starts);
  const grouped = automata.map(({ nfa, steps, groups }) =>
    groups.length === 0
      ? []
      : (steps.length > 0 ? steps : [{ nfa }]).map((step) => (hasGroups(step.nfa) ? step.nfa : null)),
  );
  for (const node of grouped.flat().flatMap((nfa) => nfa?.nodes ?? [])) {
    if (node.type === "lookahead") roots.push(lookaheads.get(node.body)!);
  }
  const { dfa: small, rename } = minimize(dfa, roots);

  const modes = outline.modes.map((mode, id): ModeTable => ({
    name: mode.name,
    context: Math.max(0, contexts.indexOf(id)),
    ...(mode.role && { role: mode.role }),
    variants: variants[id].map(({ starts, rules }) => ({
      starts: rename(starts),
      order: rules.some((rule) => !own[rule.id]) ? rules.map((rule) => rule.id) : [],
    })),
  }));
  const rules = outline.rules.map((rule): RuleTable => ({
    ...actionOf(rule, outline),
    steps: matchers[rule.id].steps.map((step) => ({ ...step, starts: rename(step.starts) })),
    groups: automata[rule.id].groups,
    programs: grouped[rule.id].map((nfa) => nfa && programOf(nfa, alphabet, (body) => rename(lookaheads.get(body)!))),
  }));
  const lookbehind = automata.reduce((most, rule) => Math.max(most, rule.lookbehind), 1);
  const cells = small.count * small.width;
  const tables: Tables = {
    name,
    aliases: [...(grammar.aliases ?? [])],
    editor: editorSettings(
      grammar.ignoreCase ? { ignoreCase: true, ...grammar.editor } : grammar.editor,
      outline.rules.map(({ source }) => source),
    ),
    modes,
    plain: outline.plain,
    ...(outline.snippet !== NONE && { snippet: outline.snippet }),
    rules,
    ...(lookbehind > 1 && { lookbehind }),
    bounds: alphabet.bounds,
    classes: alphabet.classes,
    behind: alphabet.behind,
    next: small.next.slice(0, cells),
    accept: small.accept.slice(0, cells),
    tests: small.tests,
  };
  return { tables, warnings };
}
