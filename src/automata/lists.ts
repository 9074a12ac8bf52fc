export function sameList(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

interface Entry {
  readonly list: readonly number[];
  readonly tag: number;
  readonly value: number;
  readonly other: Entry | undefined;
}

/** A map from a list of numbers and a tag to a number. Joining the list into a string key is several times slower. */
export class ListMap {
  private readonly byHash = new Map<number, Entry>();

  get(list: readonly number[], tag: number): number | undefined {
    let entry = this.byHash.get(hashOf(list, tag));
    while (entry && !(entry.tag === tag && sameList(entry.list, list))) entry = entry.other;
    return entry?.value;
  }

  add(list: readonly number[], tag: number, value: number): void {
    const hash = hashOf(list, tag);
    this.byHash.set(hash, { list, tag, value, other: this.byHash.get(hash) });
  }
}

function hashOf(list: readonly number[], hash: number): number {
  for (let i = 0; i < list.length; i++) hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + list[i] + 1) | 0;
  return hash & 0x3fffffff;
}
