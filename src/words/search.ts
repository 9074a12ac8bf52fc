import { unitIn } from "../bytes/units.js";
import { fold, foldedAt, isWordEdge } from "./characters.js";
import { follow, link } from "./links.js";
import { NONE, OUTPUT, ROOT, spell, STRIDE, Trie } from "./trie.js";

/** An occurrence of a key, in UTF-16 offsets of the text. */
export interface Match<Value> {
  from: number;
  to: number;
  value: Value;
}

export interface FindOptions {
  /** Gives matches that do not overlap: the leftmost, of those the longest, and so on from its end. */
  readonly longest?: boolean;
  /** Leaves out matches that start or end within a word. */
  readonly wholeWords?: boolean;
  /** Compares as a RegExp with the flags `iu` does. */
  readonly ignoreCase?: boolean;
}

export interface Entry<Value> {
  readonly key: string;
  value: Value;
  /** The next entry, in order, whose key differs only in case. Only the index that ignores case keeps or reads it. */
  twin: Entry<Value> | undefined;
}

/** A dictionary's entries by their keys, or by their folded keys. */
export class Index<Value> {
  readonly trie = new Trie<Entry<Value>>();
  /** What `link` returned, unless the keys have changed since. */
  private shorter: Int32Array | undefined;
  /** The steps taken without links since the keys changed. */
  private walked = 0;

  constructor(private readonly ignoreCase: boolean) {}

  add(entry: Entry<Value>): void {
    this.unlink();
    if (!this.ignoreCase) return this.trie.set(entry.key, entry);
    const folded = fold(entry.key);
    const head = this.trie.get(folded);
    const before = twinBefore(head, entry);
    entry.twin = before ? before.twin : head;
    if (before) before.twin = entry;
    else this.trie.set(folded, entry);
  }

  remove(entry: Entry<Value>): void {
    this.unlink();
    if (!this.ignoreCase) return this.trie.delete(entry.key);
    const folded = fold(entry.key);
    const before = twinBefore(this.trie.get(folded), entry);
    if (before) before.twin = entry.twin;
    else if (entry.twin) this.trie.set(folded, entry.twin);
    else this.trie.delete(folded);
  }

  completions(prefix: string, limit: number): [string, Value][] {
    const found: [string, Value][] = [];
    for (const head of this.trie.below(this.ignoreCase ? fold(prefix) : prefix)) {
      for (let entry: Entry<Value> | undefined = head; entry; entry = this.next(entry)) {
        if (found.length >= limit) return found;
        found.push([entry.key, entry.value]);
      }
    }
    return found;
  }

  prefixes(text: string): [string, Value][] {
    const found: [string, Value][] = [];
    for (let node = ROOT, pos = 0; node !== NONE; node = this.trie.step(node, this.unitAt(text, pos++))) {
      for (let entry = this.trie.itemAt(node); entry; entry = this.next(entry)) found.push([entry.key, entry.value]);
      if (pos === text.length) break;
    }
    return found;
  }

  findAll(text: string, { longest = false, wholeWords = false }: FindOptions): Match<Value>[] {
    const found: Match<Value>[] = [];
    const unlinked = this.shorter ? undefined : this.walk(text);
    if (unlinked) {
      for (const { to, value } of unlinked) this.offer(found, text, to, value, longest, wholeWords);
      return found;
    }
    const shorter = (this.shorter ??= link(this.trie));
    const { nodes, items } = this.trie;
    const { ignoreCase } = this;
    for (let node = ROOT, pos = 0; pos < text.length;) {
      let labels = spell(ignoreCase ? foldedAt(text, pos++) : unitIn(text, pos++));
      do node = follow(nodes, node, labels & 0xff);
      while ((labels >>= 8) !== 0);
      let slot = nodes[node * STRIDE + OUTPUT];
      if (slot === 0 || (wholeWords && !isWordEdge(text, pos))) continue;
      while (slot !== 0 && !this.offer(found, text, pos, items[slot]!, longest, wholeWords)) slot = shorter[slot];
    }
    return found;
  }

  /**
   * The occurrences, found by walking the trie from every position. Linking takes time in proportion to the whole
   * trie, too long for a screenful of text after each change. So this goes first, and gives up once it has cost as much.
   */
  private walk(text: string): Match<Entry<Value>>[] | undefined {
    const { trie } = this;
    if (this.walked + text.length > trie.cells.used) return undefined;
    const found: Match<Entry<Value>>[] = [];
    for (let from = 0; from < text.length; from++) {
      for (let node = ROOT, to = from; node !== NONE && to < text.length;) {
        if (++this.walked > trie.cells.used) return undefined;
        node = trie.step(node, this.unitAt(text, to++));
        const value = trie.itemAt(node);
        if (value) found.push({ from, to, value });
      }
    }
    return found.sort((a, b) => a.to - b.to);
  }

  /** Takes occurrences by their ends, the longer first. Returns true if no shorter one with this end can count. */
  private offer(
    found: Match<Value>[],
    text: string,
    to: number,
    head: Entry<Value>,
    longest: boolean,
    wholeWords: boolean,
  ): boolean {
    const from = to - head.key.length;
    if (wholeWords && !(isWordEdge(text, from) && isWordEdge(text, to))) return false;
    let entry: Entry<Value> | undefined = head;
    if (!longest) {
      for (; entry; entry = this.next(entry)) found.push({ from, to, value: entry.value });
      return false;
    }
    // `found` is the answer for the text so far. A match that starts within none of them replaces those it covers.
    let kept = found.length;
    while (kept > 0 && found[kept - 1].from >= from) kept--;
    if (kept > 0 && found[kept - 1].to > from) return false;
    while (found.length > kept) found.pop();
    if (this.next(head)) while (entry && !text.startsWith(entry.key, from)) entry = entry.twin;
    found.push({ from, to, value: (entry ?? head).value });
    return true;
  }

  private next(entry: Entry<Value>): Entry<Value> | undefined {
    return this.ignoreCase ? entry.twin : undefined;
  }

  private unitAt(text: string, pos: number): number {
    return this.ignoreCase ? foldedAt(text, pos) : text.charCodeAt(pos);
  }

  private unlink(): void {
    this.shorter = undefined;
    this.walked = 0;
  }
}

function twinBefore<Value>(head: Entry<Value> | undefined, { key }: Entry<Value>): Entry<Value> | undefined {
  let before: Entry<Value> | undefined;
  for (let entry = head; entry && entry.key < key; entry = entry.twin) before = entry;
  return before;
}
