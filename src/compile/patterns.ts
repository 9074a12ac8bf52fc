import { LimitError } from "../automata/limits.js";
import { buildNfa, type Expression, type Nfa } from "../automata/nfa.js";
import type { Preference } from "../automata/determinize.js";
import { GrammarError, type Location, type Spot } from "../grammar/error.js";
import type { Part, Pattern, Regex } from "../grammar/types.js";
import { isPattern } from "../grammar/validate.js";
import type { StepType } from "../scan/tables.js";
import { PatternError } from "./dialect.js";
import type { OutlineRule } from "./outline.js";
import { oneCharacter, parseRegex } from "./regex.js";
import { trie } from "./words.js";

/** What a rule matches, as NFAs. */
export interface RuleAutomata {
  /** Joins the DFA of each mode that has the rule. For a sequence it only tells where the steps are worth trying. */
  readonly nfa: Nfa;
  readonly preference: Preference;
  readonly steps: readonly { readonly type: StepType; readonly nfa: Nfa }[];
}

const NOTHING: Expression = { type: "sequence", items: [] };

export function ruleAutomata({ source, location }: OutlineRule, lookaheads: Map<string, Nfa>): RuleAutomata {
  const nfaOf = (expression: Expression): Nfa => buildNfa(expression, lookaheads);
  if ("words" in source && source.words) {
    return { nfa: nfaOf(trie(source.words, !!source.ignoreCase, true)), preference: "longest", steps: [] };
  }
  const match = "match" in source ? source.match : [];
  if (isPattern(match)) return { nfa: nfaOf(expressionOf(match, location)), preference: "first", steps: [] };

  const steps = (match.length > 0 ? match : [""]).map((part) => stepOf(part, location));
  const known = steps.findIndex(({ type }) => type === "text" || type === "length");
  const opening = steps.slice(0, known < 0 ? undefined : known).map(({ expression }) => expression);
  return {
    nfa: nfaOf({ type: "sequence", items: opening }),
    preference: "shortest",
    steps: steps.map(({ type, expression }) => ({ type, nfa: nfaOf(expression) })),
  };
}

function stepOf(part: Part, location: Location): { type: StepType; expression: Expression } {
  if (isPattern(part)) return { type: "match", expression: expressionOf(part, location) };
  if ("capture" in part) return { type: "capture", expression: expressionOf(part.capture, location) };
  if ("embed" in part) return { type: "embed", expression: expressionOf(part.embed, location) };
  if (part.captured === "text") return { type: "text", expression: NOTHING };
  const expression = expressionOf(part.of, location);
  if (typeof part.of === "string" ? [...part.of].length === 1 : oneCharacter(expression))
    return { type: "length", expression };
  throw new GrammarError(location, '"of" must match exactly one character', "Give it a class, such as /[ \\t]/.");
}

function expressionOf(pattern: Pattern, location: Location): Expression {
  if (typeof pattern === "string") return trie([pattern], false, false);
  try {
    return parseRegex(pattern.source, pattern.flags ?? "");
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new GrammarError(location, error.message, error.advice, spotIn(pattern, error.from, error.to));
  }
}

function spotIn({ source, flags = "" }: Regex, from = 0, to: number = source.length): Spot {
  return { text: `/${source}/${flags}`, from: from + 1, to: to + 1 };
}

/** A rule's whole pattern, if it is one regular expression. */
export function spotOf({ source }: OutlineRule): Spot | undefined {
  return "match" in source && isPattern(source.match) && typeof source.match !== "string"
    ? spotIn(source.match)
    : undefined;
}

/** Runs a stage of the compiler, and blames a limit that it passes on the given place. */
export function withinLimits<T>(location: Location, spot: Spot | undefined, stage: () => T): T {
  try {
    return stage();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const advice = "Lower the counts of repeats, or split the work between rules and modes (docs/limits.md).";
    throw new GrammarError(location, error.message, advice, spot);
  }
}
