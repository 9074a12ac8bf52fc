// What a rule matches, by native RegExp.
import type { Grammar, MatchRule, Pattern, Rule, WordsRule } from "../../src/grammar/types.js";

export type Captures = Readonly<Record<string, string>>;

export interface Match {
  rule: MatchRule | WordsRule;
  to: number;
  captured?: Captures;
  /** The language that a part named. */
  named?: string;
  /** The groups that have a role and took part, in the pattern's order. */
  groups: { role: string; from: number; to: number }[];
}

export function bestMatch(
  grammar: Grammar,
  mode: readonly Rule[],
  inside: unknown,
  captures: Captures,
  text: string,
  pos: number,
) {
  let best: Match | undefined;
  for (const rule of spliced(grammar, mode)) {
    if ("default" in rule || (rule.inside !== undefined && ![rule.inside].flat().includes(inside as string))) continue;
    const flags = (rule.ignoreCase ?? grammar.ignoreCase) ? "i" : "";
    const match =
      "words" in rule ? matchWords(rule, flags, text, pos) : matchParts(grammar, rule, flags, captures, text, pos);
    if (match && match.to > pos && rule.wins) return match;
    if (match && match.to > (best?.to ?? pos)) best = match;
  }
  return best;
}

function matchWords(rule: WordsRule, flags: string, text: string, pos: number): Match {
  const sources = rule.words.map((word) => escape(word).replace(/(?<=[^ ]) +(?=[^ ])/g, "\\s+"));
  const ends = sources.map((source) => exec({ source }, flags, text, pos)?.indices![0][1] ?? pos);
  return { rule, to: Math.max(pos, ...ends), groups: [] };
}

function matchParts(grammar: Grammar, rule: MatchRule, flags: string, captures: Captures, text: string, pos: number) {
  const match: Match = { rule, to: pos, groups: [] };
  const roles = Array.isArray(rule.groups) ? [...rule.groups] : [];
  for (const part of [rule.match].flat() as any[]) {
    const captured = captures[part.from ?? ""] ?? "";
    let pattern: Pattern = part.capture ?? part.embed ?? part;
    if (part.captured === "length") pattern = repeated(part.of, [...captured].length);
    else if (part.captured) pattern = part.captured === "text" ? captured : mirror(captured);
    const found = exec(pattern, part.ignoreCase ? "i" : flags, text, match.to);
    if (!found || (part.known && !findLanguage(grammar, found[0]))) return undefined;
    if (part.capture !== undefined) match.captured = { ...captures, ...match.captured, [part.as ?? ""]: found[0] };
    if (part.embed !== undefined) match.named = found[0];
    for (const span of found.indices!.slice(1)) {
      const role = roles.shift();
      if (role && span) match.groups.push({ role, from: span[0], to: span[1] });
    }
    match.to += found[0].length;
  }
  return match;
}

function exec(pattern: Pattern, more: string, text: string, pos: number): RegExpExecArray | null {
  const { source, flags } = asRegex(pattern);
  const regexp = new RegExp(source, [...new Set(flags + more + "duy")].join(""));
  regexp.lastIndex = pos;
  return regexp.exec(text);
}

function mirror(text: string): string {
  const turned = { "(": ")", ")": "(", "[": "]", "]": "[", "{": "}", "}": "{", "<": ">", ">": "<" };
  return [...text].reduce((result, character) => (turned[character] ?? character) + result, "");
}

function repeated(pattern: Pattern, count: number): Pattern {
  const { source, flags } = asRegex(pattern);
  return { source: `(?:${source}){${count}}`, flags };
}

function asRegex(pattern: any): { source: string; flags: string } {
  if (typeof pattern === "string") return { source: escape(pattern), flags: "" };
  return { source: pattern.source, flags: pattern.flags ?? "" };
}

function escape(literal: string): string {
  return literal.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function spliced(grammar: Grammar, rules: readonly Rule[]): Exclude<Rule, { include: string }>[] {
  return rules.flatMap((rule) => ("include" in rule ? spliced(grammar, rulesOf(grammar, rule.include)) : [rule]));
}

export function rulesOf(grammar: Grammar, mode: string): readonly Rule[] {
  if (mode === "main") return grammar.rules;
  return grammar.modes?.[mode] ?? carried([grammar.rules, ...Object.values(grammar.modes ?? {})], mode)!;
}

/** A mode that an include brings with it. */
function carried(lists: readonly (readonly any[])[], mode: string): readonly Rule[] | undefined {
  for (const { modes = {}, rules = [] } of lists.flat()) {
    const inner: Rule[][] = [...Object.values<Rule[]>(modes), ...(rules.length > 0 ? [rules] : [])];
    const found = modes[mode] ?? (inner.length > 0 ? carried(inner, mode) : undefined);
    if (found) return found;
  }
  return undefined;
}

export function findLanguage(grammar: Grammar, name: string): Grammar | undefined {
  const named = ({ name: own, aliases = [] }: Grammar) =>
    [own, ...aliases].some((alias) => alias?.toLowerCase() === name.toLowerCase());
  return ((grammar.languages ?? []) as Grammar[]).find(named);
}
