import { combine, hasAssertion } from "../automata/algebra.js";
import type { CharSet } from "../automata/charset.js";
import type { Expression, GraphState } from "../automata/nfa.js";
import { GrammarError, type Location, type Spot } from "../grammar/error.js";
import type { Automaton, Pattern, Regex } from "../grammar/types.js";
import { isRegex } from "../grammar/validate-pattern.js";
import { PatternError } from "./dialect.js";
import { type GroupNumbers, parseRegex } from "./regex.js";
import { shared } from "./shared.js";
import { trie } from "./words.js";

export interface Reading {
  readonly ignoreCase?: boolean;
  /** Asked only of a pattern that is a regular expression itself. */
  readonly groups?: GroupNumbers;
}

export function expressionOf(
  pattern: Pattern,
  location: Location,
  { ignoreCase = false, groups }: Reading = {},
): Expression {
  if (typeof pattern === "string") return trie([pattern], ignoreCase, false);
  if (isRegex(pattern)) return regexExpression(pattern, location, ignoreCase, groups);
  if ("words" in pattern) return trie(pattern.words, pattern.ignoreCase ?? ignoreCase, true);
  if ("automaton" in pattern) return automatonExpression(pattern.automaton);

  const each = (operands: readonly Pattern[]): Expression[] =>
    operands.map((operand) => expressionOf(operand, location, { ignoreCase }));
  if ("union" in pattern) return { type: "choice", items: each(pattern.union) };
  if ("concatenation" in pattern) return { type: "sequence", items: each(pattern.concatenation) };

  const asSets = (operands: readonly Pattern[]): Expression[] =>
    each(operands).map((expression, index) => {
      if (!hasAssertion(expression)) return expression;
      const problem = "an intersection, difference or complement compares whole texts, so it cannot hold an assertion";
      const operand = operands[index];
      const advice = "Leave out ^, $, \\b and lookarounds, or put them beside it with concatenation.";
      throw new GrammarError(location, problem, advice, isRegex(operand) ? spotIn(operand) : undefined);
    });
  if ("complement" in pattern) return combine(asSets([pattern.complement]), ([matched]) => !matched);
  if ("intersection" in pattern) return combine(asSets(pattern.intersection), (matched) => !matched.includes(false));
  return combine(asSets(pattern.difference), ([first, ...rest]) => first && !rest.includes(true));
}

function regexExpression(pattern: Regex, location: Location, ignoreCase: boolean, groups?: GroupNumbers): Expression {
  try {
    const flags = (pattern.flags ?? "") + (ignoreCase ? "i" : "");
    const parse = (): Expression => parseRegex(pattern.source, flags, groups);
    return groups ? parse() : shared(`expression ${flags.length} ${flags}${pattern.source}`, parse);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new GrammarError(location, error.message, error.advice, spotIn(pattern, error.from, error.to));
  }
}

export function spotIn({ source, flags = "" }: Regex, from = 0, to: number = source.length): Spot {
  return { text: `/${source}/${flags}`, from: from + 1, to: to + 1 };
}

function automatonExpression({ accepting, edges }: Automaton): Expression {
  const states: GraphState[] = [];
  const numbers = new Map<number, number>();
  const numberOf = (state: number): number => {
    if (!numbers.has(state)) numbers.set(state, states.push({ accepts: false, edges: [] }) - 1);
    return numbers.get(state)!;
  };
  numberOf(0);
  const sets = new Map<string, CharSet>();
  for (const [source, target, first, last] of edges) {
    const key = `${first} ${last}`;
    if (first !== undefined && !sets.has(key)) sets.set(key, [first, last + 1]);
    const to = numberOf(target);
    states[numberOf(source)].edges.push({ set: sets.get(key), to });
  }
  for (const state of accepting) states[numberOf(state)].accepts = true;
  return { type: "graph", states };
}
