import type { GrammarWarning } from "../grammar/error.js";
import { Tokenizer } from "../retokenize/tokenizer.js";
import { type Head, headOf, type Packed, type Tables } from "../tables/format.js";
import { saveTokenizer } from "../tables/save.js";
import { unpackTables } from "../tables/unpack.js";
import type { Linked } from "./language.js";
import { Machine } from "./machine.js";

/** Embedded text is searched for a terminator by every language around it, so the depth bounds the cost of a character. */
export const MAX_EMBEDDING = 8;

/** A shipped language is unpacked when a text first enters it. */
interface LazyTables {
  readonly head: Head;
  readonly tables: () => Tables;
}

/** The tokenizer of one of our grammars. */
export class TableTokenizer extends Tokenizer {
  declare readonly languages: readonly TableTokenizer[];
  declare readonly host: TableTokenizer | undefined;
  readonly head: Head;
  onMissing: Linked["onMissing"];
  private readonly source: Tables | LazyTables;
  private readonly depth: number;
  private machine: Machine | undefined;

  constructor(
    source: Tables | LazyTables,
    languages: readonly TableTokenizer[],
    host: TableTokenizer | undefined,
    /** Gives the tables as they are saved. Whoever made them has that form or the code for it, and an editor needs neither. */
    readonly pack: () => Packed,
    warnings: readonly GrammarWarning[] = [],
  ) {
    const head = "head" in source ? source.head : headOf(source);
    super(head.name, languages, host, warnings, head.editor);
    this.head = head;
    this.source = source;
    this.mixed = languages.length > 0 || !!host || head.embedsItself;
    this.depth = [...languages, ...(host ? [host] : [])].reduce((most, { depth }) => Math.max(most, depth + 1), 0);
    if (this.depth > MAX_EMBEDDING) throw new RangeError(`Languages are embedded more than ${MAX_EMBEDDING} deep`);
  }

  get tables(): Tables {
    return "head" in this.source ? this.source.tables() : this.source;
  }

  get engine(): Machine {
    return (this.machine ??= new Machine(this));
  }

  withLanguages(languages: readonly Tokenizer[]): Tokenizer {
    if (!Array.isArray(languages) || !languages.every((language) => language instanceof Tokenizer)) {
      throw new TypeError("withLanguages takes a list of tokenizers. Compile a grammar first");
    }
    return new TableTokenizer(this.source, languages.map(ownTokenizer), this.host, this.pack, this.warnings);
  }

  withHost(host: Tokenizer): Tokenizer {
    if (!this.host) throw new TypeError(`${this.name} is no template, so it has no host. Give its grammar a "host"`);
    if (!(host instanceof Tokenizer)) throw new TypeError("withHost takes a tokenizer. Compile a grammar first");
    return new TableTokenizer(this.source, this.languages, ownTokenizer(host), this.pack, this.warnings);
  }

  save(): Uint8Array {
    return saveTokenizer(this);
  }
}

/** What the entry of a shipped language calls. `json` is the packed tables, less what the head has of them. */
export function unpackTokenizer(
  head: Head,
  json: string,
  languages: readonly Tokenizer[],
  host?: Tokenizer,
): Tokenizer {
  const { name, aliases, editor } = head;
  const pack = (): Packed => ({ name, aliases, editor, ...JSON.parse(json) });
  let tables: Tables | undefined;
  return new TableTokenizer(
    { head, tables: () => (tables ??= unpackTables(pack())) },
    languages as TableTokenizer[],
    host as TableTokenizer | undefined,
    pack,
  );
}

/** For what only our own grammars can do. */
export function ownTokenizer(tokenizer: Tokenizer): TableTokenizer {
  if ((tokenizer as TableTokenizer | undefined)?.head) return tokenizer as TableTokenizer;
  if (tokenizer instanceof Tokenizer)
    throw new TypeError(`This needs one of relex's own grammars, and ${tokenizer.name} is a TextMate grammar`);
  throw new TypeError("Expected a tokenizer. Compile the grammar first");
}
