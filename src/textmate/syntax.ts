// What can be told from a pattern's source and syntax tree alone.
import type { AlternativeElementNode, GroupNode } from "oniguruma-parser/parser";

/** A range up to the byte `\xff`, which the parser refuses. Beyond ASCII nothing is in such a class, or in its negation. */
export function withoutBytes(source: string): string {
  if (!/-\\xff/i.test(source)) return source;
  return source.replace(/\\.|(\[(\^?)(?:\\.|[^\\[\]])*?-)\\x[fF]{2}/g, (all, start?: string, negated?: string) =>
    start ? start + (negated ? "\\x{10ffff}" : "\\x7f") : all,
  );
}

export interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
}

export const NO_FLAGS: Flags = { ignoreCase: false, dotAll: false };

export function switched(outer: Flags, { enable, disable }: GroupNode["flags"] = {}): Flags {
  const flag = (name: keyof Flags): boolean => !disable?.[name] && (outer[name] || !!enable?.[name]);
  return { ignoreCase: flag("ignoreCase"), dotAll: flag("dotAll") };
}

export function mayBeEmpty(node: AlternativeElementNode): boolean {
  if (node.type === "Quantifier") return node.min === 0 || mayBeEmpty(node.body);
  if (node.type === "Group" || node.type === "CapturingGroup")
    return node.body.some(({ body }) => body.every(mayBeEmpty));
  return node.type !== "Character" && node.type !== "CharacterSet" && node.type !== "CharacterClass";
}
