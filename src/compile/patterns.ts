import { LimitError } from "../automata/limits.js";
import { reachBehind } from "../automata/measure.js";
import { buildNfa, type Expression, type Nfa } from "../automata/nfa.js";
import type { Preference } from "../automata/determinize.js";
import { GrammarError, type Spot } from "../grammar/error.js";
import type { MatchRule, Part, Pattern, WordsRule } from "../grammar/types.js";
import { isRegex } from "../grammar/validate-pattern.js";
import type { Step } from "../tables/format.js";
import { expressionOf, spotIn } from "./expression.js";
import { GroupRoles } from "./groups.js";
import type { Outline, OutlineRule } from "./outline.js";
import { oneCharacter } from "./regex.js";

/** What a rule matches, as NFAs. */
export interface RuleAutomata extends PatternAutomaton {
  /** For a sequence, the rule's own automaton only tells where these are worth trying. */
  readonly steps: readonly (PatternAutomaton & { readonly step: Omit<Step, "starts"> })[];
  /** The roles of the groups that the NFAs mark. */
  readonly groups: readonly string[];
  readonly lookbehind: number;
}

interface PatternAutomaton {
  readonly nfa: Nfa;
  readonly preference: Preference;
}

const preferenceOf = (pattern: Pattern): Preference => (isRegex(pattern) ? "first" : "longest");

export function ruleAutomata(rule: OutlineRule, { slots }: Outline, lookaheads: Map<string, Nfa>): RuleAutomata {
  const { source, location, ignoreCase } = rule;
  const nfaOf = (expression: Expression): Nfa => buildNfa(expression, lookaheads);
  const groups = source.groups && new GroupRoles(source.groups);
  const read = (pattern: Pattern): Expression =>
    expressionOf(pattern, location, { ignoreCase, groups: groups?.numberOf });
  const { match, words } = source as Partial<MatchRule & WordsRule>;
  if (!Array.isArray(match)) {
    const pattern = (words ? { words } : match) as Pattern;
    const expression = read(pattern);
    groups?.check(location);
    const lookbehind = reachBehind(expression);
    return {
      nfa: nfaOf(expression),
      preference: preferenceOf(pattern),
      steps: [],
      groups: groups?.roles ?? [],
      lookbehind,
    };
  }

  const steps = (match.length > 0 ? (match as Part[]) : [""]).map((part) => {
    const { pattern, ...step } = stepOf(part, slots, ignoreCase);
    const expression = read(pattern);
    if (
      step.type === "length" &&
      !(typeof pattern === "string" ? [...pattern].length === 1 : oneCharacter(expression))
    ) {
      throw new GrammarError(location, '"of" must match exactly one character', "Give it a class, such as /[ \\t]/.");
    }
    return { step, expression, preference: preferenceOf(pattern) };
  });
  groups?.check(location);
  const items = steps.map(({ expression }) => expression);
  const known = steps.findIndex(({ step }) => ["text", "length", "mirror"].includes(step.type));
  return {
    nfa: nfaOf({ type: "sequence", items: known < 0 ? items : items.slice(0, known) }),
    preference: "shortest",
    steps: steps.map(({ step, expression, preference }) => ({ step, nfa: nfaOf(expression), preference })),
    groups: groups?.roles ?? [],
    lookbehind: reachBehind({ type: "sequence", items }),
  };
}

function stepOf(
  part: Part,
  slots: readonly string[],
  ignoreCase: boolean,
): Omit<Step, "starts"> & { pattern: Pattern } {
  const slot = (name = ""): { slot?: number } => (name ? { slot: slots.indexOf(name) } : {});
  if (typeof part === "string") return { type: "match", pattern: part };
  if ("capture" in part) return { type: "capture", pattern: part.capture, ...slot(part.as) };
  if ("embed" in part) return { type: "embed", pattern: part.embed, ...(part.known && { known: true }) };
  if (!("captured" in part)) return { type: "match", pattern: part };
  if (part.captured === "length") return { type: "length", pattern: part.of, ...slot(part.from) };
  return {
    type: part.captured,
    pattern: "",
    ...slot(part.from),
    ...((part.ignoreCase ?? ignoreCase) && { ignoreCase: true }),
  };
}

/** A rule's whole pattern, if it is one regular expression. */
export function spotOf({ source }: OutlineRule): Spot | undefined {
  return "match" in source && isRegex(source.match) ? spotIn(source.match) : undefined;
}

/** Runs a stage of the compiler, and blames a limit that it passes on a rule. */
export function withinLimits<T>(stage: () => T, culprit: () => OutlineRule, circumstance = ""): T {
  try {
    return stage();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const advice = "Lower the counts of repeats, or split the work between rules and modes (docs/limits.md).";
    const rule = culprit();
    throw new GrammarError(rule.location, circumstance + error.message, advice, spotOf(rule));
  }
}
