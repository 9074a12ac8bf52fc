import { readEntries, writeEntries } from "./save.js";
import { type Entry, type FindOptions, Index, type Match } from "./search.js";

export interface DictionaryStatistics {
  readonly keys: number;
  /** The trie's nodes: one for each distinct prefix of the keys, in UTF-8 or nearly. */
  readonly nodes: number;
  /** The cells of the double array, free ones included. */
  readonly cells: number;
  /** Nodes per cell. */
  readonly loadFactor: number;
  /** The size of the trie's arrays, without keys and values. */
  readonly bytes: number;
}

/** A map from strings to values that also finds its keys in a text. It iterates in the order of `<` on keys. */
export class Dictionary<Value = unknown> implements Iterable<[string, Value]> {
  private exact = new Index<Value>(false);
  /** Made when case is first ignored, and kept up to date from then on. */
  private folded: Index<Value> | undefined;
  /** @internal Called after every change. */
  readonly watchers = new Set<() => void>();
  /** @internal No key is longer. */
  reach = 0;

  constructor(entries?: Iterable<readonly [string, Value]> | null) {
    for (const entry of entries ?? []) {
      if (typeof entry !== "object" || entry === null) {
        throw new TypeError(`Dictionary: an entry must be a [key, value] pair, not ${kindOf(entry)}.`);
      }
      this.set(entry[0], entry[1]);
    }
  }

  /** The dictionary that `save()` wrote. Throws a LoadError if the bytes are anything else. */
  static load<Value = unknown>(bytes: Uint8Array | ArrayBuffer): Dictionary<Value> {
    return new Dictionary(readEntries(bytes) as [string, Value][]);
  }

  get size(): number {
    return this.exact.trie.size;
  }

  has(key: string): boolean {
    return this.entry(key) !== undefined;
  }

  get(key: string): Value | undefined {
    return this.entry(key)?.value;
  }

  set(key: string, value: Value): this {
    const present = this.entry(checked(key, "a key"));
    if (present) present.value = value;
    else {
      const entry = { key, value, twin: undefined };
      this.exact.add(entry);
      this.folded?.add(entry);
      this.reach = Math.max(this.reach, key.length);
    }
    this.changed();
    return this;
  }

  /** Returns whether the key was there. */
  delete(key: string): boolean {
    const entry = this.entry(key);
    if (!entry) return false;
    this.exact.remove(entry);
    this.folded?.remove(entry);
    this.changed();
    return true;
  }

  clear(): void {
    this.exact = new Index(false);
    this.folded = undefined;
    this.reach = 0;
    this.changed();
  }

  /** Every occurrence of every key but the empty one, in order of their ends, the longer first. */
  findAll(text: string, options: FindOptions = {}): Match<Value>[] {
    return this.index(options).findAll(checked(text, "the text"), options);
  }

  /** The entries whose keys the text starts with, the shortest first. */
  prefixes(text: string, options: { readonly ignoreCase?: boolean } = {}): [string, Value][] {
    return this.index(options).prefixes(checked(text, "the text"));
  }

  /** The entries whose keys start with the prefix, in order. The time taken goes by the number returned. */
  completions(
    prefix: string,
    options: { readonly ignoreCase?: boolean; readonly limit?: number } = {},
  ): [string, Value][] {
    return this.index(options).completions(checked(prefix, "the prefix"), options.limit ?? Infinity);
  }

  /** The entries as they are now: later changes do not reach the iterator. */
  entries(): IterableIterator<[string, Value]> {
    return this.completions("").values();
  }

  keys(): IterableIterator<string> {
    return Array.from(this, ([key]) => key).values();
  }

  values(): IterableIterator<Value> {
    return Array.from(this, ([, value]) => value).values();
  }

  [Symbol.iterator](): IterableIterator<[string, Value]> {
    return this.entries();
  }

  /** Bytes for `Dictionary.load`. Throws a TypeError that names the key if JSON cannot hold a value. */
  save(): Uint8Array {
    return writeEntries(this.completions(""));
  }

  statistics(): DictionaryStatistics {
    const { size, cells, nodes, slots, first, sibling } = this.exact.trie;
    const bytes = nodes.byteLength + slots.byteLength + first.byteLength + sibling.byteLength;
    return { keys: size, nodes: cells.used, cells: cells.length, loadFactor: cells.used / cells.length, bytes };
  }

  private entry(key: string): Entry<Value> | undefined {
    return typeof key === "string" ? this.exact.trie.get(key) : undefined;
  }

  private index({ ignoreCase }: FindOptions): Index<Value> {
    if (!ignoreCase) return this.exact;
    if (!this.folded) {
      this.folded = new Index(true);
      // Backwards, so that each entry goes to the head of its twins.
      for (const entry of [...this.exact.trie.below("")].reverse()) this.folded.add(entry);
    }
    return this.folded;
  }

  private changed(): void {
    for (const watcher of this.watchers) watcher();
  }
}

function kindOf(value: unknown): string {
  return value == null ? String(value) : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function checked(text: string, name: string): string {
  if (typeof text !== "string") throw new TypeError(`Dictionary: ${name} must be a string, not ${kindOf(text)}.`);
  return text;
}
