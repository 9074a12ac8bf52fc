// A change of mode is lost where a longer match starts at the same place. That is usually the point: `"""` beside `"`,
// or a name that starts with a keyword. It is a mistake where the longer rule is blind: it takes the delimiter's last
// character as it would any other, and goes on over almost anything.
import type { Expression } from "../../automata/nfa.js";
import { describe, quote } from "../../grammar/error.js";
import { isObject, isString } from "../../grammar/expect.js";
import { isRegex } from "../../grammar/validate-pattern.js";
import { NONE } from "../../tables/format.js";
import type { Built, Variant } from "../diagnose.js";
import type { OutlineRule } from "../outline.js";
import { parseRegex } from "../regex.js";
import type { Finding } from "./finding.js";
import { PRINTABLE, Probe } from "./probe.js";
import { readable } from "./syntax.js";

/** Of the 95 printable characters, how many are "almost anything". */
const MOST = 80;
/** A longer text is a whole line with a meaning, which more text would take from it. */
const LONGEST_DELIMITER = 32;
const MAX_PAIRS = 200_000;

const matchOf = ({ source }: OutlineRule): unknown => ("match" in source ? source.match : undefined);
const changeOf = (rule: OutlineRule): string | undefined =>
  rule.source.pop ? "pop" : rule.push.length > 0 ? "push" : rule.next !== NONE ? "next" : undefined;

export function swallowed({ outline, dfa, alphabet, own, variants }: Built): Map<OutlineRule, Finding> {
  const probe = new Probe(dfa, alphabet);
  const findings = new Map<OutlineRule, Finding>();
  const broad = new Map(
    outline.rules
      .filter((rule) => own[rule.id] && !rule.source.wins && mayBeBlind(rule))
      .map((rule) => [rule, probe.first(own[rule.id]!).join("")]),
  );
  const samples = new Map<OutlineRule, string[]>();
  let pairs = 0;

  for (const variant of new Set(variants.flat())) {
    const rivals = variant.rules.filter((rule) => broad.has(rule));
    if (rivals.length === 0) continue;
    for (const rule of variant.rules) {
      const change = changeOf(rule);
      if (!change || rule.source.wins || findings.has(rule)) continue;
      if ((pairs += rivals.length) > MAX_PAIRS) return findings;
      if (!samples.has(rule))
        samples.set(
          rule,
          textsOf(rule).filter(({ length }) => length <= LONGEST_DELIMITER),
        );
      for (const text of samples.get(rule)!) {
        for (const rival of rivals) {
          if (
            rival === rule ||
            !(broad.get(rival)!.includes(text[0]) || text[0] === "\n") ||
            changeOf(rival) === change
          )
            continue;
          const example = findings.has(rule) ? undefined : loss(variant, rule, rival, text);
          if (example === undefined) continue;
          const taker = describe({ ...rival.location, grammar: "" }).slice(2);
          findings.set(rule, {
            problem: `a longer match swallows this rule's ${change}: all of ${quote(example)} goes to ${taker}`,
            advice: `Make that rule stop before ${quote(text)}, with a class or a lookahead, or give this one "wins": true.`,
          });
        }
      }
    }
  }
  return findings;

  function textsOf(rule: OutlineRule): string[] {
    const starts = own[rule.id];
    // A rule that takes almost anything is a fallback, and is there to lose.
    if (starts) return probe.first(starts).length < MOST ? probe.samples(starts, 4) : [];
    const parts = (matchOf(rule) as unknown[]).map(textOfPart);
    return parts.includes(undefined) || parts.join("") === "" ? [] : [parts.join("")];
  }

  function loss(variant: Variant, rule: OutlineRule, rival: OutlineRule, text: string): string | undefined {
    const takes = (whole: string): boolean => probe.match(own[rival.id]!, whole).end === whole.length;
    // A run without spaces is a word, which may well start with a keyword or an opening mark.
    const tail = takes(`${text} a`) ? " a" : rule.source.pop && /\W$/.test(text) ? "a" : undefined;
    if (tail === undefined || !takes(text + tail)) return undefined;
    const example = text + tail;
    const end = own[rule.id] ? probe.match(own[rule.id]!, example).end : text.length;
    if (end !== text.length || probe.match(variant.starts, example).rule !== rival.id) return undefined;
    if (
      variant.rules.some((other) => other.source.wins && own[other.id] && probe.match(own[other.id]!, example).end > 0)
    )
      return undefined;
    const mostly = (make: (letter: string) => string): boolean =>
      PRINTABLE.filter((letter) => takes(make(letter))).length >= MOST;
    return mostly((letter) => text.slice(0, -1) + letter + tail) && mostly((letter) => text + letter)
      ? example
      : undefined;
  }
}

function mayBeBlind(rule: OutlineRule): boolean {
  const match = matchOf(rule);
  return isRegex(match) ? /(?<!\\)\.|\[\^|\\[SWDP]|-~/.test(match.source) : isObject(match);
}

/** A shortest text for a part of a sequence, if it is plain to see. What was captured counts as empty. */
function textOfPart(part: unknown): string | undefined {
  if (isString(part)) return part;
  if (isRegex(part)) return shortest(parseRegex(part.source, part.flags ?? ""));
  if (!isObject(part)) return undefined;
  return part.captured ? "" : textOfPart(part.capture ?? part.embed);
}

function shortest(item: Expression): string | undefined {
  if (item.type === "char") return item.set.length > 0 ? String.fromCodePoint(readable(item.set)) : undefined;
  if (item.type === "repeat") return item.min === 0 ? "" : shortest(item.body)?.repeat(item.min);
  if (item.type !== "choice" && item.type !== "sequence") return undefined;
  const texts = item.items.map(shortest);
  if (item.type === "choice") return texts[0];
  return texts.includes(undefined) ? undefined : texts.join("");
}
