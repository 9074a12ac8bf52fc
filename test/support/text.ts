import type { TokenTree } from "../../src/tree/tree.js";

/** A text that hands out at most `size` characters at a time, and counts them in `read`. */
export function chunked(text: Pick<string, "length" | "slice">, size: number) {
  return {
    length: text.length,
    read: 0,
    chunk(from: number): string {
      if (!(from >= 0 && from < text.length)) throw new RangeError(`chunk(${from}) of ${text.length} characters`);
      const chunk = text.slice(from, from + size);
      this.read += chunk.length;
      return chunk;
    },
  };
}

/** A text in two chunks. */
export function cutAt(text: string, cut: number) {
  return { length: text.length, chunk: (from: number) => text.slice(from, from < cut ? cut : text.length) };
}

/** Tokens as `role:text`, for expectations that can be read at a glance. */
export function spell(tree: TokenTree, text: string): string[] {
  return [...tree.tokens()].map(({ role, from, to }) => `${role}:${text.slice(from, to)}`);
}
