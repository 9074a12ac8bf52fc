import { LimitError } from "../automata/limits.js";
import { buildNfa, type Expression, type Nfa } from "../automata/nfa.js";
import type { Preference } from "../automata/determinize.js";
import { GrammarError, type Spot } from "../grammar/error.js";
import type { MatchRule, Part, Pattern, WordsRule } from "../grammar/types.js";
import { isRegex } from "../grammar/validate-pattern.js";
import type { StepType } from "../tables/format.js";
import { expressionOf, spotIn } from "./expression.js";
import type { OutlineRule } from "./outline.js";
import { oneCharacter } from "./regex.js";

/** What a rule matches, as NFAs. */
export interface RuleAutomata extends PatternAutomaton {
  /** For a sequence, the rule's own automaton only tells where these are worth trying. */
  readonly steps: readonly (PatternAutomaton & { readonly type: StepType })[];
}

interface PatternAutomaton {
  readonly nfa: Nfa;
  readonly preference: Preference;
}

const preferenceOf = (pattern: Pattern): Preference => (isRegex(pattern) ? "first" : "longest");

export function ruleAutomata({ source, location }: OutlineRule, lookaheads: Map<string, Nfa>): RuleAutomata {
  const nfaOf = (expression: Expression): Nfa => buildNfa(expression, lookaheads);
  const { match, words, ignoreCase } = source as Partial<MatchRule & WordsRule>;
  if (!Array.isArray(match)) {
    const pattern = (words ? { words, ignoreCase } : match) as Pattern;
    return { nfa: nfaOf(expressionOf(pattern, location)), preference: preferenceOf(pattern), steps: [] };
  }

  const steps = (match.length > 0 ? (match as Part[]) : [""]).map((part) => {
    const { type, pattern } = stepOf(part);
    const expression = expressionOf(pattern, location);
    if (type === "length" && !(typeof pattern === "string" ? [...pattern].length === 1 : oneCharacter(expression))) {
      throw new GrammarError(location, '"of" must match exactly one character', "Give it a class, such as /[ \\t]/.");
    }
    return { type, expression, preference: preferenceOf(pattern) };
  });
  const known = steps.findIndex(({ type }) => type === "text" || type === "length");
  const opening = steps.slice(0, known < 0 ? undefined : known).map(({ expression }) => expression);
  return {
    nfa: nfaOf({ type: "sequence", items: opening }),
    preference: "shortest",
    steps: steps.map(({ type, expression, preference }) => ({ type, nfa: nfaOf(expression), preference })),
  };
}

function stepOf(part: Part): { type: StepType; pattern: Pattern } {
  if (typeof part === "string") return { type: "match", pattern: part };
  if ("capture" in part) return { type: "capture", pattern: part.capture };
  if ("embed" in part) return { type: "embed", pattern: part.embed };
  if ("captured" in part)
    return part.captured === "text" ? { type: "text", pattern: "" } : { type: "length", pattern: part.of };
  return { type: "match", pattern: part };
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
