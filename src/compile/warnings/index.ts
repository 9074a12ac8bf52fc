// Mistakes that compile. A check speaks only where it is sure, and spends none of the compiler's budget of work.
import { type GrammarWarning, type Location, messageFor } from "../../grammar/error.js";
import { NONE } from "../../tables/format.js";
import type { Built } from "../diagnose.js";
import type { Outline, OutlineRule } from "../outline.js";
import { deadAlternatives } from "./alternatives.js";
import { lineAnchors } from "./anchors.js";
import type { Finding } from "./finding.js";
import { foreignSyntax, surrogates } from "./foreign.js";
import { misspeltRoles } from "./roles.js";
import { swallowed } from "./swallowed.js";
import { regexesOf } from "./syntax.js";

/** Steps that the search for dead alternatives may take in one grammar. What is left then goes unchecked. */
const MAX_STEPS = 1_000_000;

export function likelyMistakes(built: Built): GrammarWarning[] {
  const { outline } = built;
  const budget = { steps: MAX_STEPS };
  const splitting = subRules(outline);
  const lost = swallowed(built);
  const ofRules = outline.rules.flatMap((rule) => {
    const { source, location } = rule;
    const findings: (Finding | undefined)[] = [
      ...misspeltRoles([source.role, source.outer, ...Object.values(source.groups ?? {})]),
      lost.get(rule),
    ];
    for (const written of regexesOf(source, rule.ignoreCase)) {
      const foreign = foreignSyntax(written.regex);
      findings.push(...foreign, surrogates(written));
      // The other checks would judge a pattern that its author did not mean.
      if (foreign.length > 0) continue;
      if (!splitting.has(rule) && written.regex === (source as { match?: unknown }).match) {
        findings.push(lineAnchors(written, rule));
      }
      if (written.ordered) findings.push(deadAlternatives(written, budget));
    }
    return at(location, findings);
  });
  const ofDefaults = outline.modes.flatMap(({ role, includes, location }) =>
    includes.some((mode) => outline.modes[mode].role === role) ? [] : at(location, misspeltRoles([role])),
  );
  return [...ofRules, ...ofDefaults];
}

function at(location: Location, findings: readonly (Finding | undefined)[]): GrammarWarning[] {
  return findings.flatMap((found) =>
    found ? { message: messageFor(location, found.problem, found.advice, found.spot), location } : [],
  );
}

/** The rules that may see a match, or an embedded text, as their whole text. */
function subRules({ modes, rules }: Outline): Set<OutlineRule> {
  const found = new Set<OutlineRule>();
  const reached = new Set(rules.flatMap(({ sub, embeds }) => [sub, embeds]));
  for (const mode of reached) {
    if (mode === NONE) continue;
    for (const rule of modes[mode].rules) {
      found.add(rule);
      for (const target of [rule.next, rule.queue, ...rule.push]) reached.add(target);
    }
  }
  return found;
}
