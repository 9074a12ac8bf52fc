// A node's summary counts, for each key, the marks that find no partner within the node: some closers, and then some
// openers. It is made when first asked for and kept on the node, so after an edit only one path is summed again.
import { languageOf } from "../scan/inspect.js";
import { Leaf, type Node } from "../tree/node.js";
import { Finger } from "../tree/search.js";
import type { Code } from "./code.js";
import { readTag } from "./elements.js";
import { readMarks } from "./marks.js";

export interface Count {
  readonly key: string;
  closers: number;
  openers: number;
}

/** A tag that was decided by text before the node, which may change while the node stays. Offsets are the node's. */
interface Doubt {
  readonly at: number;
  readonly since: number;
  readonly outcome: string;
}

interface Summary {
  readonly counts: readonly Count[];
  readonly doubts: readonly Doubt[];
}

const NOTHING: Summary = { counts: [], doubts: [] };

/** Adds up what follows one another in the text. */
export class Tally {
  readonly counts = new Map<string, Count>();

  add(key: string, closers: number, openers: number): void {
    let count = this.counts.get(key);
    if (!count) this.counts.set(key, (count = { key, closers: 0, openers: 0 }));
    const paired = Math.min(count.openers, closers);
    count.closers += closers - paired;
    count.openers += openers - paired;
  }

  openers(key: string): number {
    return this.counts.get(key)?.openers ?? 0;
  }
}

/** The unpaired marks of a node that starts at `base`, as far as its first gap. */
export function countsOf(code: Code, node: Node, base: number): readonly Count[] {
  return summaryOf(code, node, base).counts;
}

function summaryOf(code: Code, node: Node, base: number): Summary {
  const known = node.summary as Summary | undefined;
  const holds = ({ at, since, outcome }: Doubt): boolean => {
    const now = doubtAt(code, base, at);
    return now.since === since && now.outcome === outcome;
  };
  if (known?.doubts.every(holds)) return known;

  const tally = new Tally();
  const doubts: Doubt[] = [];
  if (node instanceof Leaf) {
    const found = readMarks(code, node, base, (at) => doubts.push(doubtAt(code, base, at - base)));
    for (const { key, side } of found) tally.add(key, +(side < 0), +(side > 0));
  } else {
    let offset = 0;
    for (const child of node.children) {
      if (offset >= node.valid) break;
      const summary = summaryOf(code, child, base + offset);
      for (const { key, closers, openers } of summary.counts) tally.add(key, closers, openers);
      for (const { at, since, outcome } of summary.doubts) {
        if (offset + since < 0) doubts.push({ at: offset + at, since: offset + since, outcome });
      }
      offset += child.length;
    }
  }
  const counts = [...tally.counts.values()].filter(({ closers, openers }) => closers + openers > 0).slice();
  return (node.summary =
    counts.length + doubts.length > 0 ? { counts, doubts: doubts.length > 0 ? doubts : NOTHING.doubts } : NOTHING);
}

function doubtAt(code: Code, base: number, at: number): Doubt {
  const finger = new Finger(code.tokens.root!);
  const kind = finger.seek(base + at).kind(finger.index);
  const { mark, since } = readTag(code, languageOf(code.tokenizer, kind), base + at);
  return { at, since: since - base, outcome: mark ? mark.side + mark.key : "" };
}
