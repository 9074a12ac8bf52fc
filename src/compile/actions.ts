import { NONE, POP_ALL, type RuleTable } from "../tables/format.js";
import type { Outline, OutlineRule } from "./outline.js";

/** What a rule does, apart from what it matches. */
export function actionOf(
  rule: OutlineRule,
  { plain, slots }: Outline,
): Omit<RuleTable, "steps" | "groups" | "programs"> {
  const { source, next, push, sub, queue } = rule;
  const { embed = "", pop = false } = source;
  // A rule that pushes comes back to the mode that embeds, unless it replaces that mode.
  const hole = source.hole ?? (plain !== NONE && push.length > 0 && next === NONE);
  const language = typeof embed === "string" ? { language: embed } : embed;
  return {
    role: source.role ?? "",
    outer: source.outer ?? "",
    wins: !!source.wins,
    pop: pop === "all" ? POP_ALL : +pop,
    next,
    push,
    queue,
    dequeue: !!source.dequeue,
    rescan: !!source.rescan,
    sub,
    embed: ("language" in language && language.language) || "",
    embedMode: ("mode" in language && language.mode) || "",
    embedSlot: "captured" in language ? slots.indexOf(language.captured) : NONE,
    balanced: !!source.balanced,
    hole: hole === false ? null : hole === true ? "" : hole,
  };
}
