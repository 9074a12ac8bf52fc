import { compile } from "../compile/compile.js";
import { contextsOf, type Outline, type OutlineRule } from "../compile/outline.js";
import type { Location } from "../grammar/error.js";
import type { Grammar } from "../grammar/types.js";
import { restartBefore } from "../retokenize/rescan.js";
import { Tokenizer } from "../retokenize/tokenizer.js";
import { type Text, Window } from "../retokenize/window.js";
import { Input } from "../scan/input.js";
import { entriesOf, type StackEntry } from "../scan/inspect.js";
import type { Machine } from "../scan/machine.js";
import { Matcher } from "../scan/matcher.js";
import type { Sink } from "../scan/sinks.js";
import { ownTokenizer } from "../scan/tokenizer.js";
import { Finger } from "../tree/search.js";
import type { Token, TokenTree } from "../tree/tree.js";
import { patternOf } from "./pattern.js";
import { endsAlone, findSources } from "./sources.js";
import { type Choice, type Inquiry, type Taking, Witness } from "./witness.js";

/** A rule, where it is written. An included rule has the mode that it is included from. */
export interface ExplainedRule extends Location {
  readonly pattern: string;
  readonly role: string | undefined;
}

export interface LostRule extends ExplainedRule {
  /** "tie": an earlier rule matched as much. "wins": the winner has `wins`. "inside": its `inside` is not met. */
  readonly reason: "no match" | "shorter" | "tie" | "wins" | "inside";
  /** What it would have matched alone. */
  readonly text: string;
}

/** One choice among the rules of a mode. */
export interface Decision {
  /** The open modes of all languages, outermost first. The last one's rules were tried. */
  readonly modes: readonly StackEntry[];
  /** The match as its language sees it, with stand-ins for holes. Empty if no rule took the text. */
  readonly text: string;
  /** Undefined if no rule took the text, or if the language's grammar is not known. */
  readonly rule: ExplainedRule | undefined;
  /** The mode's other rules, in their order. Undefined if the language's grammar is not known. */
  readonly lost: readonly LostRule[] | undefined;
  /** The rescans that led to this mode, in their order. They have none of their own. */
  readonly rescans: readonly Decision[];
}

export interface Explanation extends Decision {
  readonly token: Token;
  /** The role of the rule's group that holds the position. */
  readonly group: string | undefined;
  /** Whether no rule took the text because the rescans went round in a circle. */
  readonly circular: boolean;
  /** The matches whose sub-rules led here, outermost first. */
  readonly within: readonly Decision[];
}

export interface ExplainOptions {
  /** The grammars of the languages that are given as tokenizers, which hold no patterns or names of rules. */
  readonly grammars?: readonly Grammar[];
  /** The tokenizer's tree of this text, which spares scanning up to the position. */
  readonly tree?: TokenTree;
}

const compiled = /* @__PURE__ */ new WeakMap<Grammar, Tokenizer>();

/** Tells which rule made the token at a position, and why no other did. A grammar object is compiled only once. */
export function explain(
  language: Grammar | Tokenizer,
  text: Text,
  pos: number,
  options: ExplainOptions = {},
): Explanation {
  const { grammars = [] } = options;
  if (!Array.isArray(grammars)) throw new TypeError("The option grammars must be a list of grammars");
  const grammar = language instanceof Tokenizer ? undefined : language;
  if (!(language instanceof Tokenizer) && !compiled.has(language)) compiled.set(language, compile(language));
  const tokenizer = ownTokenizer(grammar ? compiled.get(grammar)! : (language as Tokenizer));
  const begun = options.tree ?? tokenizer.tokenize(text, { upTo: 0 });
  if (!Number.isInteger(pos) || pos < 0 || pos >= text.length) {
    throw new RangeError(`There is no character at position ${String(pos)} of a text of length ${text.length}`);
  }
  const tree = tokenizer.resume(begun, text, { upTo: pos + 1 });
  const token = tree.tokenAt(pos)!;
  const takings = witness(tokenizer.engine, tree, text, token, pos);
  const sources = findSources(tokenizer, grammar, grammars);

  const decide = (choice: Choice, rescans: readonly Choice[] = []): Decision => {
    const { scanner, state, from, to } = choice;
    const source = sources.get(state.place.level.language.linked);
    return {
      modes: [...scanner.modesAround(from), ...entriesOf(state)],
      text: slice(scanner.text, from, to),
      ...(source ? judge(choice, source) : { rule: undefined, lost: undefined }),
      rescans: rescans.map((rescan) => decide(rescan)),
    };
  };
  const within = takings.map(({ choice, rescans }) => decide(choice, rescans));
  const { choice, group } = takings[takings.length - 1];
  const circular = !!choice.rule?.rescan;
  return { token, ...within.pop()!, ...(circular && { rule: undefined, text: "" }), group, circular, within };
}

/** Scans again, from the last place before the token at which a scan can start. */
function witness(machine: Machine, tree: TokenTree, text: Text, token: Token, target: number): Taking[] {
  const finger = new Finger(tree.root!);
  let from = 0;
  // The token before is scanned too, since the rescans that end a hole belong to the scan of that hole.
  if (token.from > 0) from = restartBefore(machine, finger, 0, tree.tokenAt(token.from - 1)!.from);
  const state = from > 0 ? machine.stateAfter(finger.seek(from - 1), finger.index)! : machine.start;
  const inquiry: Inquiry = { machine, shortcuts: [], escaped: false, target, takings: new Map(), handovers: new Map() };
  let scanned = from;
  const sink: Sink = { until: Infinity, add: (_, end) => void (scanned = end), addBatch: () => {} };
  const input = new Input(new Window(text), 0, text.length);
  const scanner = new Witness(inquiry, new Matcher(input, machine.start.place.level.language), sink);
  scanner.place = machine.start.place;
  scanner.moveTo(from, state);
  while (scanned <= target && scanner.advance());
  return [...inquiry.takings.values()];
}

function judge(choice: Choice, source: Outline): Pick<Decision, "rule" | "lost"> {
  const { scanner, state, rule, from, to } = choice;
  const { level, mode } = state.place;
  const winner = rule ? source.rules[level.language.tables.rules.indexOf(rule)] : undefined;
  const context = contextsOf(source)[level.context];
  const ends = endsAlone(choice, source);
  const reasonOf = ({ inside }: OutlineRule, end: number): LostRule["reason"] => {
    if (end === from) return "no match";
    if (inside && !inside.includes(context)) return "inside";
    return rule?.wins ? "wins" : end < to ? "shorter" : "tie";
  };
  const lost = source.modes[mode].rules.flatMap((other, index) =>
    other === winner
      ? []
      : { ...described(other), reason: reasonOf(other, ends[index]), text: slice(scanner.text, from, ends[index]) },
  );
  return { rule: winner && described(winner), lost };
}

function described({ location, source }: OutlineRule): ExplainedRule {
  return { ...location, pattern: patternOf(source), role: source.role };
}

function slice(input: Input, from: number, to: number): string {
  let text = "";
  while (from < to && input.cover(from)) {
    const stop = Math.min(to, input.end);
    text += input.text.slice(from - input.offset, stop - input.offset);
    from = stop;
  }
  return text;
}
