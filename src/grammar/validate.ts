import { GrammarError, type Location } from "./error.js";
import { checkKeys, type Expectation, FLAG, isListOf, isObject, isString, STRINGS } from "./expect.js";
import { refuseNonGrammar } from "./mistaken.js";
import { RENAMED } from "./renamed.js";
import type { Grammar, Part, Rule } from "./types.js";
import { checkPart, checkPattern } from "./validate-pattern.js";

const NAME: Expectation = ["a string that is not empty", (value) => isString(value) && value !== ""];
const MODE: Expectation = ["the name of a mode", isString];
const RULES: Expectation = ["a list of rules", Array.isArray];

/** The most modes that one rule may push or pop. */
const MOST = 64;

const isRole = (value: unknown): boolean => value === null || NAME[1](value);

function isEmbed(value: unknown): boolean {
  if (!isObject(value)) return NAME[1](value);
  const { optional = false, ...names } = value;
  const forms = "optional" in value ? [] : ["mode", "captured"];
  const keys = Object.keys(names).sort().join();
  return (
    [...forms, "language", "language,mode"].includes(keys) && FLAG[1](optional) && Object.values(names).every(NAME[1])
  );
}

export const GRAMMAR_KEYS = {
  $schema: NAME,
  name: NAME,
  aliases: STRINGS,
  rules: RULES,
  modes: ["an object with a list of rules for each mode", isObject],
  languages: ["a list of grammars or tokenizers", (value) => isListOf(value, isObject)],
  host: ["a grammar or a tokenizer", isObject],
  snippet: MODE,
  ignoreCase: FLAG,
  renamed: RENAMED,
  editor: ["an object of editor settings", isObject],
} satisfies Record<keyof Grammar, Expectation>;

export const RULE_KEYS: Record<string, Expectation> = {
  match: [
    "a string, a RegExp or { source, flags }, or a list of parts",
    (value) => isObject(value) || isString(value) || Array.isArray(value),
  ],
  words: STRINGS,
  include: MODE,
  modes: [
    "an object with a list of rules for each mode",
    (value) => isObject(value) && Object.values(value).every(Array.isArray),
  ],
  default: NAME,
  name: NAME,
  role: NAME,
  groups: [
    "a list of roles, with null for none, or an object with a role for each named group",
    (value) => isListOf(isObject(value) ? Object.values(value) : value, isRole),
  ],
  outer: NAME,
  wins: FLAG,
  rules: RULES,
  push: [
    `the name of a mode, or a list of 1 to ${MOST} of them`,
    (value) => isString(value) || (isListOf(value, isString) && value.length > 0 && value.length <= MOST),
  ],
  pop: [
    `true or false, a number from 1 to ${MOST}, or "all"`,
    (value) =>
      FLAG[1](value) || value === "all" || (Number.isInteger(value) && Number(value) > 0 && Number(value) <= MOST),
  ],
  next: MODE,
  queue: MODE,
  dequeue: FLAG,
  rescan: FLAG,
  inside: ["the name of a mode, or a list of them", (value) => isString(value) || isListOf(value, isString)],
  embed: ["the name of a language, { mode }, { language, mode, optional } or { captured }", isEmbed],
  balanced: FLAG,
  hole: ["true or false, or a stand-in text", (value) => FLAG[1](value) || isString(value)],
  ignoreCase: FLAG,
};

/** Checks a grammar's own keys. Its rules are checked one by one, where their place is known. */
export function checkGrammar(grammar: unknown): asserts grammar is Grammar {
  const location = { grammar: (isObject(grammar) && isString(grammar.name) && grammar.name) || "grammar" };
  const advice = 'The least is { rules: [{ match: "x", role: "keyword" }] }.';
  if (!isObject(grammar)) throw new GrammarError(location, "a grammar must be an object", advice);
  refuseNonGrammar(grammar);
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
  if (given.filter((key) => ["match", "words", "include", "default"].includes(key)).length !== 1) {
    fail('a rule needs exactly one of "match", "words" and "include"', 'Only { default: "role" } has none.');
  }
  if (rule.modes && rule.include === undefined) fail('"modes" on a rule is for "include"', "Move them to the grammar.");
  const extra = given.find((key) => !["include", "modes", "default", "name"].includes(key));
  if (rule.default !== undefined && extra) fail(`"default" cannot go with "${extra}"`, "Make it a rule of its own.");
  if (rule.include !== undefined && extra) fail(`"include" cannot go with "${extra}"`, "Put it on the included rules.");
  if (rule.ignoreCase && !rule.words)
    fail('"ignoreCase" is for "words"', 'Give the pattern the flag i, or the whole grammar "ignoreCase".');
  if (rule.pop && rule.push !== undefined) fail('"pop" cannot go with "push"', 'To replace the mode, use "next".');

  if (Array.isArray(rule.match)) for (const part of rule.match) checkPart(part, location);
  else if (isObject(rule.match)) checkPattern(rule.match, location);
  const parts: readonly Part[] = Array.isArray(rule.match) ? rule.match : [];
  const count = (key: string): number => parts.filter((part) => isObject(part) && key in part).length;
  const embeds = count("embed") + (rule.embed === undefined ? 0 : 1);
  const enters = rule.push !== undefined || rule.next !== undefined;
  const names = parts.flatMap((part) => (isObject(part) && "capture" in part ? [part.as] : []));
  if (new Set(names).size < names.length || embeds > 1) {
    fail("a rule can capture one text and embed one language", 'Give further captures names, with "as".');
  }
  if (names.length > 0 && rule.push === undefined && rule.queue === undefined) {
    fail("a capture is kept in a pushed frame", 'Add "push" or "queue".');
  }
  if (rule.groups && (rule.rules || rule.words)) fail(`"groups" cannot go with "${rule.rules ? "rules" : "words"}"`);
  if (rule.balanced && embeds === 0) fail('"balanced" is for a rule that embeds', 'Add "embed".');
  if ((rule.hole ?? false) !== false && (rule.pop || ((rule.rescan || embeds > 0) && rule.push === undefined))) {
    fail(
      "a hole is one match, or lasts from a push to its pop",
      'Use "push", or remove "hole" to end the embedded text.',
    );
  }
  if (embeds > 0 && !enters) {
    fail(
      "nothing would end the embedded text",
      'Add "push" or "next", naming a mode whose rules match the terminator.',
    );
  }
  if (rule.rescan && !enters && !rule.pop) fail('"rescan" needs a change of mode', 'Add "push", "pop" or "next".');
}
