import { GrammarError, type Location } from "./error.js";
import { checkKeys, type Expectation, FLAG, isListOf, isObject, isString, STRINGS } from "./expect.js";
import type { Regex } from "./types.js";

/** Operations in one pattern. Each builds automata of its own, and a pattern that holds itself would never end. */
const MAX_OPERATIONS = 200;

const LAST_CODE_POINT = 0x10ffff;

const mayBePattern = (value: unknown): boolean => isString(value) || isObject(value);
const isIndex = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isEdge = (edge: unknown): boolean => {
  if (!isListOf(edge, isIndex)) return false;
  const [, , first, last] = edge as number[];
  return edge.length === 2 || (edge.length === 4 && first <= last && last <= LAST_CODE_POINT);
};

const STRING: Expectation = ["a string", isString];
const PATTERN: Expectation = ["a string, a RegExp or { source, flags }", mayBePattern];
const PATTERNS: Expectation = [
  "a list of one or more patterns",
  (value) => isListOf(value, mayBePattern) && value.length > 0,
];

export const PATTERN_KEYS: Record<string, Expectation> = {
  source: STRING,
  flags: STRING,
  words: STRINGS,
  ignoreCase: FLAG,
  intersection: PATTERNS,
  difference: PATTERNS,
  union: PATTERNS,
  concatenation: PATTERNS,
  complement: PATTERN,
  automaton: ["{ accepting, edges }", (value) => isObject(value) && !!value.accepting && !!value.edges],
};

/** Keys that may stand beside another. */
const OPTIONS: Record<string, string> = { flags: "source", ignoreCase: "words" };

const AUTOMATON_KEYS: Record<string, Expectation> = {
  accepting: ["a list of state numbers", (value) => isListOf(value, isIndex)],
  edges: [
    "a list of [source, target] or [source, target, first code point, last code point]",
    (value) => isListOf(value, isEdge),
  ],
};

export const STEP_KEYS: Record<string, Expectation> = {
  capture: PATTERN,
  captured: ['"text", "length" or "mirror"', (value) => value === "text" || value === "length" || value === "mirror"],
  as: STRING,
  from: STRING,
  known: FLAG,
  of: PATTERN,
  embed: PATTERN,
};

/** The keys that each kind of part may have. */
const STEP_FORMS: Record<string, readonly string[] | undefined> = {
  capture: ["capture", "as"],
  captured: ["captured", "from", "ignoreCase"],
  length: ["captured", "from", "of"],
  embed: ["embed", "known"],
};

export function isRegex(value: unknown): value is Regex {
  return isObject(value) && isString(value.source);
}

export function checkPattern(root: unknown, location: Location): void {
  let operations = 0;
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (isString(value) || value instanceof RegExp) continue;
    if (isObject(value)) checkKeys(value, PATTERN_KEYS, location);
    const forms = new Set(Object.keys(isObject(value) ? value : {}).map((key) => OPTIONS[key] ?? key));
    const [form] = forms;
    if (!isObject(value) || forms.size !== 1 || value[form] === undefined) {
      const advice = 'JSON.stringify turns a RegExp into {}. In JSON, write { "source": "…" }.';
      throw new GrammarError(location, `a pattern must be ${PATTERN[0]}, or one set operation`, advice);
    }
    if (form === "automaton") checkKeys(value.automaton as object, AUTOMATON_KEYS, location);
    else if (form !== "source" && form !== "words") {
      if (++operations > MAX_OPERATIONS)
        throw new GrammarError(location, `a pattern can have at most ${MAX_OPERATIONS} set operations`);
      for (const operand of [value[form]].flat()) pending.push(operand);
    }
  }
}

export function checkPart(part: unknown, location: Location): void {
  if (!isObject(part) || part instanceof RegExp) return checkPattern(part, location);
  checkKeys(part, { ...STEP_KEYS, ...PATTERN_KEYS }, location);
  const keys = Object.keys(part).sort();
  if (!keys.some((key) => Object.hasOwn(STEP_KEYS, key))) return checkPattern(part, location);
  const form = part.captured === "length" ? "length" : (keys.find((key) => Object.hasOwn(STEP_FORMS, key)) ?? "");
  const fits = keys.every((key) => STEP_FORMS[form]?.includes(key)) && (form !== "length" || keys.includes("of"));
  if (!fits || Object.values(part).includes(undefined)) {
    const forms = '{ capture }, { captured: "text" }, { captured: "length", of } or { embed }';
    throw new GrammarError(location, `a part must be a pattern, ${forms}`);
  }
  if (form !== "captured") checkPattern(part.capture ?? part.of ?? part.embed, location);
}
