import { GrammarError, type Location } from "./error.js";
import { checkKeys, type Expectation, FLAG, isListOf, isObject, isString, STRINGS } from "./expect.js";
import type { Grammar, Part, Rule } from "./types.js";
import { checkPart, checkPattern } from "./validate-pattern.js";

const NAME: Expectation = ["a string that is not empty", (value) => isString(value) && value !== ""];
const MODE: Expectation = ["the name of a mode", isString];
const RULES: Expectation = ["a list of rules", Array.isArray];

const GRAMMAR_KEYS = {
  name: NAME,
  aliases: STRINGS,
  rules: RULES,
  modes: ["an object with a list of rules for each mode", isObject],
  languages: ["a list of grammars or tokenizers", (value) => isListOf(value, isObject)],
  editor: ["an object of editor settings", isObject],
} satisfies Record<keyof Grammar, Expectation>;

const RULE_KEYS: Record<string, Expectation> = {
  match: [
    "a string, a RegExp or { source, flags }, or a list of parts",
    (value) => isObject(value) || isString(value) || Array.isArray(value),
  ],
  words: STRINGS,
  include: MODE,
  name: NAME,
  role: NAME,
  rules: RULES,
  push: MODE,
  pop: FLAG,
  next: MODE,
  rescan: FLAG,
  inside: ["the name of a mode, or a list of them", (value) => isString(value) || isListOf(value, isString)],
  embed: NAME,
  ignoreCase: FLAG,
};

/** Checks a grammar's own keys. Its rules are checked one by one, where their place is known. */
export function checkGrammar(grammar: unknown): asserts grammar is Grammar {
  const location = { grammar: (isObject(grammar) && isString(grammar.name) && grammar.name) || "grammar" };
  const advice = 'The least is { rules: [{ match: "x", role: "keyword" }] }.';
  if (!isObject(grammar)) throw new GrammarError(location, "a grammar must be an object", advice);
  checkKeys(grammar, GRAMMAR_KEYS, location);
  if (!grammar.rules) throw new GrammarError(location, '"rules" is missing', advice);
  for (const [mode, rules] of Object.entries(grammar.modes ?? {})) {
    if (!Array.isArray(rules)) throw new GrammarError({ ...location, mode }, "a mode must be a list of rules");
    if (mode === "main") {
      const problem = '"main" is the mode that "rules" defines';
      throw new GrammarError({ ...location, mode }, problem, 'Move these rules to "rules", or rename the mode.');
    }
  }
}

export function checkRule(rule: unknown, location: Location): asserts rule is Rule {
  const fail = (problem: string, advice?: string): never => {
    throw new GrammarError(location, problem, advice);
  };
  if (!isObject(rule) || rule instanceof RegExp)
    return fail("a rule must be an object", 'Write { match: …, role: "…" }.');
  checkKeys(rule, RULE_KEYS, location);
  const given = Object.keys(rule).filter((key) => rule[key] !== undefined);
  if (given.filter((key) => ["match", "words", "include"].includes(key)).length !== 1) {
    fail('a rule needs exactly one of "match", "words" and "include"');
  }
  const extra = given.find((key) => key !== "include" && key !== "name");
  if (rule.include !== undefined && extra) fail(`"include" cannot go with "${extra}"`, "Put it on the included rules.");
  if (rule.ignoreCase && !rule.words) fail('"ignoreCase" is for "words"', "Give the pattern the flag i.");
  if (rule.pop && rule.push !== undefined) fail('"pop" cannot go with "push"', 'To replace the mode, use "next".');

  if (Array.isArray(rule.match)) for (const part of rule.match) checkPart(part, location);
  else if (isObject(rule.match)) checkPattern(rule.match, location);
  const parts: readonly Part[] = Array.isArray(rule.match) ? rule.match : [];
  const count = (key: string): number => parts.filter((part) => isObject(part) && key in part).length;
  const embeds = count("embed") + (rule.embed === undefined ? 0 : 1);
  const enters = rule.push !== undefined || rule.next !== undefined;
  if (count("capture") > 1 || embeds > 1) fail("a rule can capture one text and embed one language");
  if (count("capture") > 0 && rule.push === undefined) fail("a capture is kept in a pushed frame", 'Add "push".');
  if (embeds > 0 && !enters) {
    fail(
      "nothing would end the embedded text",
      'Add "push" or "next", naming a mode whose rules match the terminator.',
    );
  }
  if (rule.rescan && !enters && !rule.pop) fail('"rescan" needs a change of mode', 'Add "push", "pop" or "next".');
}
