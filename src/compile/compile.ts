import { metered } from "../automata/limits.js";
import { GrammarError, quote, suggest } from "../grammar/error.js";
import type { Grammar } from "../grammar/types.js";
import { checkGrammar } from "../grammar/validate.js";
import { languagesByName } from "../scan/language.js";
import { packTables } from "../tables/pack.js";
import { MAX_EMBEDDING, ownTokenizer, TableTokenizer } from "../scan/tokenizer.js";
import { Tokenizer } from "../retokenize/tokenizer.js";
import { actionOf } from "./actions.js";
import { buildTables } from "./build.js";
import { type Outline, outline, type OutlineRule } from "./outline.js";
import { sharing } from "./shared.js";

/** A grammar and those that it embeds may take as much work as this many of the largest. */
const MOST_GRAMMARS = 4;

/** Turns rules into a tokenizer. Throws a GrammarError for what it cannot do exactly; doubts become `warnings`. */
export function compile(grammar: Grammar): Tokenizer {
  return sharing(() => metered(() => compileWithin(grammar, 0, new Map()), MOST_GRAMMARS));
}

function compileWithin(grammar: unknown, depth: number, compiled: Map<unknown, TableTokenizer>): TableTokenizer {
  checkGrammar(grammar);
  if (depth > MAX_EMBEDDING) {
    const problem = `languages are embedded more than ${MAX_EMBEDDING} deep`;
    throw new GrammarError(
      { grammar: grammar.name ?? "grammar" },
      problem,
      "A grammar cannot be among its own languages.",
    );
  }
  const inner = (language: unknown): TableTokenizer =>
    language instanceof Tokenizer
      ? ownTokenizer(language)
      : (compiled.get(language) ?? compileWithin(language, depth + 1, compiled));
  const languages = (grammar.languages ?? []).map(inner);
  const host = grammar.host && inner(grammar.host);
  const rules = outline(grammar);
  for (const rule of rules.rules) checkEmbed(rule, rules, languages);
  const { tables, warnings } = metered(() => buildTables(grammar, rules));
  const tokenizer = new TableTokenizer(tables, languages, host, () => packTables(tables), warnings);
  compiled.set(grammar, tokenizer);
  return tokenizer;
}

function checkEmbed(rule: OutlineRule, rules: Outline, languages: readonly TableTokenizer[]): void {
  const { embed, embedMode } = actionOf(rule, rules);
  const given = rule.source.embed;
  if (embed === "" || (typeof given === "object" && "optional" in given && given.optional)) return;
  const language = languagesByName(languages).get(embed.toLowerCase());
  if (!language) {
    const known = languages.map(({ name }) => name);
    const advice = `${suggest(embed, known, "languages")} Add its grammar to "languages".`;
    throw new GrammarError(rule.location, `there is no language ${quote(embed)}`, advice);
  }
  const modes = language.tables.modes.map(({ name }) => name);
  if (embedMode !== "" && !modes.includes(embedMode)) {
    const problem = `${quote(embed)} has no mode ${quote(embedMode)}`;
    throw new GrammarError(rule.location, problem, suggest(embedMode, modes, "modes"));
  }
}
