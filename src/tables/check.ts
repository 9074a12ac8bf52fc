// A checksum finds accidents, not a file that was made wrong. These checks hold everything that the scanner relies on
// to stay within its tables and to come to an end.
import { checkEditor } from "../grammar/editor.js";
import { GrammarError } from "../grammar/error.js";
import { isObject, isString } from "../grammar/expect.js";
import { DEAD, EDGE, NONE, RULE_SHIFT, type Tables } from "./format.js";
import { damaged, ensure } from "./error.js";

/** Lookaheads within lookaheads, and lookaheads asked one after another at one character. */
const MAX_LOOKAHEAD_DEPTH = 200;
const MAX_TEST_CHAIN = 2000;

const STEP_TYPES: readonly unknown[] = ["match", "capture", "embed", "text", "length"];

const below = (value: unknown, end: number, least = 0): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) < end;
const each = <T>(list: readonly T[], check: (item: T) => boolean): boolean => Array.isArray(list) && list.every(check);
const eachObject = <T>(list: readonly T[], check: (item: T) => boolean): boolean =>
  each(list, (item) => isObject(item) && check(item));

export function checkTables(tables: Tables): void {
  const { name, aliases, modes, plain, rules, bounds, classes, behind, next, accept, tests } = tables;
  const width = behind.length;
  const states = next.length / width;
  ensure(isString(name) && each(aliases, isString), "its names are not strings");
  checkSettings(tables);

  const ascending = bounds.every((bound, index) => (index === 0 ? bound === 0 : bound > bounds[index - 1]));
  ensure(ascending && bounds.at(-1) === EDGE && classes.at(-1) === 0, "its ranges of characters do not cover Unicode");
  ensure(
    each([...classes, ...behind], (value) => below(value, width)) && states >= 1,
    "a character class is out of range",
  );

  const groups = 1 + behind.reduce((most, group) => Math.max(most, group), 0);
  const isState = (state: number): boolean => below(state, states);
  const isStarts = (starts: readonly number[]): boolean => each(starts, isState) && [1, groups].includes(starts.length);
  ensure(
    eachObject(tests, ({ starts, yes, no }) => isStarts(starts) && isState(yes) && isState(no)),
    "a lookahead is malformed",
  );
  for (let cell = 0; cell < next.length; cell++) {
    if (next[cell] >= states || ~next[cell] >= tests.length || accept[cell] >> RULE_SHIFT > rules.length) {
      throw damaged("a transition is out of range");
    }
  }
  for (let cell = 0; cell < next.length; cell += width)
    ensure(next[cell] <= DEAD, "a state reads past the end of the text");
  checkLookaheads(tables);

  ensure(
    eachObject(modes, (mode) => isString(mode.name) && below(mode.context, modes.length + 1)) && modes.length > 0,
    "a mode is malformed",
  );
  const contexts = 1 + modes.reduce((most, { context }) => Math.max(most, context), 0);
  for (const { variants } of modes) {
    const fit = eachObject(
      variants,
      ({ starts, order }) => isStarts(starts) && each(order, (rule) => below(rule, rules.length)),
    );
    ensure(fit && (variants.length === 1 || variants.length >= contexts), "a mode is malformed");
  }
  const isMode = (mode: number): boolean => below(mode, modes.length, NONE);
  ensure(isMode(plain), "a mode is missing");
  for (const { role, pop, next, push, rescan, sub, embed, steps } of rules) {
    ensure(
      isString(role) && isString(embed) && typeof pop === "boolean" && typeof rescan === "boolean",
      "a rule is malformed",
    );
    ensure(
      eachObject(steps, ({ type, starts }) => STEP_TYPES.includes(type) && isStarts(starts)),
      "a rule is malformed",
    );
    const embeds = embed !== "" || steps.some(({ type }) => type === "embed");
    ensure([next, push, sub].every(isMode) && !(embeds && plain === NONE), "a mode is missing");
  }
}

function checkSettings({ editor }: Tables): void {
  ensure(isObject(editor), "it has no editor settings");
  try {
    checkEditor(editor, { grammar: "its settings" });
  } catch (error) {
    throw error instanceof GrammarError ? damaged(error.message.split("\n")[0]) : error;
  }
}

/** No test may lead back to itself, whether by its outcomes or by the automaton that it runs. */
function checkLookaheads({ next, tests, behind: { length: width } }: Tables): void {
  if (tests.length === 0) return;
  const chains = new Uint16Array(next.length);
  const chainFrom = (cell: number, before: number): number => {
    if (next[cell] >= 0) return 0;
    ensure(before + chains[cell] < MAX_TEST_CHAIN, "its lookaheads form a cycle");
    const { yes, no } = tests[~next[cell]];
    const after = (state: number): number => chainFrom(state * width + (cell % width), before + 1);
    return (chains[cell] ||= 1 + Math.max(after(yes), after(no)));
  };
  for (let cell = 0; cell < next.length; cell++) if (next[cell] < 0) chainFrom(cell, 0);

  const targets: number[][] = [];
  let asked = new Set(tests.keys());
  for (let depth = 0; asked.size > 0; depth++) {
    const reached = new Set([...asked].flatMap((test) => tests[test].starts));
    const inner = new Set<number>();
    for (const state of reached) {
      for (const target of (targets[state] ??= [...new Set(next.subarray(state * width, (state + 1) * width))])) {
        if (target >= 0) reached.add(target);
        else {
          inner.add(~target);
          reached.add(tests[~target].yes).add(tests[~target].no);
        }
      }
    }
    ensure(inner.size < asked.size && depth <= MAX_LOOKAHEAD_DEPTH, "its lookaheads form a cycle");
    asked = inner;
  }
}
