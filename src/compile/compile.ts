import { metered } from "../automata/limits.js";
import { GrammarError, quote, suggest } from "../grammar/error.js";
import type { Grammar } from "../grammar/types.js";
import { checkGrammar } from "../grammar/validate.js";
import { languagesByName } from "../scan/language.js";
import { packTables } from "../tables/pack.js";
import { MAX_EMBEDDING, TableTokenizer } from "../scan/tokenizer.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { buildTables } from "./build.js";
import { outline } from "./outline.js";

/** Turns rules into a tokenizer. Throws a GrammarError for what it cannot do exactly; doubts become `warnings`. */
export function compile(grammar: Grammar): Tokenizer {
  return metered(() => compileWithin(grammar, 0, new Map()));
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
  const languages = (grammar.languages ?? []).map((language) =>
    language instanceof TableTokenizer
      ? language
      : (compiled.get(language) ?? compileWithin(language, depth + 1, compiled)),
  );
  const embeds = languagesByName(languages);
  const rules = outline(grammar);
  for (const { source, location } of rules.rules) {
    if (source.embed === undefined || embeds.has(source.embed.toLowerCase())) continue;
    const known = languages.map(({ name }) => name);
    const advice = `${suggest(source.embed, known, "languages")} Add its grammar to "languages".`;
    throw new GrammarError(location, `there is no language ${quote(source.embed)}`, advice);
  }
  const { tables, warnings } = buildTables(grammar, rules);
  const tokenizer = new TableTokenizer(tables, languages, () => packTables(tables), warnings);
  compiled.set(grammar, tokenizer);
  return tokenizer;
}
