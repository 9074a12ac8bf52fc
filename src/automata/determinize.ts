import { DEAD, type Probe, startFor, type Starts } from "../tables/format.js";
import type { Alphabet, Members } from "./alphabet.js";
import { collapse, type Dfa } from "./dfa.js";
import { LimitError, MAX_PATTERN_STATES, spend } from "./limits.js";
import { ListMap, sameList } from "./lists.js";
import type { Nfa, NfaNode } from "./nfa.js";

/**
 * Which of a pattern's possible matches its DFA ends on: the one that a backtracking RegExp finds first, the longest,
 * or the shortest (where it only matters that there is one).
 */
export type Preference = "first" | "longest" | "shortest";

/** A DFA state in the making: NFA nodes by priority, the previous character's group, and lookaheads taken as known. */
interface Subset {
  readonly state: number;
  readonly threads: readonly number[];
  readonly behind: number;
  readonly assumed: ReadonlyMap<Starts, boolean>;
}

/** Where a subset gets without consuming. It holds for every class that answers `asked` the same way. */
interface Closure {
  readonly consumers: (Members & { readonly next: number })[];
  readonly asked: { readonly node: NfaNode; readonly answer: boolean | undefined }[];
  accepts: boolean;
  /** A lookahead that must be run before the closure can be known. */
  open: Probe | undefined;
  /** The `next` of the cells that run it. */
  test: number | undefined;
}

const NOTHING_ASSUMED: ReadonlyMap<Starts, boolean> = new Map();

/** Subset construction. `lookaheads` has the automata of the pattern's lookaheads, built with "shortest", and lookbehinds, with "longest". */
export function determinize(
  dfa: Dfa,
  alphabet: Alphabet,
  { nodes, start }: Nfa,
  lookaheads: ReadonlyMap<Nfa, Starts>,
  preference: Preference,
  accept: number,
): Starts {
  const { width } = dfa;
  const looksBehind = nodesThatLookBehind(nodes, lookaheads);
  const states = new ListMap();
  const tags = new Map<string, number>();
  const queue: Subset[] = [];
  const visited = new Int32Array(nodes.length * 2);
  let visit = 0;
  const most = dfa.count + nodes.length + MAX_PATTERN_STATES;

  const starts = collapse(alphabet.behindSamples.map((_, behind) => stateFor([start], behind, NOTHING_ASSUMED)));
  for (let subset = queue.pop(); subset; subset = queue.pop()) fillRow(subset);
  return starts;

  function stateFor(threads: readonly number[], behind: number, assumed: Subset["assumed"]): number {
    if (threads.length === 0) return DEAD;
    if (behind !== 0 && !threads.some((node) => looksBehind[node])) behind = 0;
    let tag = behind;
    if (assumed.size > 0) {
      spend(assumed.size * 20);
      const key = JSON.stringify([behind, ...assumed]);
      if (!tags.has(key)) tags.set(key, ~tags.size);
      tag = tags.get(key)!;
    }
    spend(threads.length);
    let state = states.get(threads, tag);
    if (state === undefined) {
      if (dfa.count > most) throw new LimitError(`the pattern needs more than ${MAX_PATTERN_STATES} DFA states`);
      states.add(threads, tag, (state = dfa.addState()));
      queue.push({ state, threads, behind, assumed });
    }
    return state;
  }

  function fillRow(subset: Subset): void {
    const closures = [close(subset, 0)];
    const { asked, accepts, consumers: first } = closures[0];
    // Most states ask nothing and go on with few classes, as those of a keyword do.
    const plain = asked.length === 0;
    if (plain && accepts) dfa.accept.fill(accept, subset.state * width, (subset.state + 1) * width);
    const classes = plain && first.length < 2 ? (first[0]?.classes ?? []) : alphabet.all;
    let last: number[] = [];
    let lastState = DEAD;
    let lastBehind = 0;
    for (let i = 0; i < classes.length; i++) {
      const charClass = classes[i];
      const closure = plain ? closures[0] : closureFor(subset, charClass, closures);
      const cell = subset.state * width + charClass;
      if (closure.open) {
        const test = (closure.test ??= testFor(subset, closure.open));
        dfa.next[cell] = test;
        continue;
      }
      if (closure.accepts) dfa.accept[cell] = accept;
      let threads = advance(closure, charClass);
      if (!threads) continue;
      const behind = alphabet.behind[charClass];
      if (behind !== lastBehind || !sameList(threads, last)) {
        last = threads;
        lastBehind = behind;
        if (preference !== "first" && threads.length > 1) threads = [...new Set(threads)].sort((a, b) => a - b);
        lastState = stateFor(threads, behind, NOTHING_ASSUMED);
      }
      dfa.next[cell] = lastState;
    }
  }

  /** One of the known closures that holds for a class, or a new one that joins them. */
  function closureFor(subset: Subset, charClass: number, known: Closure[]): Closure {
    for (let index = 0; index < known.length; index++) {
      const { asked } = known[index];
      let same = 0;
      while (same < asked.length && holds(asked[same].node, subset, charClass) === asked[same].answer) same++;
      if (same === asked.length) return known[index];
    }
    return known[known.push(close(subset, charClass)) - 1];
  }

  function testFor({ threads, behind, assumed }: Subset, open: Probe): number {
    const assuming = (answer: boolean): number => stateFor(threads, behind, new Map(assumed).set(open.starts, answer));
    return dfa.addTest(open, assuming(true), assuming(false));
  }

  /** Depth first in priority order. A stack item is a node, doubled, plus 1 inside a round that is still empty. */
  function close(subset: Subset, charClass: number): Closure {
    const closure: Closure = { consumers: [], asked: [], accepts: false, open: undefined, test: undefined };
    const stack = subset.threads.map((node) => node * 2).reverse();
    visit++;
    for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
      const node = nodes[item >> 1];
      const empty = node.type === "char" ? 0 : item & 1;
      if (visited[(item & ~1) + empty] === visit) continue;
      visited[(item & ~1) + empty] = visit;
      spend(2);
      switch (node.type) {
        case "accept":
          closure.accepts = true;
          if (preference === "shortest") closure.consumers.length = 0;
          if (preference !== "longest") return closure;
          break;
        case "char": {
          const { has, classes } = alphabet.membersOf(node.set);
          closure.consumers.push({ has, classes, next: node.next });
          break;
        }
        case "split":
          for (let i = node.targets.length - 1; i >= 0; i--) stack.push(node.targets[i] * 2 + empty);
          break;
        case "enter":
          stack.push(node.next * 2 + 1);
          break;
        case "mark":
        case "clear":
          stack.push(node.next * 2 + empty);
          break;
        case "leave":
          if (!empty) stack.push(node.next * 2);
          break;
        default: {
          const answer = holds(node, subset, charClass);
          if (node.type !== "before") closure.asked.push({ node, answer });
          if (answer) stack.push(node.next * 2 + empty);
          if (answer === undefined && node.type === "lookahead") {
            closure.open = { starts: lookaheads.get(node.body)!, back: node.body.back };
            return closure;
          }
        }
      }
    }
    return closure;
  }

  /** Whether an assertion holds, or undefined if the characters on both sides do not decide it. */
  function holds(node: NfaNode, { behind, assumed }: Subset, charClass: number): boolean | undefined {
    if (node.type === "lookahead") {
      const lookahead = lookaheads.get(node.body)!;
      const decided = node.body.back ? undefined : decide(dfa, startFor(lookahead, behind), charClass);
      const matches = decided ?? assumed.get(lookahead);
      return matches === undefined ? undefined : matches !== node.negate;
    }
    const asked = node.type === "before" ? alphabet.behindSamples[behind] : charClass;
    return "set" in node && alphabet.membersOf(node.set).has[asked] === 1;
  }
}

