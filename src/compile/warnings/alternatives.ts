// An alternative is dead if, wherever it and the rest of the pattern match, an earlier one and the rest match too.
// The two sides are run in step as NFAs, whose nodes are made on demand. Assertions fail on the earlier side and hold
// on the later, so an alternative is never called dead by mistake.
import type { AST } from "@eslint-community/regexpp";
import type { CharSet } from "../../automata/charset.js";
import { quote } from "../../grammar/error.js";
import type { Finding } from "./finding.js";
import { ancestors, has, isSingle, readable, within, type Written } from "./syntax.js";

/** A place in the pattern with all that must follow it. `index` counts an alternative's elements or a repeat's rounds. */
interface Thread {
  readonly id: number;
  readonly node: AST.Node | undefined;
  readonly index: number;
  readonly rest: Thread | undefined;
  set?: CharSet;
}

interface Budget {
  steps: number;
}

const ACCEPT: Thread = { id: 0, node: undefined, index: 0, rest: undefined };
const MAX_CONTEXTS = 8;
const MAX_STATES = 200;

export function deadAlternatives(written: Written, budget: Budget): Finding | undefined {
  if (budget.steps < 0 || !written.regex.source.includes("|")) return undefined;
  const search = new Search(written, budget);
  for (const group of within(written.root)) {
    if (!("alternatives" in group) || group.alternatives.length < 2) continue;
    const above = [group, ...ancestors(group)];
    if (above.some(({ type }) => type === "Assertion")) continue;
    const repeated = above.some(({ type }) => type === "Quantifier");
    const rests = search.after(group);
    const earlier: AST.Alternative[] = [];
    for (const alternative of group.alternatives as AST.Alternative[]) {
      if (budget.steps < 0) return undefined;
      const losses = earlier.length > 0 ? rests.map((rest) => search.loss(earlier, alternative, rest)) : [];
      const loss = losses.includes(undefined)
        ? undefined
        : (losses.find((one) => one!.taken !== one!.text) ?? losses[0]);
      const spot = loss && written.spot(alternative);
      if (loss && loss.taken !== loss.text) {
        return {
          problem: `an alternative can never match: of ${quote(loss.text)}, an earlier one takes ${quote(loss.taken)}`,
          advice: 'Alternatives are tried in order. Put this one first, or use "words", which takes the longest.',
          spot,
        };
      }
      // An overlap such as (?:\w|\d)+ loses nothing, and is often written for clarity.
      if (loss && !repeated && within(alternative).filter(isSingle).length > 1) {
        return {
          problem: `an alternative can never match: an earlier one takes ${quote(loss.text)}`,
          advice: "Remove it.",
          spot,
        };
      }
      // RegExp rejects an empty round of a repeat, and then tries the later alternatives.
      if (!repeated || !canBeEmpty(alternative)) earlier.push(alternative);
    }
  }
  return undefined;
}

function canBeEmpty(node: AST.Node): boolean {
  if (node.type === "Alternative") return node.elements.every(canBeEmpty);
  if (node.type === "Quantifier") return node.min === 0 || canBeEmpty(node.element);
  return node.type === "Assertion" || ("alternatives" in node && node.alternatives.some(canBeEmpty));
}

class Search {
  private readonly threads = new Map<AST.Node, Map<number, Thread>>();
  private count = 0;

  constructor(
    private readonly written: Written,
    private readonly budget: Budget,
  ) {}

  private thread(node: AST.Node, index: number, rest: Thread): Thread {
    let known = this.threads.get(node);
    if (!known) this.threads.set(node, (known = new Map()));
    const key = rest.id * 2 ** 20 + index;
    let thread = known.get(key);
    if (!thread) known.set(key, (thread = { id: ++this.count, node, index, rest, set: undefined }));
    return thread;
  }

  /** What may have to follow a node: one thread for each round of the counted repeats around it, or none if many. */
  after(node: AST.Node): Thread[] {
    const { parent } = node;
    if (!parent) return [ACCEPT];
    const rests = this.after(parent);
    if (parent.type === "Alternative") {
      return rests.map((rest) => this.thread(parent, parent.elements.indexOf(node as AST.Element) + 1, rest));
    }
    if (parent.type !== "Quantifier") return rests;
    const rounds = parent.max === Infinity ? Math.max(parent.min, 1) : parent.max;
    if (rounds * rests.length > MAX_CONTEXTS) return [];
    return rests.flatMap((rest) => Array.from({ length: rounds }, (_, done) => this.thread(parent, done + 1, rest)));
  }

