// A checksum finds accidents, not a file that was made wrong. These checks hold everything that the scanner relies on
// to stay within its tables and to come to an end.
import { checkEditor } from "../grammar/editor.js";
import { GrammarError } from "../grammar/error.js";
import { isObject, isString } from "../grammar/expect.js";
import {
  DEAD,
  EDGE,
  embeds,
  MAX_LOOKBEHIND,
  MAX_SLOTS,
  NODE_TYPES,
  NONE,
  POP_ALL,
  type Probe,
  type Program,
  RULE_SHIFT,
  STEP_TYPES,
  type Tables,
} from "./format.js";
import { damaged, ensure } from "./error.js";

/** Lookaheads within lookaheads, and lookaheads asked one after another at one character. */
const MAX_LOOKAHEAD_DEPTH = 200;
const MAX_TEST_CHAIN = 2000;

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
  const isProbe = ({ starts, back = 0 }: Probe): boolean => isStarts(starts) && below(back, MAX_LOOKBEHIND + 1);
  ensure(
    eachObject(tests, (test) => isProbe(test) && isState(test.yes) && isState(test.no)),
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
    eachObject(
      modes,
      (mode) => each([mode.name, mode.role ?? ""], isString) && below(mode.context, modes.length + 1),
    ) && modes.length > 0,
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
  ensure(isMode(plain) && (tables.snippet === undefined || below(tables.snippet, modes.length)), "a mode is missing");
  ensure(
    tables.lookbehind === undefined || below(tables.lookbehind, MAX_LOOKBEHIND + 2, 1),
    "a lookbehind is too long",
  );
  const isSlot = (slot = 0): boolean => below(slot, MAX_SLOTS);
  const isProgram = ({ start, nodes }: Program): boolean =>
    eachObject(
      nodes,
      ({ type, next, classes = "", slot = 0, probe }) =>
        NODE_TYPES.includes(type) &&
        each(next, (node) => below(node, nodes.length)) &&
        (type !== "char" || next.length === 1) &&
        isString(classes) &&
        below(slot, 2 * MAX_SLOTS) &&
        (probe === undefined || (isObject(probe) && isProbe(probe))),
    ) && below(start, nodes.length);
  for (const rule of rules) {
    const { pop, next, push, sub, steps, hole, groups, programs, embedSlot, queue } = rule;
    const fits =
      each([rule.role, rule.outer, rule.embed, rule.embedMode, hole ?? ""], isString) &&
      each([rule.rescan, rule.wins, rule.balanced, rule.dequeue], (flag) => typeof flag === "boolean") &&
      below(pop, MAX_SLOTS + 1, POP_ALL) &&
      Array.isArray(push) &&
      push.length <= MAX_SLOTS &&
      below(embedSlot, MAX_SLOTS, NONE) &&
      eachObject(steps, ({ type, starts, slot }) => STEP_TYPES.includes(type) && isStarts(starts) && isSlot(slot)) &&
      each(groups, isString) &&
      groups.length <= MAX_SLOTS &&
      each(programs, (program) => program === null || (isObject(program) && isProgram(program)));
    ensure(fits, "a rule is malformed");
    const needsPlain = embeds(rule) || steps.some(({ type }) => type === "embed");
    const known = [next, sub, queue].every(isMode) && push.every((mode) => below(mode, modes.length));
    ensure(known && !(needsPlain && plain === NONE), "a mode is missing");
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