/** The nodes that a class leads to, by priority. */
function advance({ consumers }: Closure, charClass: number): number[] | undefined {
  let threads: number[] | undefined;
  for (let i = 0; i < consumers.length; i++) if (consumers[i].has[charClass]) (threads ??= []).push(consumers[i].next);
  if (consumers.length > 8) spend(consumers.length >> 2);
  return threads;
}

/** Whether a lookahead matches, if its first character tells. */
function decide({ next, accept, width }: Dfa, start: number, charClass: number): boolean | undefined {
  const cell = start * width + charClass;
  const state = next[cell];
  if (state === DEAD) return accept[cell] !== 0;
  if (state < 0) return undefined;
  for (let other = state * width; other < (state + 1) * width; other++) if (accept[other] === 0) return undefined;
  return true;
}

/** 1 for each node that reaches a lookbehind without consuming. Only those need the previous character remembered. */
function nodesThatLookBehind(nodes: readonly NfaNode[], lookaheads: ReadonlyMap<Nfa, Starts>): Uint8Array {
  const marks = new Uint8Array(nodes.length);
  const reaches = (node: NfaNode): boolean => {
    if (node.type === "accept" || node.type === "char") return false;
    if (node.type === "split") return node.targets.some((target) => marks[target]);
    if (node.type === "lookahead" && lookaheads.get(node.body)!.length > 1) return true;
    return node.type === "before" || marks[node.next] === 1;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (let index = 0; index < nodes.length; index++) {
      if (marks[index] || !reaches(nodes[index])) continue;
      marks[index] = 1;
      changed = true;
    }
  }
  return marks;
}