  /** The threads that wait for a character. One in `seen` is left out: a thread of higher priority has its future. */
  private close(threads: readonly Thread[], seen: Set<Thread>, assertionsHold: boolean): Thread[] {
    const waiting: Thread[] = [];
    const stack = [...threads];
    for (let thread = stack.pop(); thread; thread = stack.pop()) {
      if (seen.has(thread)) continue;
      seen.add(thread);
      this.budget.steps--;
      const { node, index, rest } = thread;
      if (!node || !rest) continue;
      if (isSingle(node)) {
        thread.set ??= this.written.setOf(node);
        if (thread.set.length > 0) waiting.push(thread);
      } else if (node.type === "Alternative") {
        const element = node.elements[index];
        stack.push(element ? this.thread(element, 0, this.thread(node, index + 1, rest)) : rest);
      } else if (node.type === "Quantifier") {
        const round = node.max === Infinity ? Math.min(index + 1, Math.max(node.min, 1)) : index + 1;
        if (index < node.max) stack.push(this.thread(node.element, 0, this.thread(node, round, rest)));
        if (index >= node.min) stack.push(rest);
      } else if (node.type === "Assertion") {
        if (assertionsHold) stack.push(rest);
      } else if ("alternatives" in node) {
        for (const alternative of node.alternatives) stack.push(this.thread(alternative, 0, rest));
      }
    }
    return waiting;
  }

  /** If `later` is dead before `rest`: a text of it, and what the earlier alternatives take of that, less if possible. */
  loss(
    earlier: readonly AST.Alternative[],
    later: AST.Alternative,
    rest: Thread,
  ): { text: string; taken: string } | undefined {
    const start = (node: AST.Node): Thread => this.thread(node, 0, rest);
    this.budget.steps -= earlier.length >> 3;
    const rivals = earlier.filter((other) => !this.differ(other, later)).map(start);
    if (rivals.length === 0) return undefined;
    const queue = [{ rivals, own: [start(later)], text: "", taken: undefined as string | undefined }];
    const known = new Set<string>();
    let example: { text: string; taken: string } | undefined;
    for (const state of queue) {
      if (queue.length > MAX_STATES || this.budget.steps < 0) return undefined;
      const { text } = state;
      const seen = new Set<Thread>();
      const theirs = this.close(state.rivals, seen, false);
      const tie = seen.has(ACCEPT);
      const taken = tie ? text : state.taken;
      const mine = this.close(state.own, seen, true);
      const loses = !tie && seen.has(ACCEPT);
      if (taken === undefined && (loses || (theirs.length === 0 && mine.length > 0))) return undefined;
      if (loses && example?.taken === example?.text) example = { text, taken: taken! };
      else if (mine.length === 0) example ??= { text, taken: text };

      for (const code of this.characters(mine, theirs)) {
        const step = (threads: Thread[]): Thread[] =>
          threads.filter(({ set }) => has(set!, code)).map((one) => one.rest!);
        const [rivals, own] = [step(theirs), step(mine)];
        if (rivals.length === 0 && taken === undefined) return undefined;
        this.budget.steps -= theirs.length + mine.length;
        const key = `${rivals.map(({ id }) => id)} ${own.map(({ id }) => id)} ${taken === undefined}`;
        if (known.has(key)) continue;
        known.add(key);
        queue.push({ rivals, own, text: text + String.fromCodePoint(code), taken });
      }
    }
    return this.budget.steps < 0 ? undefined : example;
  }

  /** A quick test for lists of words: whether two alternatives part at a literal character. */
  private differ({ elements: a }: AST.Alternative, { elements: b }: AST.Alternative): boolean {
    for (let i = 0; ; i++) {
      const x = a[i];
      const y = b[i];
      if (x?.type !== "Character" || y?.type !== "Character") return false;
      if (x.value !== y.value) return x.value < 128 && y.value < 128 && (x.value | 32) !== (y.value | 32);
    }
  }

  /** Characters of `mine`: a readable one for each thread, and then one for each range that the sets tell apart. */
  private *characters(mine: readonly Thread[], theirs: readonly Thread[]): Generator<number> {
    const sets = [...new Set(mine.map(({ set }) => set!))];
    yield* sets.map(readable);
    if (sets.every((set) => set.length === 2 && set[1] === set[0] + 1)) return;
    for (const code of new Set([...sets, ...theirs.map(({ set }) => set!)].flat())) {
      if (--this.budget.steps < 0) return;
      if (sets.some((set) => has(set, code))) yield code;
    }
  }
}
