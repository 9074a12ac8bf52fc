import { FstError } from "./error.js";
import { MAX_ARCS, MAX_NETS, MAX_STATES, MAX_SYMBOL_LENGTH, MAX_SYMBOLS } from "./limits.js";

// The first three symbols of every net. The last two both stand for any symbol outside the alphabet: an identity arc
// copies it, and an arc that is unknown on both sides changes it into another.
export const EPSILON = 0;
export const UNKNOWN = 1;
export const IDENTITY = 2;
export const RESERVED: readonly string[] = ["@_EPSILON_SYMBOL_@", "@_UNKNOWN_SYMBOL_@", "@_IDENTITY_SYMBOL_@"];

/** A weighted transducer whose state 0 starts. Arcs are numbered in the order of the file, with an array per field. */
export interface Graph {
  readonly name: string;
  readonly symbols: readonly string[];
  /** The weight of ending in each state, which is Infinity unless it is final. */
  readonly finals: Float64Array;
  /** The arcs of state `s` are `order[first[s]]` up to `order[first[s + 1]]`. */
  readonly first: Int32Array;
  readonly order: Int32Array;
  readonly input: Int32Array;
  readonly output: Int32Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
  /** Where each arc stands in its file, or 0. */
  readonly line: Int32Array;
}

export function arcsOf({ first, order }: Graph, state: number): Int32Array {
  return order.subarray(first[state], first[state + 1]);
}

/** The code point of a symbol that is one character, or -1. */
export function codeOf(symbol: string): number {
  const code = symbol.codePointAt(0)!;
  return symbol.length === (code > 0xffff ? 2 : 1) ? code : -1;
}

/** Builds the nets of one file in turn, and holds them to the limits together. */
export class GraphBuilder {
  readonly graphs: Graph[] = [];
  /** The line being read. */
  line = 0;
  private readonly source: Int32Array;
  private readonly input: Int32Array;
  private readonly output: Int32Array;
  private readonly target: Int32Array;
  private readonly weight: Float64Array;
  private readonly lines: Int32Array;
  private firstArc = 0;
  private arcs = 0;
  private symbolCount = 0;
  private stateCount = 0;
  private lastState = 0;
  private ids = reservedIds();
  private finals = new Map<number, number>();

  /** `arcs` may be a generous bound, since memory that is never written costs nothing. */
  constructor(arcs: number) {
    const size = Math.min(Math.ceil(arcs), MAX_ARCS);
    this.source = new Int32Array(size);
    this.input = new Int32Array(size);
    this.output = new Int32Array(size);
    this.target = new Int32Array(size);
    this.weight = new Float64Array(size);
    this.lines = new Int32Array(size);
  }

  fail(cause: string): never {
    throw new FstError(cause, this.line);
  }

  symbol(text: string): number {
    let id = this.ids.get(text);
    if (id === undefined) {
      if (text.length > MAX_SYMBOL_LENGTH) this.fail(`a symbol is longer than ${MAX_SYMBOL_LENGTH} characters`);
      if (++this.symbolCount > MAX_SYMBOLS) this.fail(`there are more than ${MAX_SYMBOLS} symbols`);
      this.ids.set(text, (id = this.ids.size));
    }
    return id;
  }

  state(state: number): void {
    if (state <= this.lastState) return;
    if (this.stateCount + state >= MAX_STATES) this.fail(`state ${state} is past the limit of ${MAX_STATES} states`);
    this.lastState = state;
  }

  arc(source: number, target: number, input: number, output: number, weight = 0): void {
    if (this.arcs === MAX_ARCS) this.fail(`there are more than ${MAX_ARCS} arcs`);
    if ((input === IDENTITY) !== (output === IDENTITY)) this.fail(`${RESERVED[IDENTITY]} pairs only with itself`);
    this.state(source);
    this.state(target);
    const arc = this.arcs++;
    this.source[arc] = source;
    this.target[arc] = target;
    this.input[arc] = input;
    this.output[arc] = output;
    this.lines[arc] = this.line;
    if (weight !== 0) this.weight[arc] = weight;
  }

  final(state: number, weight = 0): void {
    this.state(state);
    this.finals.set(state, weight);
  }

  finish(name: string): Graph {
    if (this.graphs.length === MAX_NETS) this.fail(`there are more than ${MAX_NETS} nets`);
    const states = this.lastState + 1;
    const range = [this.firstArc, this.arcs] as const;
    const source = this.source.subarray(...range);
    const first = new Int32Array(states + 1);
    const order = new Int32Array(source.length);
    for (let arc = 0; arc < source.length; arc++) first[source[arc]]++;
    for (let state = 0; state < states; state++) first[state + 1] += first[state];
    for (let arc = source.length - 1; arc >= 0; arc--) order[--first[source[arc]]] = arc;
    const finals = new Float64Array(states).fill(Infinity);
    for (const [state, weight] of this.finals) finals[state] = weight;
    const graph: Graph = {
      name,
      symbols: [...this.ids.keys()],
      finals,
      first,
      order,
      input: this.input.subarray(...range),
      output: this.output.subarray(...range),
      target: this.target.subarray(...range),
      weight: this.weight.subarray(...range),
      line: this.lines.subarray(...range),
    };
    this.graphs.push(graph);
    this.firstArc = this.arcs;
    this.stateCount += states;
    this.lastState = 0;
    this.ids = reservedIds();
    this.finals = new Map();
    return graph;
  }
}

function reservedIds(): Map<string, number> {
  return new Map(RESERVED.map((symbol, id) => [symbol, id]));
}
