import { type CharSet, complement, single, union } from "../automata/charset.js";
import { FstError, quote } from "./error.js";
import { BLOCKED, flagsOf, Settings } from "./flags.js";
import { arcsOf, codeOf, EPSILON, type Graph, IDENTITY, UNKNOWN } from "./graph.js";
import { MAX_PATTERN_EDGES } from "./limits.js";

export interface PatternOptions {
  /** The side of a transducer to match. A lexc lexicon has its surface forms on the output side. */
  readonly side?: "input" | "output";
}

/** A rule's pattern. State 0 starts, and an edge is `[source, target]` or `[source, target, first, last]`. */
export interface NetPattern {
  readonly automaton: { readonly accepting: number[]; readonly edges: number[][] };
}

/** Spells out symbols of several characters, and multiplies states by the settings of flags that reach them. */
export function patternOf(graph: Graph, side: PatternOptions["side"]): NetPattern {
  if (side === undefined) checkAcceptor(graph);
  else if (side !== "input" && side !== "output") throw new TypeError('The side must be "input" or "output"');
  const { symbols, finals } = graph;
  const labels = side === "output" ? graph.output : graph.input;
  const codes = symbols.map(codeOf);
  const others = complement(union(codes.filter((code) => code >= 0).map(single)));
  const flags = flagsOf(symbols);
  const settings = new Settings();

  const accepting: number[] = [];
  const edges: number[][] = [];
  const add = (edge: number[]): void => {
    if (edges.push(edge) > MAX_PATTERN_EDGES)
      throw new FstError(`the pattern needs more than ${MAX_PATTERN_EDGES} edges`);
  };
  const ids = new Map([[0, 0]]);
  let count = 1;
  let work = 0;
  for (const [place, source] of ids) {
    const state = place % finals.length;
    if (finals[state] !== Infinity) accepting.push(source);
    const sets = new Map<number, Set<CharSet>>();
    for (const arc of arcsOf(graph, state)) {
      if (++work > 8 * MAX_PATTERN_EDGES) throw new FstError("the net's flag diacritics combine in too many ways");
      const id = labels[arc];
      const setting = settings.after(Math.floor(place / finals.length), flags[id]);
      if (setting === BLOCKED || graph.weight[arc] === Infinity) continue;
      const next = setting * finals.length + graph.target[arc];
      if (!ids.has(next)) ids.set(next, count++);
      const target = ids.get(next)!;
      if (id === EPSILON || flags[id]) add([source, target]);
      else if (id <= IDENTITY || codes[id] >= 0) {
        sets.set(target, (sets.get(target) ?? new Set()).add(id <= IDENTITY ? others : single(codes[id])));
      } else {
        let from = source;
        Array.from(symbols[id], codeOf).forEach((code, i, all) => {
          add([from, (from = i === all.length - 1 ? target : count++), code, code]);
        });
      }
    }
    for (const [target, parts] of sets) {
      const set = union([...parts]);
      for (let i = 0; i < set.length; i += 2) add([source, target, set[i], set[i + 1] - 1]);
    }
  }
  return { automaton: { accepting, edges } };
}

function checkAcceptor({ symbols, input, output, line }: Graph): void {
  const arc = input.findIndex((id, arc) => id !== output[arc] || id === UNKNOWN);
  if (arc < 0) return;
  const pair = `${quote(symbols[input[arc]])} into ${quote(symbols[output[arc]])}`;
  throw new FstError(`the net turns ${pair}, so it is no acceptor. Choose a side: "input" or "output"`, line[arc]);
}
