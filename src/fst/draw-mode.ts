import { type CharSet, complement, union } from "../automata/charset.js";
import { CANDIDATE, DEAD, EDGE_CLASS, RULE_SHIFT, type Starts, type Tables } from "../tables/format.js";
import { ownTokenizer } from "../scan/tokenizer.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { Drawing } from "./dot.js";
import { visible } from "./error.js";
import { classSets, modeNamed, type ModeOptions, variantInside } from "./mode.js";

const MAX_RANGES = 12;

/** A mode's DFA as Graphviz text. Without `inside`, each context that starts differently has an entry. */
export function modeToDot(tokenizer: Tokenizer, { mode = "main", inside }: ModeOptions = {}): string {
  const tables = ownTokenizer(tokenizer).tables;
  const { next, accept, behind, tests, modes } = tables;
  const table = modeNamed(tables, mode);
  const sets = classSets(tables);
  const drawing = new Drawing();

  // A lookahead shares states with rules, but what they accept means something else there, so it gets its own nodes.
  const nodes = new Map<string, { id: number; state: number; asking: boolean }>();
  const nodeFor = (state: number, asking: boolean): number => {
    const key = `${state} ${asking}`;
    if (!nodes.has(key)) nodes.set(key, { id: drawing.newNode(), state, asking });
    return nodes.get(key)!.id;
  };
  const groupedBy = (keyOf: (charClass: number) => number): Map<number, number[]> => {
    const groups = new Map<number, number[]>();
    for (let charClass = 0; charClass < behind.length; charClass++) {
      const key = keyOf(charClass);
      if (!groups.get(key)?.push(charClass)) groups.set(key, [charClass]);
    }
    return groups;
  };
  const describe = (classes: readonly number[], edge: string): string => {
    const set = union(classes.map((charClass) => sets[charClass]));
    return [...(set.length > 0 ? [describeSet(set)] : []), ...(classes.includes(EDGE_CLASS) ? [edge] : [])].join(
      " or ",
    );
  };
  const enter = (from: number, starts: Starts, asking: boolean): void => {
    const groups = groupedBy((charClass) => starts[starts.length > 1 ? behind[charClass] : 0]);
    for (const [state, classes] of groups) {
      const text = groups.size > 1 ? `after ${describe(classes, "the start")}` : "";
      if (state !== DEAD) drawing.edge(from, nodeFor(state, asking), text, asking ? "dotted" : "solid");
    }
  };

  const variants = inside === undefined ? table.variants : [variantInside(tables, table, inside)];
  variants.forEach(({ starts }, context) => {
    if (context > 0 && starts.join() === variants[0].starts.join()) return;
    const within = context > 0 ? modes.find((other) => other.context === context)?.name : inside;
    const entry = drawing.newNode();
    drawing.node(entry, [within === undefined ? "start" : `inside ${within}`], "entry");
    enter(entry, starts, false);
  });

  for (const { id, state, asking } of nodes.values()) {
    if (state < 0) {
      const { starts, back, yes, no } = tests[~state];
      drawing.node(id, [back ? "lookbehind" : "lookahead"], "test");
      enter(id, starts, true);
      if (yes !== DEAD) drawing.edge(id, nodeFor(yes, asking), "yes", "dashed");
      if (no !== DEAD) drawing.edge(id, nodeFor(no, asking), "no", "dashed");
      continue;
    }
    const row = state * behind.length;
    const outcomes = groupedBy((charClass) => (next[row + charClass] < 0 ? 0 : accept[row + charClass]));
    const lines = [...outcomes].flatMap(([accepted, classes]) => {
      if (accepted === 0) return [];
      const outcome = asking ? "holds" : describeAccept(tables, accepted);
      return outcomes.size > 1 ? [outcome, `before ${describe(classes, "the end")}`] : [outcome];
    });
    drawing.node(id, lines, lines.length > 0 ? "accepting" : "plain");
    for (const [target, classes] of groupedBy((charClass) => next[row + charClass])) {
      if (target === DEAD) continue;
      drawing.edge(id, nodeFor(target, asking), describe(classes, "the end"), target < 0 ? "dashed" : "solid");
    }
  }
  return drawing.toString(`${tables.name}, mode ${mode}`);
}

function describeAccept({ rules, modes }: Tables, accepted: number): string {
  const parts = accepted & CANDIDATE ? ["try lists of parts"] : [];
  if (accepted <= CANDIDATE) return parts[0];
  const { role, pop, next, push, rescan, embed } = rules[(accepted >> RULE_SHIFT) - 1];
  const actions = [
    pop && (pop === 1 ? "pop" : `pop ${pop < 0 ? "all" : pop}`),
    next >= 0 && `next ${modes[next].name}`,
    ...push.map((mode) => `push ${modes[mode].name}`),
  ];
  return [role || "none", ...actions, rescan && "rescan", embed && `embed ${embed}`, ...parts]
    .filter(Boolean)
    .join(", ");
}

/** A set as a character class, negated if that is shorter. */
function describeSet(set: CharSet): string {
  const opposite = complement(set);
  if (opposite.length === 0) return "any";
  const show = (code: number): string => visible(String.fromCodePoint(code), 2);
  if (set.length === 2 && set[1] === set[0] + 1 && set[0] !== 32) return show(set[0]);
  const member = (code: number): string => ("\\]^-".includes(String.fromCodePoint(code)) ? "\\" : "") + show(code);
  const ranges = opposite.length < set.length ? opposite : set;
  let text = ranges === set ? "[" : "[^";
  for (let i = 0; i < ranges.length && i < 2 * MAX_RANGES; i += 2) {
    const [first, last] = [ranges[i], ranges[i + 1] - 1];
    text += member(first) + (last > first + 1 ? "-" : "") + (last > first ? member(last) : "");
  }
  return `${text}${ranges.length > 2 * MAX_RANGES ? "…" : ""}]`;
}
