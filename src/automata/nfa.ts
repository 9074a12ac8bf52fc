import type { CharSet } from "./charset.js";
import { LimitError, MAX_NFA_NODES, spend } from "./limits.js";

/** A state of an automaton that is given as such, like a trie. State 0 starts. */
export interface GraphState {
  accepts: boolean;
  /** An edge without a set reads nothing. */
  readonly edges: { readonly set: CharSet | undefined; readonly to: number }[];
}

export type Expression =
  /** Consumes a character of the set, or asserts that the next or the previous one is in it. */
  | { readonly type: "char" | "after" | "before"; readonly set: CharSet }
  | { readonly type: "sequence" | "choice"; readonly items: readonly Expression[] }
  | {
      readonly type: "repeat";
      readonly body: Expression;
      readonly min: number;
      readonly max: number;
      readonly lazy: boolean;
    }
  /** Those with the same key are the same, and share an automaton. With `back`, it looks behind, at most that far. */
  | {
      readonly type: "lookahead";
      readonly body: Expression;
      readonly negate: boolean;
      readonly key: string;
      readonly back?: number;
    }
  /** Notes the position as the start or the end of a group, or forgets it. It matches the empty string. */
  | { readonly type: "mark" | "clear"; readonly slot: number }
  | { readonly type: "graph"; readonly states: readonly GraphState[] };

// JavaScript rejects an optional round of a repeat that consumes nothing. A body that can be empty therefore stands
// between "enter" and "leave", and a path may leave only if it has consumed since it last entered.
export type NfaNode =
  | { readonly type: "accept" }
  | { readonly type: "char" | "after" | "before"; readonly set: CharSet; readonly next: number }
  /** Earlier targets have priority. */
  | { readonly type: "split"; readonly targets: number[] }
  | { readonly type: "enter" | "leave"; readonly next: number }
  | { readonly type: "mark" | "clear"; readonly slot: number; readonly next: number }
  | { readonly type: "lookahead"; readonly body: Nfa; readonly negate: boolean; readonly next: number };

export interface Nfa {
  readonly nodes: readonly NfaNode[];
  readonly start: number;
  /** For the body of a lookbehind, the most characters that it matches. */
  readonly back?: number;
}

const NODE_WORK = 15;

/** `lookaheads` collects the automata of lookaheads by key, inner ones first. */
export function buildNfa(expression: Expression, lookaheads: Map<string, Nfa>): Nfa {
  let budget = MAX_NFA_NODES;
  return automaton(expression);

  function automaton(root: Expression): Nfa {
    const nodes: NfaNode[] = [{ type: "accept" }];
    const add = (node: NfaNode): number => {
      spend(NODE_WORK);
      return nodes.push(node) - 1;
    };
    return { nodes, start: build(root, 0) };

    function build(item: Expression, next: number): number {
      if (--budget < 0) {
        throw new LimitError(
          `the pattern has more than ${MAX_NFA_NODES} parts once its counted repeats are written out`,
        );
      }
      switch (item.type) {
        case "char":
        case "after":
        case "before":
          return add({ type: item.type, set: item.set, next });
        case "mark":
        case "clear":
          return add({ ...item, next });
        case "sequence":
          return item.items.reduceRight((rest, part) => build(part, rest), next);
        case "choice":
          return add({ type: "split", targets: item.items.map((option) => build(option, next)) });
        case "repeat":
          return repeat(item, next);
        case "lookahead": {
          if (!lookaheads.has(item.key)) lookaheads.set(item.key, { ...automaton(item.body), back: item.back });
          return add({ type: "lookahead", body: lookaheads.get(item.key)!, negate: item.negate, next });
        }
        case "graph":
          return graph(item.states, next);
      }
    }

    function repeat({ body, min, max, lazy }: Expression & { type: "repeat" }, next: number): number {
      const guarded = canBeEmpty(body);
      const optionalRound = (after: number | undefined): number => {
        const targets: number[] = [];
        const split = add({ type: "split", targets });
        const rest = after ?? split;
        const round = guarded
          ? add({ type: "enter", next: build(body, add({ type: "leave", next: rest })) })
          : build(body, rest);
        targets.push(lazy ? next : round, lazy ? round : next);
        return split;
      };
      let start = max === Infinity ? optionalRound(undefined) : next;
      if (max !== Infinity) for (let round = min; round < max; round++) start = optionalRound(start);
      for (let round = 0; round < min; round++) start = build(body, start);
      return start;
    }

    function graph(states: readonly GraphState[], next: number): number {
      const first = nodes.length;
      const splits = states.map((): number[] => []);
      for (const targets of splits) add({ type: "split", targets });
      states.forEach(({ edges, accepts }, index) => {
        for (const { set, to } of edges)
          splits[index].push(set ? add({ type: "char", set, next: first + to }) : first + to);
        if (accepts) splits[index].push(next);
      });
      return first;
    }
  }
}

export function canBeEmpty(item: Expression): boolean {
  switch (item.type) {
    case "char":
      return false;
    case "sequence":
      return item.items.every(canBeEmpty);
    case "choice":
      return item.items.some(canBeEmpty);
    case "repeat":
      return item.min === 0 || canBeEmpty(item.body);
    default:
      return true;
  }
}
