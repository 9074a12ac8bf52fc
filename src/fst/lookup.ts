// A lookup builds the lattice of all paths that read the text, works out the cheapest way from each node to the end,
// and lists outputs with that as an exact guide. So it never wanders in a cycle that leads to no new output.
import { FstError } from "./error.js";
import { BLOCKED, type Flag, flagsOf, Settings } from "./flags.js";
import { codeOf, EPSILON, type Graph, IDENTITY, RESERVED, UNKNOWN } from "./graph.js";
import { Heap } from "./heap.js";
import { MAX_LOOKUP_STEPS } from "./limits.js";

export interface LookupOptions {
  /** The most outputs to give. The default is 100. */
  readonly limit?: number;
  /** Reads the net's output side and writes its input side, as foma's `apply up` does. */
  readonly inverse?: boolean;
  /**
   * Whether a symbol and the combining marks after it are one unknown symbol, as in foma, or several, as in HFST.
   * The default is true for a net that was read from foma's own format.
   */
  readonly joinMarks?: boolean;
}

export interface LookupResult {
  readonly output: string;
  /** The sum of the weights on the cheapest path to this output. */
  readonly weight: number;
}

/** Paths compare by weight, then by the length of their output, which orders the outputs of a cycle that is free. */
interface Cost {
  weight: number;
  length: number;
}

/** A state at a position, and the cost from there to the end. */
interface Node extends Cost {
  readonly id: number;
  readonly pos: number;
  readonly state: number;
  readonly setting: number;
  /** Edges into and out of the node, as linked lists. */
  into: Edge | null;
  out: Edge | null;
}

interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly text: string;
  readonly weight: number;
  readonly line: number;
  readonly nextInto: Edge | null;
  readonly nextOut: Edge | null;
}

/** The start of a path. Its cost is how much worse than the best path its best completion is. */
interface Path extends Cost {
  readonly node: Node;
  readonly spent: number;
  readonly output: string;
  /** Equal for equal outputs. */
  readonly outputId: number;
  readonly age: number;
}

/** The combining marks that foma knows. */
const MARKS = /[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]*/y;

function withMarks(text: string, pos: number, symbol: string): string {
  MARKS.lastIndex = pos + symbol.length;
  return symbol + MARKS.exec(text)![0];
}

/** A difference of weights, with rounding errors taken for ties. */
function excess(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-12 * (1 + Math.abs(a)) ? 0 : a - b;
}

/** Looks strings up in one direction of a net. */
export class Lookup {
  private readonly reads: Int32Array;
  private readonly writes: Int32Array;
  private readonly flags: readonly (Flag | undefined)[];
  private readonly ids = new Map<string, number>();
  /** By their first unit, the lengths of the symbols that have several characters, longest first. */
  private readonly lengths = new Map<string, number[]>();
  /** Like the graph's `order`, with each state's arcs sorted by `key`. */
  private readonly sorted: Int32Array;
  private steps = 0;

  constructor(
    private readonly graph: Graph,
    inverse: boolean,
  ) {
    [this.reads, this.writes] = inverse ? [graph.output, graph.input] : [graph.input, graph.output];
    this.flags = flagsOf(graph.symbols);
    const read = new Uint8Array(graph.symbols.length);
    for (const id of this.reads) read[id] = 1;
    graph.symbols.forEach((symbol, id) => {
      if (id < RESERVED.length || this.flags[id]) return;
      this.ids.set(symbol, id);
      // A tag that the net only writes must not swallow the same letters in the text.
      if (codeOf(symbol) >= 0 || !(read[id] || read[UNKNOWN] || read[IDENTITY])) return;
      const lengths = this.lengths.get(symbol[0]) ?? [];
      if (!lengths.includes(symbol.length)) lengths.push(symbol.length);
      this.lengths.set(symbol[0], lengths);
    });
    for (const lengths of this.lengths.values()) lengths.sort((a, b) => b - a);
    this.sorted = graph.order.slice();
    for (let state = 0; state < graph.finals.length; state++) {
      const [from, to] = [graph.first[state], graph.first[state + 1]];
      if (to - from > 1) this.sorted.subarray(from, to).sort((a, b) => this.key(a) - this.key(b));
    }
  }

  find(text: string, limit: number, joinMarks: boolean): LookupResult[] {
    this.steps = 0;
    const { start, end, size } = this.lattice(text, joinMarks);
    this.measure(end, size);
    return start.weight === Infinity ? [] : this.list(start, end, size, limit);
  }

  private spend(steps = 1): void {
    if ((this.steps += steps) <= MAX_LOOKUP_STEPS) return;
    throw new FstError(`the lookup takes more than ${MAX_LOOKUP_STEPS} steps. Try a shorter text or a lower limit`);
  }

  /** What an arc needs from the text: nothing (EPSILON), a symbol outside the alphabet (UNKNOWN), or one inside it. */
  private key(arc: number): number {
    const id = this.reads[arc];
    return id === IDENTITY ? UNKNOWN : this.flags[id] ? EPSILON : id;
  }

