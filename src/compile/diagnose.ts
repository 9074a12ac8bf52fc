import type { Alphabet } from "../automata/alphabet.js";
import type { Dfa } from "../automata/dfa.js";
import { describe, GrammarError, type GrammarWarning, type Location, quote } from "../grammar/error.js";
import { DEAD, RULE_SHIFT, NONE, startFor, type Starts } from "../tables/format.js";
import type { Outline, OutlineRule } from "./outline.js";
import { spotOf } from "./patterns.js";
import { likelyMistakes } from "./warnings/index.js";
import { readable } from "./warnings/syntax.js";

/** One mode's DFA, for one value of `inside`. */
export interface Variant {
  readonly starts: Starts;
  readonly rules: readonly OutlineRule[];
}

export interface Built {
  readonly outline: Outline;
  readonly dfa: Dfa;
  readonly alphabet: Alphabet;
  /** Each rule's own DFA, by id. A sequence has none. */
  readonly own: readonly (Starts | undefined)[];
  readonly variants: readonly (readonly Variant[])[];
}

/** Throws for a rule that matches only the empty string, and warns of rules that never win and modes never entered. */
export function diagnose(built: Built): GrammarWarning[] {
  const { outline, dfa, own } = built;
  const warnings: GrammarWarning[] = [];
  const warn = (location: Location, text: string): number =>
    warnings.push({ message: `${describe(location)}: ${text}`, location });

  const variants = [...new Set(built.variants.flat())];
  const winners = labelsAfterOneCharacter(
    dfa,
    variants.flatMap(({ starts }) => starts),
  );
  for (const rule of outline.rules) {
    const starts = own[rule.id];
    if (!starts || winners.has(rule.id + 1)) continue;
    if (labelsAfterOneCharacter(dfa, starts).size === 0) {
      if (starts.some((state) => dfa.accept.subarray(state * dfa.width, (state + 1) * dfa.width).some(Boolean))) {
        const advice = "An empty match is no match. To change mode without consuming, match the text and set rescan.";
        throw new GrammarError(rule.location, "the rule can match only the empty string", advice, spotOf(rule));
      }
      warn(rule.location, "the rule matches nothing");
      continue;
    }
    const variant = variants.find(({ rules }) => rules.includes(rule));
    const loss = variant && findLoss(built, starts, variant.starts);
    const taker = loss && describe(loss.winner.location).slice(describe({ grammar: rule.location.grammar }).length + 2);
    const example = loss ? `: ${quote(loss.text)} goes to ${taker}. Move it above that rule, or remove it.` : "";
    warn(rule.location, `the rule can never win${example}`);
  }

  const used = new Set([0, Math.max(0, outline.snippet)]);
  for (const id of used) {
    const { rules, includes } = outline.modes[id];
    for (const target of [
      ...includes,
      ...rules.flatMap(({ next, push, sub, queue, embeds }) => [next, ...push, sub, queue, embeds]),
    ]) {
      if (target !== NONE) used.add(target);
    }
  }
  outline.modes.slice(0, outline.named).forEach(({ location }, id) => {
    if (!used.has(id)) warn(location, "the mode is never entered. Name it in a push, next or include, or remove it.");
  });
  return [...warnings, ...likelyMistakes(built)];
}

/** The labels that a match of at least one character can end on. */
function labelsAfterOneCharacter(dfa: Dfa, starts: Starts): Set<number> {
  const { next, accept, tests, width } = dfa;
  const labels = new Set<number>();
  const first = new Set(starts);
  const later = new Set<number>();
  for (const states of [first, later]) {
    states.forEach((state) => {
      const runs = dfa.runsOf(state);
      for (let i = 0; i < runs.length - 1; i++) {
        const cell = state * width + runs[i];
        if (states === later) labels.add(accept[cell] >> RULE_SHIFT);
        if (next[cell] < 0) states.add(tests[~next[cell]].yes).add(tests[~next[cell]].no);
        else if (next[cell] !== DEAD) later.add(next[cell]);
      }
    });
  }
  labels.delete(0);
  return labels;
}

/** A shortest text that a rule matches, and the rule of the mode that takes it. */
function findLoss(
  { dfa, alphabet, outline }: Built,
  own: Starts,
  mode: Starts,
): { text: string; winner: OutlineRule } | undefined {
  const queue = alphabet.behindSamples.map((_, behind) => ({
    a: startFor(own, behind),
    b: startFor(mode, behind),
    text: "",
  }));
  const seen = new Set<number>();
  const samples = new Map<number, string>();
  for (const { a, b, text } of queue) {
    for (let charClass = 0; charClass < dfa.width; charClass++) {
      for (const mine of dfa.cells(a, charClass)) {
        for (const theirs of dfa.cells(b, charClass)) {
          const label = dfa.accept[theirs] >> RULE_SHIFT;
          if (text && dfa.accept[mine] && label) return { text, winner: outline.rules[label - 1] };
          const key = dfa.next[mine] * dfa.count + dfa.next[theirs];
          if (dfa.next[mine] === DEAD || seen.has(key)) continue;
          seen.add(key);
          if (!samples.has(charClass))
            samples.set(charClass, String.fromCodePoint(readable(alphabet.setOf(charClass))));
          queue.push({ a: dfa.next[mine], b: dfa.next[theirs], text: text + samples.get(charClass)! });
        }
      }
    }
  }
  return undefined;
}
