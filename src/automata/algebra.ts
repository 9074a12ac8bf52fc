import { DEAD } from "../tables/format.js";
import { Alphabet } from "./alphabet.js";
import { type CharSet, union } from "./charset.js";
import { determinize } from "./determinize.js";
import { Dfa } from "./dfa.js";
import { spend } from "./limits.js";
import { ListMap } from "./lists.js";
import { minimize } from "./minimize.js";
import { buildNfa, type Expression, type GraphState } from "./nfa.js";

/**
 * The texts for which `keeps` holds, given which of the operands match them whole. The operands have no assertions, so
 * a state accepts for all classes or for none.
 */
export function combine(operands: readonly Expression[], keeps: (matched: boolean[]) => boolean): Expression {
  const nfas = operands.map((operand) => buildNfa(operand, new Map()));
  const alphabet = new Alphabet(nfas);
  const width = alphabet.size;
  const dfa = new Dfa(width);
  const states = new ListMap();
  const queue: { state: number; parts: number[] }[] = [];
  // Operands that have died stay in the list: a complement lives on where its operand does not.
  const stateFor = (parts: number[]): number => {
    spend(parts.length);
    let state = states.get(parts, 0);
    if (state === undefined) {
      states.add(parts, 0, (state = dfa.addState()));
      queue.push({ state, parts });
    }
    return state;
  };
  const start = stateFor(nfas.map((nfa) => determinize(dfa, alphabet, nfa, new Map(), "longest", 1)[0]));
  for (let item = queue.pop(); item; item = queue.pop()) {
    const { state, parts } = item;
    if (keeps(parts.map((part) => dfa.accept[part * width] !== 0)))
      dfa.accept.fill(1, state * width, (state + 1) * width);
    for (let charClass = 1; charClass < width; charClass++) {
      const next = stateFor(parts.map((part) => dfa.next[part * width + charClass]));
      dfa.next[state * width + charClass] = next;
    }
  }
  const { dfa: small, rename } = minimize(dfa, [[start]]);
  return { type: "graph", states: graphOf(small, rename([start])[0], alphabet) };
}

function graphOf({ next, accept, width }: Dfa, start: number, alphabet: Alphabet): GraphState[] {
  const sets = new Map<string, CharSet>();
  const numbers = new Map([[start, 0]]);
  const graph: GraphState[] = [];
  for (const state of numbers.keys()) {
    const classesTo = new Map<number, number[]>();
    for (let charClass = 1; charClass < width; charClass++) {
      const target = next[state * width + charClass];
      if (target !== DEAD && !classesTo.get(target)?.push(charClass)) classesTo.set(target, [charClass]);
    }
    const edges = [...classesTo].map(([target, classes]) => {
      const key = classes.join();
      if (!sets.has(key)) sets.set(key, union(classes.map((charClass) => alphabet.setOf(charClass))));
      if (!numbers.has(target)) numbers.set(target, numbers.size);
      return { set: sets.get(key)!, to: numbers.get(target)! };
    });
    graph.push({ accepts: accept[state * width] !== 0, edges });
  }
  return graph;
}

export function hasAssertion(item: Expression): boolean {
  if ("items" in item) return item.items.some(hasAssertion);
  return item.type === "repeat" ? hasAssertion(item.body) : item.type !== "char" && item.type !== "graph";
}
