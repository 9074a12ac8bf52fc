import type { Regex } from "./types.js";

/** A regular expression, a literal string, or a list of literals of which the longest that fits is tried first. */
export type Fragment = Regex | string | readonly string[];

export type PatternTag = (template: TemplateStringsArray, ...fragments: Fragment[]) => Regex;

// The flags that change what a pattern matches, and that a modifier group can therefore switch.
const SCOPED_FLAGS = ["i", "m", "s"];

/**
 * Composes a regular expression from named fragments: pattern`[eE][+-]?${digits}`. Each fragment is a group and keeps
 * its own flags. `pattern("i")` is the same tag with flags for the text between the fragments.
 */
export function pattern(flags: string): PatternTag;
export function pattern(template: TemplateStringsArray, ...fragments: Fragment[]): Regex;
export function pattern(first: string | TemplateStringsArray, ...fragments: Fragment[]): Regex | PatternTag {
  if (typeof first !== "string") return compose(first, fragments, "");
  return (template, ...rest) => compose(template, rest, first);
}

function compose(template: TemplateStringsArray, fragments: readonly Fragment[], flags: string): Regex {
  const source = template.raw.reduce((left, text, index) => left + group(fragments[index - 1], flags, index) + text);
  return { source, flags };
}

function group(fragment: Fragment, outer: string, number: number): string {
  if (typeof fragment === "string") return `(?:${escapeLiteral(fragment)})`;
  if (Array.isArray(fragment)) {
    const longestFirst = [...(fragment as string[])].sort((a, b) => b.length - a.length);
    return `(?:${longestFirst.map(escapeLiteral).join("|") || "[]"})`;
  }
  const { source, flags = "" } = (fragment ?? {}) as Regex;
  if (typeof source !== "string" || flags.includes("v")) {
    throw new TypeError(`pattern: fragment ${number} must be a string, a list of strings or a RegExp without flag v`);
  }
  const on = SCOPED_FLAGS.filter((flag) => flags.includes(flag) && !outer.includes(flag)).join("");
  const off = SCOPED_FLAGS.filter((flag) => !flags.includes(flag) && outer.includes(flag)).join("");
  return `(?${on}${off && `-${off}`}:${source})`;
}

function escapeLiteral(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
