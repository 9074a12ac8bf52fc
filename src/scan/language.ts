import { lastAtMost } from "../tree/sorted.js";
import type { Head, Tables } from "../tables/format.js";
import type { Lanes } from "./lanes.js";

/** A grammar's tables with those of the languages that it embeds. */
export interface Linked {
  readonly head: Head;
  readonly tables: Tables;
  readonly languages: readonly Linked[];
  /** The language of the text between its own constructs, if it is a template. */
  readonly host: Linked | undefined;
  /** Hears each name that a text gives for a language that is not among `languages`. */
  readonly onMissing?: (name: string) => void;
}

export function innerLanguages({ languages, host }: Linked): readonly Linked[] {
  return host ? [...languages, host] : languages;
}

/** Languages by name and alias, in lower case. A name wins over an alias, and an earlier language over a later one. */
export function languagesByName(languages: readonly Linked[]): Map<string, Linked> {
  const named = (names: (head: Head) => readonly string[]): [string, Linked][] =>
    languages.flatMap((language) =>
      names(language.head).map((name): [string, Linked] => [name.toLowerCase(), language]),
    );
  return new Map([...named(({ name }) => [name]), ...named(({ aliases }) => aliases)].reverse());
}

const UNITS = 0x10000;
const unitClasses = new WeakMap<Tables, Uint16Array>();

/** Tables made ready for scanning. */
export class Language {
  readonly tables: Tables;
  /** The number of character classes. */
  readonly width: number;
  /** The class of each UTF-16 unit. Surrogates have the class `width`, which no state has a cell for. */
  readonly units: Uint16Array;
  /** Whether the first state of some mode depends on the previous character. */
  readonly looksBehind: boolean;
  readonly embeds: ReadonlyMap<string, Linked>;
  lanes: Lanes | undefined;

  constructor(readonly linked: Linked) {
    const tables = (this.tables = linked.tables);
    this.width = tables.behind.length;
    this.looksBehind = tables.modes.some(({ variants }) => variants.some(({ starts }) => starts.length > 1));
    this.embeds = languagesByName(linked.languages);
    let units = unitClasses.get(tables);
    if (!units) {
      units = new Uint16Array(UNITS);
      const { bounds, classes } = tables;
      for (let i = 0; bounds[i] < UNITS; i++) units.fill(classes[i], bounds[i], bounds[i + 1]);
      unitClasses.set(tables, units.fill(this.width, 0xd800, 0xe000));
    }
    this.units = units;
  }

  classOf(code: number): number {
    if (code < 0xd800 || (code >= 0xe000 && code < UNITS)) return this.units[code];
    const { bounds, classes } = this.tables;
    return classes[lastAtMost(bounds, code)];
  }

  behindOf(code: number): number {
    return this.tables.behind[this.classOf(code)];
  }
}
