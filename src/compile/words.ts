import type { CharSet } from "../automata/charset.js";
import { LimitError, MAX_STATES, spend } from "../automata/limits.js";
import { ListMap } from "../automata/lists.js";
import type { Expression, GraphState } from "../automata/nfa.js";
import { character, whitespace } from "./unicode.js";

const SPACE = 0x20;
const ANY_SPACE = -1;

/** A trie of literals. With `spaces`, a space between two other characters stands for any run of whitespace. */
export function trie(words: readonly string[], ignoreCase: boolean, spaces: boolean): Expression {
  const states: GraphState[] = [{ accepts: false, edges: [] }];
  const sets = new Map<number, CharSet>();
  const children = new Map<number, number>();
  for (const word of words) {
    if (word.length >= MAX_STATES) throw tooMany();
    spend(word.length * 4);
    const codes = Array.from(word, (text) => text.codePointAt(0)!);
    const first = codes.findIndex((code) => code !== SPACE);
    const last = codes.findLastIndex((code) => code !== SPACE);
    let state = 0;
    codes.forEach((code, index) => {
      if (spaces && code === SPACE && index > first && index < last) code = ANY_SPACE;
      if (!sets.has(code)) sets.set(code, code === ANY_SPACE ? whitespace() : character(code, ignoreCase));
      const set = sets.get(code)!;
      // Characters that fold together have the same set, and so the same first member.
      const key = (code === ANY_SPACE ? code : set[0]) * MAX_STATES + state;
      let to = children.get(key);
      if (to === undefined) {
        if (states.length >= MAX_STATES) throw tooMany();
        children.set(key, (to = states.length));
        states.push({ accepts: false, edges: code === ANY_SPACE ? [{ set, to }] : [] });
        states[state].edges.push({ set, to });
      }
      state = to;
    });
    states[state].accepts = true;
  }
  return { type: "graph", states: words.length > 1 ? shareEndings(states) : states };
}

/** Merges the states of a trie from which the same endings follow. Every later stage then has fewer to build. */
function shareEndings(states: readonly GraphState[]): GraphState[] {
  const setIds = new Map<CharSet | undefined, number>();
  const seen = new ListMap();
  const merged: GraphState[] = [{ accepts: false, edges: [] }];
  const numbers = new Int32Array(states.length);
  // A state comes after its parent, so going backwards meets the targets of its edges first.
  for (let state = states.length - 1; state >= 0; state--) {
    const { accepts, edges } = states[state];
    const key: number[] = [];
    for (const { set, to } of edges) {
      if (!setIds.has(set)) setIds.set(set, setIds.size);
      key.push(setIds.get(set)!, to === state ? -1 : numbers[to]);
    }
    const known = state === 0 ? undefined : seen.get(key, +accepts);
    numbers[state] = known ?? (state === 0 ? 0 : merged.length);
    if (known !== undefined) continue;
    seen.add(key, +accepts, numbers[state]);
    merged[numbers[state]] = { accepts, edges: edges.map(({ set, to }) => ({ set, to: numbers[to] })) };
  }
  return merged;
}

function tooMany(): LimitError {
  return new LimitError(`the literal text needs more than ${MAX_STATES} states`);
}
