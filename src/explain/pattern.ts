import type { MatchRule, WordsRule } from "../grammar/types.js";
import { isRegex } from "../grammar/validate-pattern.js";

/** A rule's pattern much as one writes it in JavaScript. */
export function patternOf(rule: MatchRule | WordsRule): string {
  const { match, words } = rule as Partial<MatchRule & WordsRule>;
  return written(words ? { words } : match);
}

function written(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(written).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (isRegex(value)) return `/${value.source}/${value.flags ?? ""}`;
  if ("automaton" in value) return "{ automaton }";
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${entries.map(([key, item]) => `${key}: ${written(item)}`).join(", ")} }`;
}
