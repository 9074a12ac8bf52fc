import { checkText } from "./error.js";
import type { Graph } from "./graph.js";
import { Lookup, type LookupOptions, type LookupResult } from "./lookup.js";
import { type Matrix, matrixOf } from "./matrix.js";
import { type NetPattern, patternOf, type PatternOptions } from "./pattern.js";
import { type Emit, segment } from "./segment.js";

export interface NetToken {
  readonly text: string;
  readonly from: number;
  readonly to: number;
  /** The index of the token's sentence in what `sentences` gives. */
  readonly sentence: number;
}

/** A finite-state acceptor or transducer. It builds the index for each kind of use when that is first asked for. */
export class Net {
  /** Empty if the file gives none. */
  readonly name: string;
  readonly stateCount: number;
  readonly arcCount: number;
  /** @internal */
  readonly graph: Graph;
  private readonly fromFoma: boolean;
  private matrix: Matrix | undefined;
  private readonly lookups: Lookup[] = [];

  /** @internal */
  constructor(graph: Graph, fromFoma = false) {
    this.fromFoma = fromFoma;
    this.graph = graph;
    this.name = graph.name;
    this.stateCount = graph.finals.length;
    this.arcCount = graph.target.length;
  }

  /** The distinct outputs for a whole text: the cheapest first, and the shortest among equals. */
  lookup(
    text: string,
    { limit = 100, inverse = false, joinMarks = this.fromFoma }: LookupOptions = {},
  ): LookupResult[] {
    checkText(text);
    if (!(limit >= 0) || Math.floor(limit) !== limit) throw new RangeError("limit must be a whole number, 0 or more");
    return (this.lookups[inverse ? 1 : 0] ??= new Lookup(this.graph, inverse)).find(text, limit, joinMarks);
  }

  /** Runs a tokenizer net under Datok's conventions. */
  tokens(text: string): NetToken[] {
    const tokens: NetToken[] = [];
    this.segment(text, (from, to, sentence) => tokens.push({ text: text.slice(from, to), from, to, sentence }));
    return tokens;
  }

  /** The text of each token, by sentence. */
  sentences(text: string): string[][] {
    const sentences: string[][] = [];
    this.segment(text, (from, to, sentence) => (sentences[sentence] ??= []).push(text.slice(from, to)));
    return sentences;
  }

  /** Plain data for a rule's `match`, which matches the longest string that the net accepts. Weights play no part. */
  toPattern({ side }: PatternOptions = {}): NetPattern {
    return patternOf(this.graph, side);
  }

  private segment(text: string, emit: Emit): void {
    checkText(text);
    segment((this.matrix ??= matrixOf(this.graph)), text, emit);
  }
}

export function graphsOf(nets: Net | readonly Net[]): Graph[] {
  const list: readonly unknown[] = Array.isArray(nets) ? nets : [nets];
  if (list.length > 0 && list.every((net) => net instanceof Net)) return list.map((net) => net.graph);
  throw new TypeError("Expected a net or a list of nets. For a tokenizer, use modeToNet first");
}
