// The meaning of a grammar, written to be obviously right: every rule is tried with native RegExp at every position.
// It shares no code with the engine.
import type { Grammar, MatchRule, Pattern, Rule, WordsRule } from "../../src/grammar/types.js";

export interface Span {
  role: string;
  from: number;
  to: number;
}

interface Piece extends Span {
  unmatched?: boolean;
}

interface State {
  mode: readonly Rule[];
  /** The mode that the innermost open push named. */
  inside?: string;
  captured: string;
  depth: number;
  below?: State;
}

interface Match {
  rule: MatchRule | WordsRule;
  to: number;
  captured?: string;
  language?: string;
}

const PLAIN: Grammar = { rules: [{ match: /[^\n]+|\n/ }] };

/** Embedded languages must be given as grammars, not as compiled tokenizers. */
export function referenceTokens(grammar: Grammar, text: string): Span[] {
  return scan(grammar, grammar.rules, text, "none").map(({ role, from, to }) => ({ role, from, to }));
}

function scan(grammar: Grammar, start: readonly Rule[], text: string, defaultRole: string): Piece[] {
  const pieces: Piece[] = [];
  const add = (piece: Piece, offset = 0) => {
    const last = pieces[pieces.length - 1];
    if (piece.unmatched && last?.unmatched) last.to = piece.to + offset;
    else pieces.push({ ...piece, from: piece.from + offset, to: piece.to + offset });
  };
  let state: State = { mode: start, captured: "", depth: 0 };
  for (let pos = 0; pos < text.length;) {
    let match: Match | undefined;
    [state, match] = followRescans(grammar, state, text, pos);
    if (!match) {
      add({ role: defaultRole, from: pos, to: (pos = afterCharacter(text, pos)), unmatched: true });
      continue;
    }
    const { rule, to, language } = match;
    if (!rule.rescan) {
      const role = rule.role ?? defaultRole;
      if (!rule.rules) add({ role, from: pos, to });
      else
        for (const piece of scan(grammar, rule.rules, text.slice(pos, to), role))
          add({ ...piece, unmatched: false }, pos);
      pos = to;
    }
    state = changeMode(grammar, state, match);
    if (language === undefined) continue;
    let end = pos;
    while (end < text.length && !longestMatch(grammar, state, text, end)) end = afterCharacter(text, end);
    const inner = findLanguage(grammar, language);
    for (const piece of scan(inner, inner.rules, text.slice(pos, end), defaultRole)) add(piece, pos);
    pos = end;
  }
  return pieces;
}

/** The match that consumes text at `pos` or hands it to another language, if any, and the state in which it is found. */
function followRescans(grammar: Grammar, state: State, text: string, pos: number): [State, Match | undefined] {
  for (let visits: State[] = []; ;) {
    const match = longestMatch(grammar, state, text, pos);
    if (!match?.rule.rescan) return [state, match];
    const earlier = visits.find(
      (visit) => visit.mode === state.mode && context(grammar, visit) === context(grammar, state),
    );
    if (earlier) return [earlier, undefined];
    visits.push(state);
    const after = changeMode(grammar, state, match);
    if (match.language !== undefined && !longestMatch(grammar, after, text, pos)) return [state, match];
    state = after;
    visits = visits.filter(({ depth }) => depth <= state.depth);
  }
}

/** The innermost push, if any rule's `inside` asks about it. */
function context(grammar: Grammar, { inside }: State): string | undefined {
  const asks = (rule: Rule): boolean =>
    !("include" in rule) && ([rule.inside ?? []].flat().includes(inside as string) || !!rule.rules?.some(asks));
  return [grammar.rules, ...Object.values(grammar.modes ?? {})].flat().some(asks) ? inside : undefined;
}

function changeMode(grammar: Grammar, state: State, { rule, captured }: Match): State {
  if (rule.pop) state = state.below ?? state;
  if (rule.next) state = { ...state, mode: rulesOf(grammar, rule.next) };
  if (!rule.push) return state;
  const mode = rulesOf(grammar, rule.push);
  return { mode, inside: rule.push, captured: captured ?? state.captured, depth: state.depth + 1, below: state };
}

function longestMatch(grammar: Grammar, state: State, text: string, pos: number): Match | undefined {
  let best: Match | undefined;
  for (const rule of spliced(grammar, state.mode)) {
    if (rule.inside !== undefined && ![rule.inside].flat().includes(state.inside as string)) continue;
    const match = "words" in rule ? matchWords(rule, text, pos) : matchParts(rule, state.captured, text, pos);
    if (match && match.to > (best?.to ?? pos)) best = match;
  }
  return best;
}

function matchWords(rule: WordsRule, text: string, pos: number): Match {
  const flags = rule.ignoreCase ? "i" : "";
  const sources = rule.words.map((word) => escape(word).replace(/(?<=[^ ]) +(?=[^ ])/g, "\\s+"));
  const ends = sources.map((source) => matchEnd({ source, flags }, text, pos) ?? pos);
  return { rule, to: Math.max(pos, ...ends), language: rule.embed };
}

function matchParts(rule: MatchRule, captured: string, text: string, pos: number): Match | undefined {
  const match: Match = { rule, to: pos, language: rule.embed };
  for (const part of [rule.match].flat()) {
    let pattern: Pattern;
    if (typeof part === "string" || "source" in part) pattern = part;
    else if ("capture" in part) pattern = part.capture;
    else if ("embed" in part) pattern = part.embed;
    else if (part.captured === "text") pattern = captured;
    else pattern = repeated(part.of, [...captured].length);
    const end = matchEnd(pattern, text, match.to);
    if (end === undefined) return undefined;
    if (typeof part !== "string" && "capture" in part) match.captured = text.slice(match.to, end);
    if (typeof part !== "string" && "embed" in part) match.language = text.slice(match.to, end);
    match.to = end;
  }
  return match;
}

function matchEnd(pattern: Pattern, text: string, pos: number): number | undefined {
  const { source, flags } = asRegex(pattern);
  const regexp = new RegExp(source, [...new Set(flags + "uy")].join(""));
  regexp.lastIndex = pos;
  return regexp.test(text) ? regexp.lastIndex : undefined;
}

function repeated(pattern: Pattern, count: number): Pattern {
  const { source, flags } = asRegex(pattern);
  return { source: `(?:${source}){${count}}`, flags };
}

function asRegex(pattern: Pattern): { source: string; flags: string } {
  if (typeof pattern === "string") return { source: escape(pattern), flags: "" };
  return { source: pattern.source, flags: pattern.flags ?? "" };
}

function escape(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function spliced(grammar: Grammar, rules: readonly Rule[]): (MatchRule | WordsRule)[] {
  return rules.flatMap((rule) => ("include" in rule ? spliced(grammar, rulesOf(grammar, rule.include)) : [rule]));
}

function rulesOf(grammar: Grammar, mode: string): readonly Rule[] {
  return mode === "main" ? grammar.rules : grammar.modes![mode];
}

function findLanguage(grammar: Grammar, name: string): Grammar {
  const named = ({ name: own, aliases = [] }: Grammar) =>
    [own, ...aliases].some((alias) => alias?.toLowerCase() === name.toLowerCase());
  return ((grammar.languages ?? []) as Grammar[]).find(named) ?? PLAIN;
}

function afterCharacter(text: string, pos: number): number {
  return pos + (text.codePointAt(pos)! > 0xffff ? 2 : 1);
}
