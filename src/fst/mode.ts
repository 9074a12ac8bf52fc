import { type CharSet, union } from "../automata/charset.js";
import { EDGE, type ModeTable, type Tables, type VariantTable } from "../tables/format.js";
import { ownTokenizer } from "../scan/tokenizer.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { FstError, quote } from "./error.js";
import { GraphBuilder, IDENTITY } from "./graph.js";
import { MAX_ARCS } from "./limits.js";
import { Net } from "./net.js";
import { unfold } from "./unfold.js";

export interface ModeOptions {
  /** The default is "main". */
  readonly mode?: string;
  /** The mode that the innermost open `push` named, for rules with `inside`. */
  readonly inside?: string;
}

export function modeNamed({ modes }: Tables, name: string): ModeTable {
  const mode = modes.find((mode) => mode.name === name);
  if (mode) return mode;
  const names = new Set(modes.filter((mode) => mode.name).map((mode) => quote(mode.name)));
  throw new FstError(`there is no mode ${quote(String(name))}. The modes are ${[...names].join(", ")}`);
}

export function variantInside(tables: Tables, { variants }: ModeTable, inside: string | undefined): VariantTable {
  return variants[inside === undefined ? 0 : modeNamed(tables, inside).context] ?? variants[0];
}

/** The characters of each class. */
export function classSets({ bounds, classes, behind }: Tables): CharSet[] {
  const ranges = behind.map((): CharSet[] => []);
  bounds.forEach((from, i) => from < EDGE && ranges[classes[i]].push([from, bounds[i + 1]]));
  return ranges.map(union);
}

/** An acceptor of the texts that one rule of the mode matches from start to end. */
export function modeToNet(tokenizer: Tokenizer, { mode = "main", inside }: ModeOptions = {}): Net {
  const tables = ownTokenizer(tokenizer).tables;
  const rows = unfold(tables, variantInside(tables, modeNamed(tables, mode), inside).starts, (cause) => {
    throw new FstError(`mode ${quote(mode)} cannot be a net: ${cause}`);
  });

  // Classes that this mode treats alike are a group. The largest group stays out of the alphabet, as the identity symbol.
  const groups = new Map<string, { charClass: number; sets: CharSet[]; size: number }>();
  classSets(tables).forEach((set, charClass) => {
    if (set.length === 0) return;
    const key = rows.map(({ targets }) => targets[charClass].join()).join(" ");
    const group = groups.get(key) ?? { charClass, sets: [], size: 0 };
    group.sets.push(set);
    group.size += set.reduce((size, bound, i) => (i & 1 ? size + bound : size - bound), 0);
    groups.set(key, group);
  });
  const columns = [...groups.values()].sort((a, b) => b.size - a.size);
  const arcs = columns.reduce(
    (sum, { charClass, size }, rank) =>
      rows.reduce((sum, row) => sum + row.targets[charClass].length * (rank ? size : 1), sum),
    0,
  );
  if (arcs > MAX_ARCS) {
    throw new FstError(
      `mode ${quote(mode)} cannot be a net: with an arc for each character it has more than ${MAX_ARCS}`,
    );
  }
  const builder = new GraphBuilder(arcs);
  columns.forEach(({ charClass, sets }, rank) => {
    const symbols = rank === 0 ? [IDENTITY] : [];
    const set = rank === 0 ? [] : union(sets);
    for (let i = 0; i < set.length; i += 2) {
      for (let code = set[i]; code < set[i + 1]; code++) symbols.push(builder.symbol(String.fromCodePoint(code)));
    }
    rows.forEach(({ targets }, source) => {
      for (const target of targets[charClass])
        for (const symbol of symbols) builder.arc(source, target, symbol, symbol);
    });
  });
  rows.forEach(({ final }, state) => final && builder.final(state));
  return new Net(builder.finish(mode));
}
