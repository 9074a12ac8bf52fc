// Compares keywords, numbers, type names and declared names, word by word. A word is judged by its last character,
// since lexers differ on whether a sign or a sigil belongs to it.
import { type Tag, tags } from "@lezer/highlight";
import type { TokenTree } from "../src/index.js";
import type { Aspect, Sample, Span } from "./types.js";

export interface Score {
  right: number;
  readonly extra: string[];
  readonly missed: string[];
}

/** The least precision and recall. */
export const ASPECT_TARGETS: Record<Aspect, number> = { keyword: 0.99, number: 0.99, type: 0.99, declared: 0.95 };

const derives = (role: string, base: Tag): boolean =>
  !!(tags as unknown as Record<string, Tag | undefined>)[role.split(".")[0]]?.set?.includes(base);

const HAS: Record<Aspect, (role: string) => boolean> = {
  keyword: (role) => (derives(role, tags.keyword) && role !== "unit") || derives(role, tags.bool),
  number: (role) => derives(role, tags.number),
  type: (role) => /^(typeName|className)\b/.test(role),
  declared: (role) => role.split(".").includes("definition"),
};

export const precision = ({ right, extra }: Score): number => right / (right + extra.length);
export const recall = ({ right, missed }: Score): number => right / (right + missed.length);

export function scoreAspects(
  { name, text }: Sample,
  tree: TokenTree,
  spans: readonly Span[],
  isChecked: (pos: number) => boolean,
  scores: ReadonlyMap<Aspect, Score>,
): void {
  const place = (from: number, role: string): string =>
    `${name}: ${role}: ${JSON.stringify(`${text.slice(Math.max(0, from - 50), from)}▶${text.slice(from, from + 40)}`)}`;
  for (const [aspect, score] of scores) {
    const allowed = new Uint8Array(text.length);
    for (const { kind, from, to, maybe } of spans) {
      if (kind !== aspect) continue;
      allowed.fill(1, from, to);
      if (maybe || to <= from || !isChecked(from)) continue;
      const { role } = tree.tokenAt(to - 1)!;
      if (HAS[aspect](role)) score.right++;
      else score.missed.push(place(from, role));
    }
    const known = new Map<string, boolean>();
    for (const { role, from, to } of tree.tokens()) {
      if (!known.has(role)) known.set(role, HAS[aspect](role));
      if (known.get(role) && !allowed[to - 1] && !allowed[from] && isChecked(from)) score.extra.push(place(from, role));
    }
  }
}