  private firstArc(state: number, key: number): number {
    let [low, high] = [this.graph.first[state], this.graph.first[state + 1]];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.key(this.sorted[middle]) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The longest symbol at a position, or else the character there. */
  private symbolAt(text: string, pos: number): string {
    for (const length of this.lengths.get(text[pos]) ?? []) {
      const symbol = text.slice(pos, pos + length);
      if (symbol.length === length && this.ids.has(symbol)) return symbol;
    }
    return String.fromCodePoint(text.codePointAt(pos)!);
  }

  private lattice(text: string, joinMarks: boolean): { start: Node; end: Node; size: number } {
    const { graph, flags, sorted } = this;
    const settings = new Settings();
    let size = 0;
    const make = (pos: number, state: number, setting: number): Node => {
      return { id: size++, pos, state, setting, weight: Infinity, length: 0, into: null, out: null };
    };
    const link = (from: Node, to: Node, text: string, weight: number, line: number): void => {
      if (weight === Infinity) return;
      from.out = to.into = { from, to, text, weight, line, nextInto: to.into, nextOut: from.out };
    };
    const follow = (from: Node, key: number, symbol: string, layer: Map<number, Node>): void => {
      const last = graph.first[from.state + 1];
      for (let i = this.firstArc(from.state, key); i < last && this.key(sorted[i]) === key; i++) {
        this.spend();
        const arc = sorted[i];
        const id = this.writes[arc];
        const setting = settings.after(from.setting, flags[this.reads[arc]]);
        if (setting === BLOCKED) continue;
        const place = setting * graph.finals.length + graph.target[arc];
        let to = layer.get(place);
        if (!to) layer.set(place, (to = make(from.pos + symbol.length, graph.target[arc], setting)));
        const written = id === IDENTITY ? symbol : id === UNKNOWN ? "?" : graph.symbols[id];
        link(from, to, id === EPSILON || flags[id] ? "" : written, graph.weight[arc], graph.line[arc]);
      }
    };

    const start = make(0, 0, 0);
    const end = make(text.length, -1, 0);
    for (let pos = 0, layer = new Map([[0, start]]); layer.size > 0;) {
      const base = pos < text.length ? this.symbolAt(text, pos) : "";
      const symbol = joinMarks ? withMarks(text, pos, base) : base;
      const next = new Map<number, Node>();
      for (const node of layer.values()) {
        follow(node, EPSILON, "", layer);
        if (symbol) follow(node, this.ids.get(symbol) ?? UNKNOWN, symbol, next);
        else link(node, end, "", graph.finals[node.state], 0);
      }
      pos += symbol.length;
      layer = next;
    }
    return { start, end, size };
  }

  /** Dijkstra's search backwards, a position at a time. A negative weight can make it visit a node again. */
  private measure(end: Node, size: number): void {
    type Visit = Cost & { readonly node: Node; readonly edges: number };
    const queue = new Heap<Visit>((a, b) => b.node.pos - a.node.pos || a.weight - b.weight || a.length - b.length);
    end.weight = 0;
    for (let visit: Visit | undefined = { node: end, weight: 0, length: 0, edges: 0 }; visit; visit = queue.pop()) {
      if (visit.weight !== visit.node.weight || visit.length !== visit.node.length) continue;
      for (let edge = visit.node.into; edge; edge = edge.nextInto) {
        this.spend();
        const node = edge.from;
        const weight = edge.weight + visit.weight;
        const length = edge.text.length + visit.length;
        if ((excess(weight, node.weight) || length - node.length) >= 0) continue;
        if (visit.edges > size) {
          throw new FstError("a cycle that reads nothing has a negative weight, so no output is cheapest", edge.line);
        }
        node.weight = weight;
        node.length = length;
        queue.push({ node, weight, length, edges: visit.edges + 1 });
      }
    }
  }

  private list(start: Node, end: Node, size: number, limit: number): LookupResult[] {
    const results: LookupResult[] = [];
    // Among equals the newest goes first, so that one path is finished before exponentially many are begun.
    const queue = new Heap<Path>((a, b) => a.weight - b.weight || a.length - b.length || b.age - a.age);
    const outputIds = new Map<number, number>();
    const seen = new Set<number>();
    queue.push({ node: start, weight: 0, length: 0, spent: 0, output: "", outputId: 0, age: 0 });
    for (let path = queue.pop(); path && results.length < limit; path = queue.pop()) {
      const { node } = path;
      if (seen.has(path.outputId * size + node.id)) continue;
      seen.add(path.outputId * size + node.id);
      if (node === end) results.push({ output: path.output, weight: path.spent });
      for (let edge = node.out; edge; edge = edge.nextOut) {
        const { to, text } = edge;
        this.spend(text.length || 1);
        if (to.weight === Infinity) continue;
        let { outputId } = path;
        for (let i = 0; i < text.length; i++) {
          const key = outputId * 0x10000 + text.charCodeAt(i);
          outputId = outputIds.get(key) ?? outputIds.set(key, outputIds.size + 1).size;
        }
        queue.push({
          node: to,
          weight: path.weight + excess(edge.weight + to.weight, node.weight),
          length: path.length + text.length + to.length - node.length,
          spent: path.spent + edge.weight,
          output: path.output + text,
          outputId,
          age: this.steps,
        });
      }
    }
    return results;
  }
}
